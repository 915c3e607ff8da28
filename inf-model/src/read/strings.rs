//! `[Strings]`, and the substitution of `%tokens%`.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::hash_map::Entry;

use foldhash::{HashMap, HashMapExt};
use inf_core::{Caseless, Document, Field, MAX_FIELD_LENGTH, Section, Severity};

use crate::base::codes::{
    COMMA_IN_STRING, DUPLICATE_STRING, PERCENT_IN_STRING_NAME, STRANDED_SECTION, UNDEFINED_STRING,
    VALUE_TOO_LONG,
};
use crate::base::diagnostic::{Diagnostic, Problem};
use crate::base::target::Locale;
use crate::base::text::{is_placeholder, strip_prefix};
use crate::read::reporter::Reporter;
use crate::source::dirids::before_rest;
use crate::source::inf::Inf;

/// What the table takes for each string, besides its text.
const STRING_COST: usize = 128;

/// Written as `%name%` where `%%name%%` was meant, these still reach the registry intact.
const ENVIRONMENT: [&str; 8] = [
    "SystemRoot",
    "windir",
    "SystemDrive",
    "ProgramFiles",
    "ProgramFiles(x86)",
    "ProgramData",
    "CommonProgramFiles",
    "Temp",
];

type FolderOf<'c, 'f> = &'c mut dyn FnMut(i32) -> Option<Cow<'f, str>>;

pub(crate) struct Strings<'a> {
    inf: &'a Inf,
    report: &'a Reporter,
    /// Each name's place in `definitions`.
    names: HashMap<Caseless<Cow<'a, str>>, usize>,
    definitions: Vec<Cow<'a, str>>,
    /// Where a value is put together, so that it is allocated once and at its size.
    draft: RefCell<String>,
}

/// Each `[Strings.xxxx]` section, in order.
pub(crate) fn localized<'a>(
    document: &'a Document<'_>,
) -> impl Iterator<Item = (Locale, Section<'a>)> {
    meant_for_locales(document).filter(|(_, section)| is_well_formed(section.name()))
}

fn meant_for_locales<'a>(
    document: &'a Document<'_>,
) -> impl Iterator<Item = (Locale, Section<'a>)> {
    document.sections().filter_map(|section| {
        Some((strip_prefix(section.name(), "Strings.")?.parse().ok()?, section))
    })
}

