use inf_model::Severity;

use super::rows::{at_row, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct VulnerableDriver;

impl Rule for VulnerableDriver {
    const ABOUT: About = About::new("vulnerable-driver", Severity::Error)
        .reason(
            "A list given with --blocklist names the file as vulnerable or malicious. A signed \
             driver with a known hole gives an attacker a way into the kernel.",
        )
        .fix("replace the driver with a corrected version, or remove the package");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| !row.blocked.is_empty()) {
            let loaded = match &row.services[..] {
                [] => String::new(),
                services => format!(", which service `{}` loads,", services.join("`, `")),
            };
            let matches: Vec<_> = row.blocked.iter().map(ToString::to_string).collect();
            at_row(
                report,
                file,
                row,
                format_args!("`{}`{loaded} is blocked: {}", row.source, matches.join("; ")),
            );
        }
    }
}
