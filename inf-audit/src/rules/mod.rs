//! The checks, one module for each kind of thing that they look at.

mod acl;
mod devices;
mod locale;
mod registry;
mod services;
mod text;
mod universal;
mod version;

use std::fmt::Display;

use foldhash::HashSet;
use inf_core::Code;
use inf_model::{Diagnostic, Inf, Origin, Package, Severity};

pub(crate) use locale::check as check_locales;
pub(crate) use text::check as check_text;
pub(crate) use universal::check as check_universal;

/// The checks that need only the model.
pub(crate) fn check_package(package: &Package, findings: &mut Findings) {
    findings.extend(package.diagnostics.iter().cloned());
    acl::check(package, findings);
    services::check(package, findings);
    registry::check(package, findings);
    devices::check(package, findings);
}

/// The checks that also look at an INF's text.
pub(crate) fn check_inf_package(inf: &Inf, package: &Package, findings: &mut Findings) {
    if package.rejected.is_none() {
        version::check(inf, package, findings);
    }
}

/// One file's findings. The same one from several targets is kept once.
#[derive(Default)]
pub(crate) struct Findings(HashSet<Diagnostic>);

impl Findings {
    fn add(&mut self, code: &'static Code, origin: &Origin, message: impl Display) {
        self.add_as(code.severity, code, origin, message);
    }

    fn add_as(
        &mut self,
        severity: Severity,
        code: &'static Code,
        origin: &Origin,
        message: impl Display,
    ) {
        self.0.insert(Diagnostic::at_origin(code, origin, message).with_severity(severity));
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.0.extend(diagnostics);
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn into_sorted(self) -> Vec<Diagnostic> {
        let mut findings: Vec<_> = self.0.into_iter().collect();
        findings.sort();
        findings
    }
}

fn is(text: Option<&str>, wanted: &str) -> bool {
    text.is_some_and(|text| text.eq_ignore_ascii_case(wanted))
}
