use inf_model::{Install, Service, Severity};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MsiServicePassword;

impl Rule for MsiServicePassword {
    const ABOUT: About = About::new("msi-service-password", Severity::Error)
        .reason("Anyone who has the package can read a password that is stored in it.")
        .fix("pass the password as a hidden property at install time, or use a virtual account");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if service.password.as_ref().is_some_and(|password| password.stored) {
            report.at(&service.origin, "the account's password is stored in the package");
        }
    }
}
