use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct EmptyDirective;

impl Rule for EmptyDirective {
    const ABOUT: About = About::new("empty-directive", Severity::Error)
        .reason("A directive such as AddReg names no section. Windows passes over it.")
        .fix("name a section, or remove the line")
        .infverif(&[1005])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for statement in &file.lists().statements {
            if statement.entry.fields().all(|field| field.value().is_empty()) {
                let message = format_args!("{} names no section", statement.syntax.name);
                report.at_span(file.inf(), statement.entry.span(), message);
            }
        }
    }
}
