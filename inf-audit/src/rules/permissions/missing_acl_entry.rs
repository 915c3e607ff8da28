use inf_model::Severity;

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sddl::access::{Object, locked_out};
use crate::sink::FindingSink;

pub(super) struct MissingAclEntry;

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
