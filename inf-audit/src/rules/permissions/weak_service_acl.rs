use inf_model::Severity;

use super::weak::report_weak;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sddl::access::Object;
use crate::sink::FindingSink;

pub(super) struct WeakServiceAcl;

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
