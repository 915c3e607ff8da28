use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::Caseless;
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
        let expected: LazyCell<Vec<_>, _> = LazyCell::new(|| names(usual).collect());
        let distinct: LazyCell<HashSet<_>, _> =
            LazyCell::new(|| expected.iter().cloned().collect());
        let used: LazyCell<Vec<_>, _> = LazyCell::new(|| {
            let tokens = file.references().string_uses().map(|it| Caseless(it.name));
            let mut tokens: HashSet<_> = tokens.collect();
            expected.iter().filter(|name| tokens.remove(name)).collect()
        });
        for table in tables {
            if names(table).eq(expected.iter().cloned()) {
                continue;
            }
            let (own, section): (HashSet<_>, _) = (names(table).collect(), table.section.name());
            if let Some(Caseless(name)) = used.iter().find(|name| !own.contains(**name)) {
                let message =
                    format_args!("[{section}] does not define `{name}`, which the file uses");
                report.at_span(file.inf(), table.section.span(), message).subject(name);
            } else if own != *distinct {
                let message =
                    format_args!("[{section}] does not have the same strings as [Strings]");
                report.at_span(file.inf(), table.section.span(), message).on_request();
            }
        }
    }
}

fn names(table: StringTable<'_>) -> impl Iterator<Item = Caseless<Cow<'_, str>>> {
    table.section.entries().filter_map(|entry| Some(Caseless(entry.key()?.value())))
}
