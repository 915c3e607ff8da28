//! Directives that have too few fields or entries, or too many fields.

use inf_core::{Entry, Field};
use inf_model::Severity;
use inf_model::references::Statement;
use inf_model::syntax::{Presence, Slot, Syntax};

use crate::facts::directives::Body;
use crate::facts::file::FileFacts;
use crate::facts::text::number;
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

pub(super) struct IncompleteDirective;

impl Rule for IncompleteDirective {
    const ABOUT: About = About::new("incomplete-directive", Severity::Error)
        .reason(
            "A directive lacks a field, or its section an entry, that the documentation requires.",
        )
        .fix("add what the message names")
        .infverif(&[1013, 1080, 1084, 1085, 1142]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let outline = file.settings();
        for body in &outline.bodies {
            body.contents.entries.iter().for_each(|syntax| check_entry(file, body, syntax, report));
        }
        for statement in &outline.statements {
            let is_lacking = |(slot, field): &(&Slot, Option<Field<'_>>)| {
                slot.is_required && field.is_none_or(|it| it.value().is_empty())
            };
            let Some((slot, field)) = statement.slots().find(is_lacking) else { continue };
            if !file.has_diagnostic(statement.entry.line(), |it| it.code == "missing-entry") {
                let message = format_args!("{} lacks its {}", statement.syntax.name, slot.what);
                let number = if field.is_some() { 1080 } else { 1085 };
                report.at_span(file.inf(), statement.entry.span(), message).infverif(number);
            }
        }
    }
}

fn check_entry<'a>(
    file: &FileFacts<'a>,
    body: &Body<'a>,
    syntax: &Syntax,
    report: &mut FindingSink,
) {
    let (section, name) = (body.section, syntax.name);
    let has =
        |key| section.entry(key).is_some_and(|it| it.fields().any(|it| !it.value().is_empty()));
    if syntax.presence == Presence::Optional || has(name) {
        return;
    }
    let (number, lacking) = match syntax.presence {
        Presence::Required if name.ends_with("LibraryVersion") => (1084, name.to_owned()),
        Presence::Required => (1013, name.to_owned()),
        Presence::RequiredIf(other, wanted)
            if file.setting(section, other).and_then(|it| number(&it)) == Some(wanted) =>
        {
            (1142, format!("{name}, which {other} {wanted} needs"))
        }
        Presence::InsteadOf(other) if !has(other) => (1013, format!("{other} or {name}")),
        _ => return,
    };
    if !file.has_diagnostic(section.line(), |it| {
        it.kind() == Some("entry") && it.subject() == Some(name)
    }) {
        let message = format_args!("[{}] has no {lacking}", section.name());
        let finding = report.at_span(file.inf(), section.span(), message).subject(name);
        finding.infverif(number);
        // Only the WDF co-installer reads this entry, and current Windows does not use that.
        if name == "KmdfLibraryVersion" {
            finding.severity(Severity::Warning);
        }
    }
}
