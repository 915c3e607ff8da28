//! What leaves a package's files or its text open to changes that nobody sees.

use inf_core::Edit;
use inf_model::{InstallKind, Limit, Severity};

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::is_in_store;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MissingPnpLockdown;

impl Rule for MissingPnpLockdown {
    const ABOUT: About = About::new("missing-pnp-lockdown", Severity::Note)
        .reason("Without PnpLockdown, programs with administrator rights can replace the driver's files.")
        .fix("add PnpLockdown = 1 to [Version]")
        .infverif(&[1324]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let is_driver_package = package
            .installs
            .iter()
            .any(|it| matches!(it.kind, InstallKind::Device | InstallKind::Default));
        if is_driver_package && package.version.pnp_lockdown != Some(true) {
            let finding = report.at_version(inf, "PnpLockdown", "PnpLockdown is not set to 1");
            // The driver store is protected anyway, so there the entry changes nothing.
            let is_harmless = package.copied_files().iter().all(|it| is_in_store(&it.destination));
            let is_absent = inf
                .document()
                .section("Version")
                .is_some_and(|it| it.entry("PnpLockdown").is_none());
            if is_absent && is_harmless {
                finding.repair(Edit::set("Version", "PnpLockdown", ["1"]));
            }
        }
    }
}

pub(super) struct RepeatedSection;

impl Rule for RepeatedSection {
    const ABOUT: About = About::new("repeated-section", Severity::Warning)
        .reason("Windows merges sections of one name, so a reviewer who reads the first misses the rest.")
        .fix("join them into one section")
        .infverif(&[1209])
        .about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        if document.rejected().is_some_and(|why| why.code.name == "binary-file") {
            return;
        }
        let repeats = document
            .sections()
            .flat_map(|section| section.spans().skip(1).map(move |span| (section, span)));
        // Reporting one more than the limit lets the audit notice that the limit was passed.
        let most = document.options().limits().get(Limit::Diagnostics).saturating_add(1);
        for (section, span) in repeats.take(most.try_into().unwrap_or(usize::MAX)) {
            let (name, line) = (section.name(), section.line());
            let message = format_args!("[{name}] continues the section on line {line}");
            report.at_span(file.inf(), span, message);
        }
    }
}
