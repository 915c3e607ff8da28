use inf_core::{Encoding, Section};
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct Utf8ReadAsAnsi;

impl Rule for Utf8ReadAsAnsi {
    const ABOUT: About = About::new("utf8-read-as-ansi", Severity::Warning)
        .reason("Without a byte-order mark Windows reads UTF-8 in its ANSI code page, which garbles all that is not ASCII.")
        .fix("save the file as UTF-16LE with a byte-order mark")
.about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        if document.encoding() != Encoding::Utf8 || document.has_bom() || document.text().is_ascii()
        {
            return;
        }
        let entries = document.sections().flat_map(Section::entries);
        let entries = entries.filter(|it| !document.text()[it.padded_span().range()].is_ascii());
        let mut fields = entries.flat_map(|entry| entry.key().into_iter().chain(entry.fields()));
        if let Some(field) = fields.find(|field| !field.value().is_ascii()) {
            let message = format_args!(
                "Windows garbles `{}`, since it reads this UTF-8 file as ANSI",
                field.value()
            );
            report.at_span(file.inf(), field.span(), message);
        }
    }
}
