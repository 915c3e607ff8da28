use inf_model::Severity;
use inf_model::syntax::Presence;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ExclusiveEntries;

impl Rule for ExclusiveEntries {
    const ABOUT: About = About::new("exclusive-entries", Severity::Warning)
        .reason("Of two entries that exclude each other, Windows uses only one.")
        .fix("remove one of the two")
        .infverif(&[1087]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for body in &file.settings().bodies {
            for syntax in body.contents.entries {
                if let Presence::InsteadOf(other) = syntax.presence
                    && let Some(entry) = body.section.entry(syntax.name)
                    && body.section.entry(other).is_some()
                {
                    let message = format_args!(
                        "[{}] has both {other} and {}",
                        body.section.name(),
                        syntax.name
                    );
                    report.at_span(file.inf(), entry.span(), message);
                }
            }
        }
    }
}
