use inf_model::Severity;

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ClassFilter;

impl Rule for ClassFilter {
    const ABOUT: About = About::new("class-filter", Severity::Warning)
        .reason(
            "A class filter is loaded for every device of its class, and sees all their traffic.",
        )
        .fix("filter only your own device, with AddFilter");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            if line.writes_filters() && line.is_class_key() && !package.skips(line) {
                let message = line.message("which filters every device of the class");
                report.at(&line.op.origin, message);
            }
        }
    }
}
