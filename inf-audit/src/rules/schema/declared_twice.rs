use foldhash::HashMap;
use inf_core::{Caseless, Field};
use inf_model::Severity;
use inf_model::references::Statement;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct DeclaredTwice;

impl Rule for DeclaredTwice {
    const ABOUT: About = About::new("declared-twice", Severity::Warning)
        .reason("A section declares two things of one name, and Windows keeps only one. A line that is repeated whole is a note.")
        .fix("remove one, or give it another name")
        .infverif(&[1086, 1294])
.about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut seen = HashMap::default();
        for statement in file.settings().statements.iter().filter(|it| it.syntax.is_unique) {
            let Statement { syntax, section, entry, .. } = *statement;
            let Some(name) = entry.field(0).and_then(|it| file.value(it)) else { continue };
            let first = *seen
                .entry((section.span().start(), syntax.name, Caseless(name.clone())))
                .or_insert(entry);
            if first.line() != entry.line() {
                let message = format_args!("{} has declared `{name}` already", syntax.name);
                let finding = report.at_span(file.inf(), entry.span(), message);
                finding.infverif(if statement.is_nested() { 1294 } else { 1086 });
                if entry.fields().map(Field::value).eq(first.fields().map(Field::value)) {
                    finding.severity(Severity::Note);
                }
            }
        }
    }
}
