//! An INF's text by line number.

use std::cell::RefCell;
use std::ops::Range;

use foldhash::HashMap;
use inf_core::{Entry, EntryPath, Field, Section};
use inf_model::{Diagnostic, Inf};

/// A line can have a diagnostic for each of very many fields, so only this many are searched.
const MOST_CELLS: usize = 64;

/// An entry, and where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed<'a> {
    pub(crate) section: Section<'a>,
    pub(crate) index: usize,
    pub(crate) entry: Entry<'a>,
}

impl<'a> Placed<'a> {
    /// The key, which has no index, and then each field.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (Option<usize>, Field<'a>)> + use<'a> {
        let fields = self.entry.fields().enumerate().map(|(index, field)| (Some(index), field));
        self.entry.key().map(|key| (None, key)).into_iter().chain(fields)
    }

    pub(crate) fn path(&self) -> EntryPath {
        EntryPath::index(self.section.name(), self.index)
    }

    pub(crate) fn has_key(&self, key: &str) -> bool {
        self.entry.key().is_some_and(|own| own.value().eq_ignore_ascii_case(key))
    }
}

#[derive(Debug)]
pub(crate) struct Lines<'a> {
    pub(crate) inf: &'a Inf,
    /// The offset where each line starts. It is filled in up to the last line that was asked for.
    starts: RefCell<Vec<u32>>,
    /// The entries of the sections that have been asked for, by the line of their first header.
    entries: RefCell<HashMap<u32, Vec<Entry<'a>>>>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(inf: &'a Inf) -> Self {
        Self { inf, starts: vec![0].into(), entries: RefCell::default() }
    }

    fn range(&self, line: u32) -> Option<Range<usize>> {
        let (text, line) = (self.inf.document().text(), line as usize);
        let mut starts = self.starts.borrow_mut();
        // A start past the text stands for its end, so that the last line is searched only once.
        while let Some(last) = starts.last().map(|&last| last as usize)
            && starts.len() <= line
            && last <= text.len()
        {
            let length = memchr::memchr(b'\n', &text.as_bytes()[last..]);
            starts.push(length.map_or(text.len(), |length| last + length) as u32 + 1);
        }
        Some(
            *starts.get(line.checked_sub(1)?)? as usize
                ..text.len().min(*starts.get(line)? as usize),
        )
    }

    /// The text of a line, counted from 1, without its line end. A binary file has no lines.
    pub(crate) fn text(&self, line: u32) -> Option<&'a str> {
        let document = self.inf.document();
        let is_text = document.rejected().is_none_or(|why| why.code.name != "binary-file");
        Some(document.text()[self.range(line).filter(|_| is_text)?].trim_end())
    }

    /// The cell that a diagnostic starts at, as [`Placed::cells`] gives it, with its entry.
    pub(crate) fn field_at(
        &self,
        diagnostic: &Diagnostic,
    ) -> Option<(Placed<'a>, Option<usize>, Field<'a>)> {
        let (line, column) = diagnostic.line.zip(diagnostic.column)?;
        let placed = self.entry(line)?;
        let (index, field) = placed.cells().take(MOST_CELLS).find(|(_, field)| {
            let start = self.inf.document().position(field.span().start());
            (start.line, start.column) == (line, column)
        })?;
        Some((placed, index, field))
    }

    /// The section that the line is in, or is the header of.
    pub(crate) fn section(&self, line: u32) -> Option<Section<'a>> {
        self.inf.document().section_at(self.range(line)?.end)
    }

    /// The entry that starts on the line, or is continued on it.
    pub(crate) fn entry(&self, line: u32) -> Option<Placed<'a>> {
        let (section, range) = (self.section(line)?, self.range(line)?);
        let mut entries = self.entries.borrow_mut();
        let entries = entries.entry(section.line()).or_insert_with(|| section.entries().collect());
        let index = entries.partition_point(|it| it.line() <= line).checked_sub(1)?;
        let entry = entries[index];
        (entry.line() == line || entry.span().end() >= range.start).then_some(Placed {
            section,
            index,
            entry,
        })
    }
}
