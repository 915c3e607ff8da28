//! Turns a field into a name, and a name into sections.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::HashMap;
use inf_core::{Caseless, Entry, Field, MAX_FIELD_LENGTH, Section};

use crate::base::target::{Arch, Locale};
use crate::read::strings::{choose, definitions, localized, tokens};
use crate::source::inf::InfFile;
use crate::source::template::stamp;

/// `MAX_PATH`, in bytes of UTF-8.
const LONGEST_NAME: usize = 3 * 260;

type Values<'a> = HashMap<Caseless<Cow<'a, str>>, Cow<'a, str>>;

/// The sections, strings and files that a file names. Each part is worked out when it is asked for.
///
/// ```
/// let inf = inf_model::Inf::from_bytes("a.inf", "[DefaultInstall]\nAddReg = Keys\n[Keys]")?;
/// let outline = inf.references(None).outline()?;
/// let keys = inf.document().section("Keys").unwrap();
/// assert_eq!(outline.uses_of(keys).next().unwrap().site.unwrap().entry.line(), 2);
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Debug)]
pub struct References<'a> {
    pub(super) inf: &'a InfFile<'a>,
    locale: Option<Locale>,
    /// What `$ARCH$` may stand for. It is empty unless the file has that token.
    pub(super) architectures: Vec<Arch>,
    /// The sections with `$ARCH$` in their names, under each name that they can be given.
    stamped: OnceCell<HashMap<Caseless<String>, Vec<Section<'a>>>>,
    chosen_language: OnceCell<Values<'a>>,
    every_language: OnceCell<Vec<Values<'a>>>,
}

/// The place where a name is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Site<'a> {
    /// The section that holds the line.
    pub section: Section<'a>,
    /// The line.
    pub entry: Entry<'a>,
    /// The field or key that holds the name.
    pub field: Field<'a>,
}

impl InfFile<'_> {
    /// What the file's names refer to. `locale` chooses the strings where one value is asked for.
    pub fn references(&self, locale: Option<Locale>) -> References<'_> {
        let architectures = self.template_architectures();
        let (stamped, chosen_language, every_language) = Default::default();
        References { inf: self, locale, architectures, stamped, chosen_language, every_language }
    }
}

impl<'a> References<'a> {
    /// The sections called `name`. There are several only where a template fills in `$ARCH$`.
    pub fn sections_named(&self, name: &str) -> Vec<Section<'a>> {
        let document = self.inf.document();
        let mut found = Vec::from_iter(document.section(name));
        for &arch in &self.architectures {
            let name = Caseless(stamp(name.into(), arch).into_owned());
            found.extend(document.section(&name.0));
            found.extend(self.stamped().get(&name).into_iter().flatten());
        }
        found.sort_by_key(|section| section.span());
        found.dedup_by_key(|section| section.span());
        found
    }

    /// A field with its strings substituted, and with dirids and `$ARCH$` as written. It is `None`
    /// if a string is not defined, or makes the value too long for Windows.
    pub fn value(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        self.in_chosen_language(field, 4 * MAX_FIELD_LENGTH)
    }

    /// Like [`value`](Self::value), and also `None` if it is too long to name a section or a file.
    pub fn name(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        self.in_chosen_language(field, LONGEST_NAME).filter(|name| name.len() <= LONGEST_NAME)
    }

    /// The name that a field gives in each language, or `None` where a string is not defined.
    pub(super) fn translations(&self, field: Field<'a>) -> impl Iterator<Item = Option<String>> {
        let document = self.inf.document();
        let tables = self.every_language.get_or_init(|| {
            let translated = localized(document).map(|(_, table)| Some(table));
            [document.section("Strings")].into_iter().chain(translated).map(values).collect()
        });
        tables.iter().map(move |table| substitute(&field.value(), table, LONGEST_NAME))
    }

    fn in_chosen_language(&self, field: Field<'a>, longest: usize) -> Option<Cow<'a, str>> {
        if !field.has_percent() {
            return Some(field.value());
        }
        let read = || values(choose(self.inf.document(), self.locale));
        substitute(&field.value(), self.chosen_language.get_or_init(read), longest).map(Cow::Owned)
    }

    fn stamped(&self) -> &HashMap<Caseless<String>, Vec<Section<'a>>> {
        self.stamped.get_or_init(|| {
            let mut stamped = HashMap::<_, Vec<_>>::default();
            for section in self.inf.document().sections() {
                for &arch in &self.architectures {
                    if let Cow::Owned(name) = stamp(section.name().into(), arch) {
                        stamped.entry(Caseless(name)).or_default().push(section);
                    }
                }
            }
            stamped
        })
    }
}

fn values(table: Option<Section<'_>>) -> Values<'_> {
    let mut values = Values::default();
    values.reserve(table.map_or(0, Section::entry_count).min(1 << 16));
    for (name, value, _) in table.into_iter().flat_map(definitions) {
        values.entry(Caseless(name)).or_insert(value);
    }
    values
}

fn substitute(written: &str, strings: &Values<'_>, longest: usize) -> Option<String> {
    let (mut value, mut copied) = (String::new(), 0);
    for (token, name) in tokens(written) {
        value.push_str(&written[copied..token.start]);
        copied = token.end;
        value.push_str(match strings.get(&Caseless(name.into())) {
            _ if name.is_empty() => "%",
            Some(text) if value.len() + text.len() <= longest => text,
            None if name.parse::<i32>().is_ok() => &written[token],
            _ => return None,
        });
    }
    Some(value + &written[copied..])
}
