use inf_core::Entry;
use inf_model::Severity;
use inf_model::references::Statement;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct ExtraField;

impl Rule for ExtraField {
    const ABOUT: About = About::new("extra-field", Severity::Warning)
        .reason("Windows ignores the fields that a line has too many, often the rest of a value with a comma in it.")
        .fix("remove them, or put the value in quotes")
        .infverif(&[1201, 1272])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut check = |entry: Entry<'_>, width: usize, what: &str| {
            if let Some(extra) = entry.fields().skip(width).find(|it| !it.value().is_empty()) {
                let message = format_args!(
                    "`{}` is ignored: it is a field too many for {what}",
                    extra.value()
                );
                report.at_span(file.inf(), extra.span(), message).infverif(1201);
            }
        };
        let statements = &file.settings().statements;
        for Statement { syntax, entry, .. } in statements {
            if !syntax.is_list && !syntax.fields.is_empty() {
                check(*entry, syntax.fields.len(), syntax.name);
            }
        }
        for body in &file.lists().bodies {
            if let Some(width) = body.contents.width {
                let what = format!("a list of {}", body.contents.what);
                body.section.entries().for_each(|entry| check(entry, width, &what));
            }
        }
        for statement in statements.iter().filter(|it| it.syntax.name == "AddService") {
            let written = |index| statement.entry.field(index).filter(|it| !it.value().is_empty());
            if let (None, Some(section)) = (written(0), written(2)) {
                let message = format_args!(
                    "[{}] is ignored: the null driver has no service",
                    section.value()
                );
                report.at_span(file.inf(), section.span(), message).infverif(1272);
            }
        }
    }
}
