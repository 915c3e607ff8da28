use inf_model::Severity;

use crate::facts::folders::{Exposure, exposure};
use crate::facts::key_path::under;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const RUN_KEYS: [&str; 6] =
    ["run", "runonce", "runonceex", "runservices", "runservicesonce", r"policies\explorer\run"];

pub(super) struct RunOnce;

impl Rule for RunOnce {
    const ABOUT: About = About::new("run-once", Severity::Warning)
        .reason("A Run or RunOnce value starts a program at logon or after the install. One that users can replace is an error.")
        .fix("use a service or AddSoftware");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines().iter().filter(|line| is_run_key(line)) {
            let Some(command) = line.written_text() else { continue };
            let is_writable = |text: &String| exposure(text) == Some(Exposure::Writable);
            // A program in a user's own key runs only as that user, so replacing it gains nothing.
            let is_for_all_users = line.under_machine("software").is_some();
            if is_for_all_users && command.strings().iter().any(is_writable) {
                let message = line.message("which Windows will run and users can replace");
                report.at(&line.op.origin, message).severity(Severity::Error);
            } else {
                report.at(&line.op.origin, line.message("which Windows will run"));
            }
        }
    }
}

fn is_run_key(line: &RegistryLine<'_>) -> bool {
    let rest = line.under(r"software\microsoft\windows\currentversion");
    rest.is_some_and(|rest| RUN_KEYS.iter().any(|run| under(rest, run).is_some()))
}
