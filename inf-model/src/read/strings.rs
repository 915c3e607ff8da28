//! `[Strings]`, and the substitution of `%tokens%`.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::ops::Range;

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
use crate::source::inf::InfFile;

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
    inf: &'a InfFile<'a>,
    report: &'a Reporter,
    values: HashMap<Caseless<Cow<'a, str>>, Cow<'a, str>>,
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

fn report_malformed(inf: &InfFile<'_>, report: &Reporter) {
    for (locale, section) in
        meant_for_locales(inf.document()).filter(|(_, section)| !is_well_formed(section.name()))
    {
        let message =
            format_args!("[{}] is not used: Windows looks for [Strings.{locale}]", section.name());
        report.add(Diagnostic::at_span(&STRANDED_SECTION, inf, section.span(), message));
    }
}

/// The one table that Windows reads for `locale`.
pub(crate) fn choose<'a>(
    document: &'a Document<'_>,
    locale: Option<Locale>,
) -> Option<Section<'a>> {
    const LANGUAGE: u16 = 0x3ff;
    let translated = locale.and_then(|Locale(wanted)| {
        let same_language =
            localized(document).filter(|(Locale(id), _)| id & LANGUAGE == wanted & LANGUAGE);
        same_language.min_by_key(|&(Locale(id), _)| (id != wanted, id != wanted & LANGUAGE))
    });
    translated.map(|(_, section)| section).or_else(|| document.section("Strings"))
}

/// The name, value and line of each string in a table.
pub(crate) fn definitions(
    table: Section<'_>,
) -> impl Iterator<Item = (Cow<'_, str>, Cow<'_, str>, inf_core::Entry<'_>)> {
    table.entries().filter_map(|it| Some((it.name()?.value(), it.field(0)?.value(), it)))
}

/// Where each `%name%` is in the text, and its name. The name in `%%` is empty.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut signs = memchr::memchr_iter(b'%', text.as_bytes());
    std::iter::from_fn(move || {
        let (open, close) = (signs.next()?, signs.next()?);
        Some((open..close + 1, &text[open + 1..close]))
    })
}

impl<'a> Strings<'a> {
    /// Reads the table. `is_checked` reports mistakes in it, which matter only in the main file.
    pub(crate) fn new(
        inf: &'a InfFile<'a>,
        locale: Option<Locale>,
        report: &'a Reporter,
        is_checked: bool,
    ) -> Self {
        if is_checked {
            report_malformed(inf, report);
        }
        let section = choose(inf.document(), locale);
        let count = section.map_or(0, Section::entry_count).min(1 << 16);
        let mut values: HashMap<_, Cow<'a, str>> = HashMap::with_capacity(count);
        for (name, value, entry) in section.into_iter().flat_map(definitions) {
            if !report.charge_bytes(STRING_COST + entry.padded_span().range().len()) {
                break;
            }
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
            match values.entry(Caseless(name)) {
                Entry::Vacant(slot) => drop(slot.insert(value)),
                Entry::Occupied(first) if is_checked => {
                    let (name, earlier) = (&first.key().0, first.get());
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
        }
        Self { inf, report, values }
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
        let (mut expanded, mut copied) = (String::new(), 0);
        for (token, name) in tokens(value) {
            if expanded.len() > 4 * MAX_FIELD_LENGTH {
                break;
            }
            let before = &value[copied..token.start];
            copied = token.end;
            match self.values.get(&Caseless(name.into())) {
                _ if name.is_empty() => expanded.extend([before, "%"]),
                Some(text) => expanded.extend([before, text]),
                None => match name.parse().ok().and_then(&mut *folder_of) {
                    Some(folder) => {
                        expanded.extend([before, before_rest(&folder, &value[copied..])])
                    }
                    None => {
                        self.report_undefined(field, name);
                        expanded.extend([before, &value[token]]);
                    }
                },
            }
        }
        Cow::Owned(expanded + &value[copied..])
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
        // The percent signs belong to a dirid, or to prose such as "50% or 75%".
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
