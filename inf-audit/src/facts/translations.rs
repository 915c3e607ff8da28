//! Which languages could change what a file installs, found without resolving it.

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Field, Span};
use inf_model::Locale;
use inf_model::references::{References, Site, StringUse};

use super::text::{is, is_any, is_registry_line, stem};

/// Entries whose text is only shown.
const SHOWN: [&str; 7] = [
    "Provider",
    "DisplayName",
    "Description",
    "DriverPackageDisplayName",
    "ProviderName",
    "InfoTip",
    "BusReportedDeviceDesc",
];

/// Registry values that name an event log's texts. Windows loads such a file only as data, and
/// vendors ship one for each language.
pub(crate) const MESSAGE_FILES: [&str; 3] =
    ["EventMessageFile", "CategoryMessageFile", "ParameterMessageFile"];

/// What a string is used as, where that could matter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    /// The end of a registry value's data, which matters only if it names a program.
    Data,
    Other,
}

pub(crate) fn names_program(text: &str) -> bool {
    let is_program = |extension| is_any(extension, &["exe", "dll", "sys"]);
    text.match_indices('.').any(|(at, _)| is_program(text.get(at + 1..at + 4)))
}

/// The languages that give another value to a string that may be part of a path, key or directive.
/// A string is taken to be one unless each of its uses is known to be harmless.
pub(crate) fn consequential_locales(references: &References<'_>) -> Vec<Locale> {
    let (plain, translated): (Vec<_>, Vec<_>) =
        references.string_tables().partition(|table| table.locale.is_none());
    if translated.is_empty() {
        return Vec::new();
    }
    let models = references.models().unwrap_or_default().sections;
    let models = models.iter().filter_map(|it| Some(it.section?.span())).collect();
    let mut uses = HashMap::default();
    for used in references.string_uses() {
        if let Some(used_as) = classify(&used, &models) {
            let (known, _) = uses.entry(Caseless(used.name)).or_insert((used_as, None));
            *known = used_as.max(*known);
        }
    }
    for (name, value, _) in plain.iter().flat_map(|table| table.definitions()) {
        if let Some((_, usual)) = uses.get_mut(&Caseless(name)) {
            usual.get_or_insert(value);
        }
    }
    let changing = translated.iter().filter(|table| {
        table.definitions().any(|(name, value, _)| {
            uses.get(&Caseless(name)).is_some_and(|(used_as, usual)| {
                (*used_as == Use::Other || names_program(&value)) && *usual != Some(value)
            })
        })
    });
    changing.filter_map(|table| table.locale).collect()
}

/// Whether the text is one token, after at most some words that name no program, as in `1. %Low%`.
fn is_one_token(text: &str) -> bool {
    let Some((words, name)) = text.strip_suffix('%').and_then(|it| it.split_once('%')) else {
        return false;
    };
    !name.contains('%') && (words.is_empty() || words.ends_with(' ') && !names_program(words))
}

/// What a string is used as, or `None` where it is only shown or names a key of the device's own.
fn classify(used: &StringUse<'_>, models: &HashSet<Span>) -> Option<Use> {
    let Site { section, entry, field, .. } = used.site;
    let is_in = |name| is(Some(stem(section.name())), name);
    let has = |field: Option<Field<'_>>, any| is_any(field.map(Field::value).as_deref(), any);
    let is_relative = || entry.key().is_none() && has(entry.field(0), &["HKR"]);
    match used.index {
        None if models.contains(&section.span()) || is_in("Manufacturer") => None,
        Some(0) if is_in("SourceDisksNames") || has(entry.key(), &SHOWN) => None,
        Some(1..=3) if is_relative() => None,
        Some(4..) if is_relative() && has(entry.field(2), &MESSAGE_FILES) => None,
        Some(4..) if is_registry_line(entry) && is_one_token(&field.value()) => Some(Use::Data),
        _ => Some(Use::Other),
    }
}
