use inf_model::Severity;

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadSddl;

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
