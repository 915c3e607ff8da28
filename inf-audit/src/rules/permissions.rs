//! Security descriptors on services, devices, keys and files.

use std::cell::LazyCell;

use foldhash::HashSet;
use inf_model::{RegValue, Severity};

use crate::category::Category;
use crate::facts::descriptors::Protection;
use crate::facts::key_path::under;
use crate::facts::package::PackageFacts;
use crate::facts::recipes::is_standard;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule, Topic};
use crate::sddl::access::{Object, locked_out, weakness};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Permissions",
    category: Category::Security,
    rules: &[
        &WeakServiceAcl,
        &WeakDeviceAcl,
        &WeakRegistryAcl,
        &WeakFileAcl,
        &MissingAclEntry,
        &BadSddl,
    ],
};

struct WeakServiceAcl;

impl Rule for WeakServiceAcl {
    const ABOUT: About = About::new("weak-service-acl", Severity::Error)
        .reason(
            "An unprivileged account that may reconfigure a service can run code as that service.",
        )
        .fix("grant such accounts only query rights, as in (A;;CCLCSWLOCRRC;;;AU)");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        report_weak(Object::Service, "service", package, report, |_| None);
    }
}

struct WeakDeviceAcl;

impl Rule for WeakDeviceAcl {
    const ABOUT: About = About::new("weak-device-acl", Severity::Warning)
        .reason("An unprivileged account that may write to a device reaches its kernel driver. Changing its permissions is an error, and the usual descriptor of an audio device a note.")
        .fix("use D:P(A;;GA;;;SY)(A;;GA;;;BA), and give others GR at most");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let standard: LazyCell<HashSet<_>, _> = LazyCell::new(|| {
            let lines = package.registry_lines().iter().filter(|it| it.is_named(&["Security"]));
            lines.filter(|it| is_standard(it, package)).map(|it| &it.op.origin).collect()
        });
        report_weak(Object::Device, "device", package, report, |protection| {
            standard.contains(protection.origin).then_some(Severity::Note)
        });
    }
}

const WINDOWS_OWN: [&str; 4] = ["classes", "clients", "microsoft", "policies"];

struct WeakRegistryAcl;

impl Rule for WeakRegistryAcl {
    const ABOUT: About = About::new("weak-registry-acl", Severity::Error)
        .reason("An unprivileged account may change registry data that privileged code trusts. For a vendor's empty key under HKLM\\Software, whose use is not known, it is a warning.")
        .fix("grant such accounts only GR");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let lines = package.registry_lines().iter();
        let lines = lines.filter(|line| line.op.security.is_some() && !is_empty_vendor_key(line));
        let trusted: HashSet<_> =
            lines.flat_map(|it| &it.op.security).map(|it| it.origin()).collect();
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

struct WeakFileAcl;

impl Rule for WeakFileAcl {
    const ABOUT: About = About::new("weak-file-acl", Severity::Error)
        .reason("An unprivileged account may replace an installed file.")
        .fix("grant such accounts only GRGX");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        report_weak(Object::File, "file", package, report, |_| None);
    }
}

/// `excuse` gives the severity of a descriptor that matters less than its rights suggest.
fn report_weak(
    object: Object,
    noun: &str,
    package: &PackageFacts<'_>,
    report: &mut FindingSink,
    excuse: impl Fn(&Protection<'_>) -> Option<Severity>,
) {
    for protection in package.protections().iter().filter(|it| it.object == Some(object)) {
        let descriptor = protection.descriptor.as_ref().ok();
        let Some(weakness) = descriptor.and_then(|it| weakness(it, object)) else { continue };
        let message = format_args!("the {noun} is not protected: {}", weakness.description);
        let finding = report.at(protection.origin, message).covers(&protection.protected);
        // A row of an MSI table has no line that would hold the descriptor.
        finding.covers(protection.origin.row().map(|_| protection.text));
        let raised = weakness.gives_full_control.then_some(Severity::Error);
        if let Some(severity) = excuse(protection).or(raised) {
            finding.severity(severity);
        }
    }
}

struct MissingAclEntry;

impl Rule for MissingAclEntry {
    const ABOUT: About = About::new("missing-acl-entry", Severity::Warning)
        .reason("A `.security` section must give LocalSystem and Administrators all access, or upgrades fail.")
        .fix("add (A;;GA;;;SY)(A;;GA;;;BA)");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for protection in package.protections() {
            let (Some(object @ (Object::Key | Object::File)), Ok(descriptor)) =
                (protection.object, &protection.descriptor)
            else {
                continue;
            };
            let lacking = locked_out(descriptor, object);
            if !lacking.is_empty() {
                let message = format_args!("no entry gives all access to {}", lacking.join(" or "));
                report.at(protection.origin, message);
            }
        }
    }
}

struct BadSddl;

impl Rule for BadSddl {
    const ABOUT: About = About::new("bad-sddl", Severity::Error)
        .reason(
            "A security descriptor that cannot be read fails the install, and cannot be checked.",
        )
        .fix("correct the descriptor, and quote it so that its semicolons start no comment");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for protection in package.protections() {
            // An MSI property is only known at install time.
            let has_property = protection.origin.row().is_some() && protection.text.contains('[');
            if let (Err(error), false) = (&protection.descriptor, has_property) {
                report.at(protection.origin, error);
            }
        }
    }
}
