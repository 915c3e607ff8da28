use std::cell::LazyCell;

use foldhash::HashSet;
use inf_model::{RegValue, Severity};

use super::weak::report_weak;
use crate::facts::key_path::under;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule};
use crate::sddl::access::Object;
use crate::sink::FindingSink;

const WINDOWS_OWN: [&str; 4] = ["classes", "clients", "microsoft", "policies"];

pub(super) struct WeakRegistryAcl;

impl Rule for WeakRegistryAcl {
    const ABOUT: About = About::new("weak-registry-acl", Severity::Error)
        .reason("An unprivileged account may change registry data that privileged code trusts. For a vendor's empty key under HKLM\\Software, whose use is not known, it is a warning.")
        .fix("grant such accounts only GR");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let trusted: LazyCell<HashSet<_>, _> = LazyCell::new(|| {
            let lines = package.registry_lines().iter().filter(|line| !is_empty_vendor_key(line));
            lines.filter_map(|line| Some(line.op.security.as_ref()?.origin())).collect()
        });
        report_weak(Object::Key, "key", package, report, |protection| {
            (!trusted.contains(protection.origin)).then_some(Severity::Warning)
        });
    }
}

fn is_empty_vendor_key(line: &RegistryLine<'_>) -> bool {
    let is_windows_own =
        |key: &str| key.is_empty() || WINDOWS_OWN.iter().any(|parent| under(key, parent).is_some());
    let has_data = line.op.value.as_ref().is_some_and(|it| *it != RegValue::Sz(String::new()));
    line.op.name.is_none()
        && !has_data
        && line.under_machine("software").is_some_and(|key| !is_windows_own(key))
}
