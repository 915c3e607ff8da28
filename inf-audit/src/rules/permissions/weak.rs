//! The check that the four `weak-*-acl` rules share.

use inf_model::Severity;

use crate::facts::descriptors::Protection;
use crate::facts::package::PackageFacts;
use crate::sddl::access::{Object, weakness};
use crate::sink::FindingSink;

/// `excuse` gives the severity of a descriptor that matters less than its rights suggest.
pub(super) fn report_weak(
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
        let finding = report.at(protection.origin, message);
        let raised = weakness.gives_full_control.then_some(Severity::Error);
        if let Some(severity) = excuse(protection).or(raised) {
            finding.severity(severity);
        }
    }
}
