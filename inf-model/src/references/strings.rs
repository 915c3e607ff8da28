//! Where strings are defined and used.

use std::borrow::Cow;
use std::ops::Range;

use inf_core::{Entry, Section, Span};

use crate::base::target::Locale;
use crate::base::text::stem;
use crate::read::strings::{definitions, localized, tokens};
use crate::references::names::{References, Site};

/// `[Strings]`, or one of its translations.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StringTable<'a> {
    /// The language, which plain `[Strings]` does not have.
    pub locale: Option<Locale>,
    /// The section.
    pub section: Section<'a>,
}

impl<'a> StringTable<'a> {
    /// Each string's name, value and line. Where a name is repeated, Windows takes the first.
    pub fn definitions(self) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>, Entry<'a>)> {
        definitions(self.section)
    }
}

/// A `%name%` token. One whose name is a number is a dirid, unless a table defines it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StringUse<'a> {
    /// The text between the percent signs.
    pub name: Cow<'a, str>,
    /// Where it is written.
    pub site: Site<'a>,
    /// Which of the line's fields holds it, or `None` for the key.
    pub index: Option<usize>,
    /// Where the token is in the field's value.
    token: Range<usize>,
}

impl StringUse<'_> {
    /// The name in the text, or the whole field if quotes or a continuation break up its value.
    pub fn span(&self) -> Span {
        let (field, value) = (self.site.field, self.site.field.value());
        field.raw().find(&*value).map_or(field.span(), |offset| {
            let start = field.span().start() + offset;
            Span::new(start + self.token.start + 1, start + self.token.end - 1)
        })
    }
}

impl<'a> References<'a> {
    /// The tables that Windows can choose from: `[Strings]`, and then each translation.
    pub fn string_tables(&self) -> impl Iterator<Item = StringTable<'a>> + use<'a> {
        let document = self.inf.document();
        let plain = document.section("Strings").map(|section| (None, section));
        let translated = localized(document).map(|(locale, section)| (Some(locale), section));
        plain.into_iter().chain(translated).map(|(locale, section)| StringTable { locale, section })
    }

    /// Every token outside the tables, a section at a time, whether or not it is defined.
    pub fn string_uses(&self) -> impl Iterator<Item = StringUse<'a>> + use<'a> {
        let (text, sections) = (self.inf.document().text(), self.inf.document().sections());
        let sections = sections.filter(|it| !stem(it.name()).eq_ignore_ascii_case("Strings"));
        let lines = sections.flat_map(|it| it.entries().map(move |entry| (it, entry)));
        // Most lines have no token, and one search of a line is quicker than one of each field.
        let lines = lines.filter(move |(_, entry)| text[entry.padded_span().range()].contains('%'));
        lines.flat_map(|(section, entry)| {
            let fields = entry.fields().enumerate().map(|(index, field)| (Some(index), field));
            let cells = entry.key().map(|key| (None, key)).into_iter().chain(fields);
            let cells = cells.filter(|(_, field)| field.has_percent());
            cells.flat_map(move |(index, field)| uses_in(Site { section, entry, field }, index))
        })
    }
}

fn uses_in(site: Site<'_>, index: Option<usize>) -> Vec<StringUse<'_>> {
    let value = site.field.value();
    let to_use = |(token, name): (Range<usize>, &str)| {
        let name = match value {
            Cow::Borrowed(text) => text[token.start + 1..token.end - 1].into(),
            Cow::Owned(_) => name.to_owned().into(),
        };
        StringUse { name, site, index, token }
    };
    tokens(&value).filter(|(_, name)| !name.is_empty()).map(to_use).collect()
}
