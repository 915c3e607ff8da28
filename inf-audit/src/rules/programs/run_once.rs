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
            let (origin, change) = (&line.op.origin, line.describe());
            let is_writable = |text: &String| exposure(text) == Some(Exposure::Writable);
            // A user's own key runs it only as that user.
            if line.under_machine("software").is_some() && command.strings().iter().any(is_writable)
            {
                let message = format_args!(
                    "this line {change}, which Windows will run and users can replace"
                );
                report.at(origin, message).severity(Severity::Error);
            } else {
                report.at(origin, format_args!("this line {change}, which Windows will run"));
            }
        }
    }
}

fn is_run_key(line: &RegistryLine<'_>) -> bool {
    let rest = line.under(r"software\microsoft\windows\currentversion");
    rest.is_some_and(|rest| RUN_KEYS.iter().any(|run| under(rest, run).is_some()))
}