/// Windows looks only for a language ID of four hexadecimal digits.
fn is_well_formed(name: &str) -> bool {
    name.rsplit('.')
        .next()
        .is_some_and(|id| id.len() == 4 && id.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

fn report_malformed(inf: &Inf, report: &Reporter) {
    for (locale, section) in
        meant_for_locales(inf.document()).filter(|(_, section)| !is_well_formed(section.name()))
    {
        let message =
            format_args!("[{}] is not used: Windows looks for [Strings.{locale}]", section.name());
        report.add(Diagnostic::at_span(&STRANDED_SECTION, inf, section.span(), message));
    }
}

fn choose<'a>(document: &'a Document<'_>, locale: Option<Locale>) -> Option<Section<'a>> {
    const LANGUAGE: u16 = 0x3ff;
    let translated = locale.and_then(|Locale(wanted)| {
        let same_language =
            localized(document).filter(|(Locale(id), _)| id & LANGUAGE == wanted & LANGUAGE);
        same_language.min_by_key(|&(Locale(id), _)| (id != wanted, id != wanted & LANGUAGE))
    });
    translated.map(|(_, section)| section).or_else(|| document.section("Strings"))
}

/// Most values start or end with their token, so most searches need no call.
#[inline]
fn split_at_percent(text: &str) -> Option<(&str, &str)> {
    let at = match text.as_bytes() {
        [] => return None,
        [b'%', ..] => 0,
        bytes => memchr::memchr(b'%', bytes)?,
    };
    Some((&text[..at], &text[at + 1..]))
}

impl<'a> Strings<'a> {
    /// Reads the table. `is_checked` reports mistakes in it, which matter only in the main file.
    pub(crate) fn new(
        inf: &'a Inf,
        locale: Option<Locale>,
        report: &'a Reporter,
        is_checked: bool,
    ) -> Self {
        if is_checked {
            report_malformed(inf, report);
        }
        let section = choose(inf.document(), locale);
        let count = section.map_or(0, Section::entry_count).min(1 << 16);
        let mut names = HashMap::with_capacity(count);
        let mut definitions: Vec<Cow<'a, str>> = Vec::with_capacity(count);
        for entry in section.into_iter().flat_map(Section::entries) {
            let (Some(key), Some(field)) = (entry.name(), entry.field(0)) else { continue };
            if !report.charge_bytes(STRING_COST + entry.padded_span().range().len()) {
                break;
            }
            let (name, value) = (key.value(), field.value());
            let warn = |code, message: std::fmt::Arguments<'_>| {
                if is_checked {
                    report.add(Diagnostic::at_span(code, inf, entry.span(), message));
                }
            };
            if entry.fields().skip(1).any(|extra| !extra.value().is_empty()) {
                warn(
                    &COMMA_IN_STRING,
                    format_args!("`{name}` ends at the comma, so it is only `{value}`"),
                );
            }
            if let Some(bare) = name.strip_prefix('%').and_then(|rest| rest.strip_suffix('%')) {
                warn(
                    &PERCENT_IN_STRING_NAME,
                    format_args!("`{name}` does not define the string `{bare}`"),
                );
            }
            match names.entry(Caseless(name)) {
                Entry::Vacant(slot) => drop(slot.insert(definitions.len())),
                Entry::Occupied(first) if is_checked => {
                    let (name, earlier) = (&first.key().0, &definitions[*first.get()]);
                    let message = format_args!("`{name}` is already defined as `{earlier}`");
                    let severity =
                        if *earlier == value { Severity::Note } else { Severity::Warning };
                    report.add(
                        Diagnostic::at_span(&DUPLICATE_STRING, inf, entry.span(), message)
                            .with_severity(severity),
                    );
                }
                Entry::Occupied(_) => {}
            }
            definitions.push(value);
        }
        Self { inf, report, names, definitions, draft: RefCell::default() }
    }

    /// Substitutes the tokens in a field's value, in one pass. Dirids stay as they are.
    pub(crate) fn expand(&self, field: Field<'_>) -> Cow<'a, str> {
        self.expand_with(field, &mut |_| None)
    }

    /// The same, with each dirid that `folder_of` knows replaced in that one pass.
    pub(crate) fn expand_with(
        &self,
        field: Field<'_>,
        folder_of: FolderOf<'_, '_>,
    ) -> Cow<'a, str> {
        let expanded = self.replace_tokens(field, &field.value(), folder_of);
        self.report.charge_bytes(expanded.len());
        if expanded.len() > MAX_FIELD_LENGTH { self.cut(field, expanded) } else { expanded }
    }

    fn replace_tokens(
        &self,
        field: Field<'_>,
        value: &str,
        folder_of: FolderOf<'_, '_>,
    ) -> Cow<'a, str> {
        let (mut draft, mut rest) = (self.draft.borrow_mut(), value);
        draft.clear();
        while let Some((before, tail)) = split_at_percent(rest)
            && let Some((name, after)) = split_at_percent(tail)
            && draft.len() <= 4 * MAX_FIELD_LENGTH
        {
            match self.lookup(name) {
                Some(text) if name.len() + 2 == value.len() => return text.clone(),
                Some(text) => draft.extend([before, text]),
                None => match name.parse().ok().and_then(&mut *folder_of) {
                    Some(folder) => draft.extend([before, before_rest(&folder, after)]),
                    None => {
                        self.report_undefined(field, name);
                        draft.extend([before, "%", name, "%"]);
                    }
                },
            }
            rest = after;
        }
        draft.push_str(rest);
        Cow::Owned(draft.clone())
    }

    fn lookup<'s>(&'s self, name: &str) -> Option<&'s Cow<'a, str>> {
        if name.is_empty() {
            return Some(&Cow::Borrowed("%"));
        }
        self.names.get(&Caseless(name.into())).map(|&index| &self.definitions[index])
    }

    #[cold]
    fn cut(&self, field: Field<'_>, text: Cow<'a, str>) -> Cow<'a, str> {
        let mut units = 0;
        let fits = |letter: &char| {
            units += letter.len_utf16();
            units <= MAX_FIELD_LENGTH
        };
        let kept: String = text.chars().take_while(fits).collect();
        if kept.len() < text.len() {
            let message = "with its strings substituted, the value is cut at 4096 characters";
            self.report.add(Diagnostic::at_span(&VALUE_TOO_LONG, self.inf, field.span(), message));
        }
        kept.into()
    }

    fn report_undefined(&self, field: Field<'_>, name: &str) {
        // A dirid, or prose such as "50% or 75%".
        if name.parse::<i32>().is_ok() || name.starts_with(' ') || name.ends_with(' ') {
            return;
        }
        if !self.report.is_news(UNDEFINED_STRING.name, &format!("{}\n{name}", self.inf.name())) {
            return;
        }
        let at = |kind, message: String| {
            Problem::new(&UNDEFINED_STRING, kind, name)
                .at(|code| Diagnostic::at_span(code, self.inf, field.span(), message))
        };
        let is_variable = ENVIRONMENT.iter().any(|variable| variable.eq_ignore_ascii_case(name));
        self.report.add(if is_variable {
            at("environment-variable", format!("`%{name}%` is no string, so it stays; an environment variable is written `%%{name}%%`"))
                .with_severity(Severity::Note)
        } else if is_placeholder(name) && self.inf.is_template() {
            at("placeholder", format!("`%{name}%` is left for the driver build to fill in"))
                .with_severity(Severity::Note)
        } else {
            at("undefined", format!("the string `%{name}%` is not defined"))
        });
    }
}
