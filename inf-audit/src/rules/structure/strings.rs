//! Text that some machines do not show as it was meant.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::{Caseless, Encoding, Section};
use inf_model::Severity;
use inf_model::references::StringTable;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct IncompleteStrings;

impl Rule for IncompleteStrings {
    const ABOUT: About = About::new("incomplete-strings", Severity::Warning)
        .reason("Windows reads one `[Strings]` section for each language, so each must define every string. Where the file does not use the string, it is policy.")
        .fix("define the same strings in every [Strings] section")
        .infverif(&[1295])
.about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut tables =
            file.references().string_tables().take_while(|_| file.accepted().is_some());
        let Some(usual) = tables.next().filter(|it| it.locale.is_none()) else { return };
        let expected: LazyCell<Vec<_>, _> = LazyCell::new(|| string_names(usual).collect());
        let distinct: LazyCell<HashSet<_>, _> =
            LazyCell::new(|| expected.iter().cloned().collect());
        let used: LazyCell<Vec<_>, _> = LazyCell::new(|| {
            let tokens = file.references().string_uses().map(|it| Caseless(it.name));
            let mut tokens: HashSet<_> = tokens.collect();
            expected.iter().filter(|name| tokens.remove(name)).collect()
        });
        for table in tables {
            if string_names(table).eq(expected.iter().cloned()) {
                continue;
            }
            let (own, section): (HashSet<_>, _) =
                (string_names(table).collect(), table.section.name());
            if let Some(Caseless(name)) = used.iter().find(|name| !own.contains(**name)) {
                let message =
                    format_args!("[{section}] does not define `{name}`, which the file uses");
                report
                    .at_span(file.inf(), table.section.span(), message)
                    .subject(name)
                    .cause("translations");
            } else if own != *distinct {
                let message =
                    format_args!("[{section}] does not have the same strings as [Strings]");
                report.at_span(file.inf(), table.section.span(), message).on_request();
            }
        }
    }
}

fn string_names(table: StringTable<'_>) -> impl Iterator<Item = Caseless<Cow<'_, str>>> {
    table.section.entries().filter_map(|entry| Some(Caseless(entry.key()?.value())))
}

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
