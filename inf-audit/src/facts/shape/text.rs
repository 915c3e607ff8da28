//! Reads the audited file's text apart from any target.

use std::borrow::Cow;

use foldhash::HashMap;
use inf_core::{Caseless, Document, Field, Section};
use inf_model::Diagnostic;

use crate::facts::file::FileFacts;
use crate::facts::text::after;

/// `MAX_PATH`, in bytes of UTF-8.
const LONGEST_NAME: usize = 3 * 260;

impl<'a> FileFacts<'a> {
    /// The text, if Windows would open it.
    pub(crate) fn accepted(&self) -> Option<&'a Document<'a>> {
        Some(self.inf().document()).filter(|document| document.rejected().is_none())
    }

    /// The sections with this name, with any decoration or none.
    pub(crate) fn sections_like(&self, name: &str) -> impl Iterator<Item = Section<'a>> {
        let all = self.accepted().into_iter().flat_map(Document::sections);
        all.filter(move |section| {
            after(section.name(), name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        })
    }

    /// A field with `[Strings]` substituted, and dirids as written. `None` if a string is not
    /// defined, which has a finding of its own, or if the value is too long for Windows.
    pub(crate) fn substitute(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        self.substitute_up_to(field, 4 * inf_core::MAX_FIELD_LENGTH)
    }

    /// The same for the name of a file or section. Being short, it is safe to ask of lines that
    /// resolving has not read, and so not charged to the limits.
    pub(crate) fn name(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        self.substitute_up_to(field, LONGEST_NAME).filter(|name| name.len() <= LONGEST_NAME)
    }

    fn substitute_up_to(&self, field: Field<'a>, longest: usize) -> Option<Cow<'a, str>> {
        let written = field.value();
        if !field.has_percent() {
            return Some(written);
        }
        let (mut value, mut rest) = (String::new(), &*written);
        while let Some((text, tail)) = rest.split_once('%')
            && let Some((name, tail)) = tail.split_once('%')
        {
            value.push_str(text);
            match name {
                "" => value.push('%'),
                _ if name.parse::<i32>().is_ok() => value.extend(["%", name, "%"]),
                _ => {
                    let string = self.strings().get(&Caseless(name.to_owned().into()));
                    value.push_str(string.filter(|it| value.len() + it.len() <= longest)?);
                }
            }
            rest = tail;
        }
        Some((value + rest).into())
    }

    /// Like [`substitute`](Self::substitute), and `None` too if it is empty or left for a driver
    /// build to fill in.
    pub(crate) fn value(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        let is_open = |text: &str| {
            (text.contains(['$', '@']) || text.contains("INX_")) && self.inf().is_template()
        };
        self.substitute(field).filter(|text| !text.is_empty() && !is_open(text))
    }

    /// The [`value`](Self::value) of a section's entry.
    pub(crate) fn setting(&self, section: Section<'a>, key: &str) -> Option<Cow<'a, str>> {
        self.value(section.entry(key)?.field(0)?)
    }

    /// Whether resolving has given this line a diagnostic that `fits`.
    pub(crate) fn has_diagnostic(&self, line: u32, fits: impl Fn(&Diagnostic) -> bool) -> bool {
        let by_line = self.shape.diagnostics.get_or_init(|| {
            let all = self.packages().iter().flat_map(|package| &package.diagnostics);
            let mut by_line = HashMap::<_, Vec<_>>::default();
            for found in all.filter(|found| found.file == self.inf().name()) {
                by_line.entry(found.line.unwrap_or(0)).or_default().push(found);
            }
            by_line
        });
        by_line.get(&line).is_some_and(|found| found.iter().any(|found| fits(found)))
    }

    fn strings(&self) -> &HashMap<Caseless<Cow<'a, str>>, Cow<'a, str>> {
        self.shape.strings.get_or_init(|| {
            let table = self.inf().document().section("Strings");
            let mut strings = HashMap::default();
            strings.reserve(table.map_or(0, Section::entry_count));
            for entry in table.into_iter().flat_map(Section::entries) {
                if let Some((name, value)) = entry.name().zip(entry.field(0)) {
                    strings.entry(Caseless(name.value())).or_insert_with(|| value.value());
                }
            }
            strings
        })
    }
}
