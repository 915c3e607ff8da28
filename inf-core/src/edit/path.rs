use std::fmt;

use crate::document::Document;
use crate::view::Entry;

/// Names an entry to edit: by key, or by its place in a section.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryPath {
    section: String,
    selector: Selector,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Selector {
    Key(String),
    Index(usize),
}

impl EntryPath {
    /// The first entry called `key`, in any letter case.
    pub fn key(section: &str, key: &str) -> Self {
        Self { section: section.to_owned(), selector: Selector::Key(key.to_owned()) }
    }

    /// The section's entry at `index`, from 0.
    pub fn index(section: &str, index: usize) -> Self {
        Self { section: section.to_owned(), selector: Selector::Index(index) }
    }

    /// Reads `SECTION.KEY` or `SECTION#INDEX`.
    ///
    /// Both names may hold dots, so `document` decides where to split: at an entry that exists,
    /// else after the longest section that exists, else at the last dot.
    pub fn parse(text: &str, document: &Document<'_>) -> Option<Self> {
        if let Some((section, index)) = text.rsplit_once('#')
            && let (Some(_), Ok(index)) = (document.section(section), index.parse())
        {
            return Some(Self::index(section, index));
        }
        let splits =
            || text.rmatch_indices('.').map(|(at, _)| Self::key(&text[..at], &text[at + 1..]));
        (splits().find(|path| path.find(document).is_some()))
            .or_else(|| splits().find(|path| document.section(&path.section).is_some()))
            .or_else(|| splits().next())
    }

    /// The section's name.
    pub fn section(&self) -> &str {
        &self.section
    }

    /// The key, if the path names one.
    pub fn as_key(&self) -> Option<&str> {
        match &self.selector {
            Selector::Key(key) => Some(key),
            Selector::Index(_) => None,
        }
    }

    /// The index, if the path names one.
    pub fn as_index(&self) -> Option<usize> {
        match self.selector {
            Selector::Key(_) => None,
            Selector::Index(index) => Some(index),
        }
    }

    pub(super) fn find<'d>(&self, document: &'d Document<'_>) -> Option<Entry<'d>> {
        let section = document.section(&self.section)?;
        match &self.selector {
            Selector::Key(key) => section.entry(key),
            Selector::Index(index) => section.entries().nth(*index),
        }
    }
}

impl fmt::Display for EntryPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.selector {
            Selector::Key(key) => write!(f, "{}.{key}", self.section),
            Selector::Index(index) => write!(f, "{}#{index}", self.section),
        }
    }
}
