use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::{Caseless, Field, Section};
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::{is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

type Name<'a> = Caseless<Cow<'a, str>>;

pub(super) struct IncompleteStrings;

impl Rule for IncompleteStrings {
    const ABOUT: About = About::new("incomplete-strings", Severity::Warning)
        .reason("Windows reads one `[Strings]` section for each language, so each must define every string. Where the file does not use the string, it is policy.")
        .fix("define the same strings in every [Strings] section")
        .infverif(&[1295])
.about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(usual) = file.accepted().and_then(|it| it.section("Strings")) else { return };
        let expected: LazyCell<Vec<_>, _> = LazyCell::new(|| names(usual).collect());
        let distinct: LazyCell<HashSet<_>, _> =
            LazyCell::new(|| expected.iter().cloned().collect());
        let used = LazyCell::new(|| used_names(file, &expected));
        for table in file.sections_like("Strings").filter(|it| is_translation(it.name())) {
            if names(table).eq(expected.iter().cloned()) {
                continue;
            }
            let (own, section): (HashSet<_>, _) = (names(table).collect(), table.name());
            if let Some(Caseless(name)) = used.iter().find(|name| !own.contains(name)) {
                let message =
                    format_args!("[{section}] does not define `{name}`, which the file uses");
                report.at_span(file.inf(), table.span(), message);
            } else if own != *distinct {
                let message =
                    format_args!("[{section}] does not have the same strings as [Strings]");
                report.at_span(file.inf(), table.span(), message).on_request();
            }
        }
    }
}

fn is_translation(section: &str) -> bool {
    section.split_once('.').is_some_and(|(_, id)| u16::from_str_radix(id, 16).is_ok())
}

fn names(table: Section<'_>) -> impl Iterator<Item = Name<'_>> {
    table.entries().filter_map(|entry| Some(Caseless(entry.key()?.value())))
}

/// Those of the names that a line outside the Strings sections has between percent signs, each once.
fn used_names<'a>(file: &FileFacts<'a>, names: &[Name<'a>]) -> Vec<Name<'a>> {
    let sections =
        file.inf().document().sections().filter(|it| !is(Some(stem(it.name())), "Strings"));
    let fields =
        sections.flat_map(Section::entries).flat_map(|it| it.key().into_iter().chain(it.fields()));
    let values: Vec<_> = fields.filter(|it| it.has_percent()).map(Field::value).collect();
    let tokens = values.iter().flat_map(|it| it.split('%').skip(1).step_by(2));
    let mut tokens: HashSet<_> = tokens.map(Caseless).collect();
    names.iter().filter(|name| tokens.take(&Caseless(&*name.0)).is_some()).cloned().collect()
}
