use foldhash::HashMap;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct SharedSection;

impl Rule for SharedSection {
    const ABOUT: About = About::new("shared-section", Severity::Warning)
        .reason("Two kinds of directive name one section. If they expect different contents, one of them misreads it.")
        .fix("give each directive a section of its own")
        .infverif(&[1205, 1206])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut firsts = HashMap::default();
        for body in file.lists().bodies.iter().chain(&file.settings().bodies) {
            let first = *firsts.entry(body.section.span().start()).or_insert(body);
            if first.directive != body.directive && body.section.entry_count() > 0 {
                let message = format_args!(
                    "both {} and {} name [{}]",
                    first.directive,
                    body.directive,
                    body.section.name()
                );
                let number = if first.contents.what == body.contents.what { 1205 } else { 1206 };
                report.at_span(file.inf(), body.reference.span(), message).infverif(number);
            }
        }
    }
}
