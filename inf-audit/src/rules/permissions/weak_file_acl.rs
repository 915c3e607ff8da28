use inf_model::Severity;

use super::weak::report_weak;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sddl::access::Object;
use crate::sink::FindingSink;

pub(super) struct WeakFileAcl;

impl Rule for WeakFileAcl {
    const ABOUT: About = About::new("weak-file-acl", Severity::Error)
        .reason("An unprivileged account may replace an installed file.")
        .fix("grant such accounts only GRGX");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        report_weak(Object::File, "file", package, report, |_| None);
    }
}
