//! Sections, entries and fields: cheap `Copy` views into a document's tree.

use std::borrow::Cow;
use std::fmt;

use crate::caseless::Caseless;
use crate::document::Document;
use crate::position::Position;
use crate::span::Span;
use crate::value::{self, MAX_FIELD_LENGTH};
use crate::{scan, tree};

impl Document<'_> {
    /// The sections in order of first appearance. Those that share a name are one section.
    pub fn sections(&self) -> impl Iterator<Item = Section<'_>> {
        let headers = 0..self.tree.headers.len();
        headers.filter(|&at| !self.index().is_repeat(at)).map(|at| Section::new(self, at))
    }

    /// The section called `name`, in any letter case.
    pub fn section(&self, name: &str) -> Option<Section<'_>> {
        let header = self.index().find(self.text(), &self.tree.headers, name)?;
        Some(Section::new(self, header))
    }

    /// The section of the last header whose name starts before `offset` in the text.
    pub fn section_at(&self, offset: usize) -> Option<Section<'_>> {
        let headers = &self.tree.headers;
        let header = headers[..headers.partition_point(|it| it.name.start() < offset)].last()?;
        self.section(&self.text()[header.name.range()])
    }

    /// The lines before the first section. Windows does not use them.
    pub fn preamble(&self) -> impl Iterator<Item = Entry<'_>> {
        (0..self.tree.entries_before(0)).map(|entry| Entry::new(self, entry))
    }
}

/// All the lines under one name, even where the header is repeated.
#[derive(Clone, Copy)]
pub struct Section<'d> {
    document: &'d Document<'d>,
    first_header: usize,
}

impl<'d> Section<'d> {
    pub(crate) fn new(document: &'d Document<'d>, first_header: usize) -> Self {
        Self { document, first_header }
    }

    /// The name, as its first header spells it.
    pub fn name(self) -> &'d str {
        &self.document.text()[self.span().range()]
    }

    /// The name in the first header.
    pub fn span(self) -> Span {
        self.document.tree.headers[self.first_header].name
    }

    /// The name in each header.
    pub fn spans(self) -> impl Iterator<Item = Span> + 'd {
        self.headers().map(move |header| self.document.tree.headers[header].name)
    }

    /// The line of the first header, from 1.
    pub fn line(self) -> u32 {
        self.document.tree.headers[self.first_header].line
    }

    /// The entries, in order.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = Entry<'d>> + Clone {
        let (document, mut header) = (self.document, self.first_header);
        let mut indexes = document.tree.entries_under(header);
        std::iter::from_fn(move || {
            while indexes.is_empty() {
                header = document.index().next_of_same_name(header)?;
                indexes = document.tree.entries_under(header);
            }
            indexes.next().map(|index| Entry::new(document, index))
        })
    }

    /// The number of entries.
    pub fn entry_count(self) -> usize {
        self.headers().map(|header| self.document.tree.entries_under(header).len()).sum()
    }

    /// The first entry whose [name](Entry::name) is `key`, in any letter case.
    pub fn entry(self, key: &str) -> Option<Entry<'d>> {
        self.entries().find(|entry| entry.is_named(key))
    }

    pub(crate) fn headers(self) -> impl Iterator<Item = usize> + Clone + 'd {
        let index = self.document.index();
        std::iter::successors(Some(self.first_header), |&header| index.next_of_same_name(header))
    }
}

/// One logical line: an optional key, and at least one field.
#[derive(Clone, Copy)]
pub struct Entry<'d> {
    document: &'d Document<'d>,
    bounds: &'d [u32],
    line: u32,
    has_key: bool,
}

impl<'d> Entry<'d> {
    #[inline]
    pub(crate) fn new(document: &'d Document<'d>, index: usize) -> Self {
        let bounds = document.tree.bounds_of(index);
        let has_key = bounds.len() > 2 && document.text().as_bytes()[bounds[1] as usize] == b'=';
        Self { document, bounds, line: document.tree.entries[index].line, has_key }
    }

    /// What stands before the `=`, if there is one.
    #[inline]
    pub fn key(self) -> Option<Field<'d>> {
        self.has_key.then(|| self.cell(0))
    }

    /// What SetupAPI finds the line by: its key, or a value that stands alone, such as `Reboot`.
    #[inline]
    pub fn name(self) -> Option<Field<'d>> {
        (self.has_key || self.bounds.len() == 2).then(|| self.cell(0))
    }

    /// The field at `index`, from 0. The key is not a field.
    #[inline]
    pub fn field(self, index: usize) -> Option<Field<'d>> {
        (index < self.fields().len()).then(|| self.cell(index + usize::from(self.has_key)))
    }

    /// The comma-separated fields.
    #[inline]
    pub fn fields(self) -> impl ExactSizeIterator<Item = Field<'d>> + DoubleEndedIterator + Clone {
        (usize::from(self.has_key)..self.bounds.len() - 1).map(move |index| self.cell(index))
    }

    /// From the key to the last field, without the comment.
    pub fn span(self) -> Span {
        let (start, last) = (self.bounds[0] as usize, self.last_cell());
        let end =
            if last.span().range().is_empty() { last.cell.start() } else { last.span().end() };
        Span::new(start, end)
    }

    /// The line that the entry starts on, from 1.
    #[inline]
    pub fn line(self) -> u32 {
        self.line
    }

    /// The line and column that the entry starts at.
    #[inline]
    pub fn position(self) -> Position {
        let start = self.bounds[0] as usize;
        let before = &self.document.text().as_bytes()[..start];
        let indent =
            before.iter().rev().take(64).take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        match before[..start - indent].last() {
            None | Some(b'\n') => Position { line: self.line, column: 1 + indent as u32 },
            Some(_) => self.document.position(start),
        }
    }

    /// Like [`span`](Self::span), with the spaces that follow the last field.
    #[inline]
    pub fn padded_span(self) -> Span {
        Span::new(self.bounds[0] as usize, self.bounds[self.bounds.len() - 1] as usize)
    }

    pub(crate) fn is_named(self, key: &str) -> bool {
        self.name().is_some_and(|name| Caseless(name.value()) == Caseless(key))
    }

    pub(crate) fn last_cell(self) -> Field<'d> {
        self.cell(self.bounds.len() - 2)
    }

    #[inline]
    fn cell(self, index: usize) -> Field<'d> {
        Field { document: self.document, cell: tree::cell(self.bounds, index) }
    }
}

/// A key or a field.
#[derive(Clone, Copy)]
pub struct Field<'d> {
    document: &'d Document<'d>,
    /// The text from one separator to the next, which includes the spaces around the value.
    pub(crate) cell: Span,
}

impl<'d> Field<'d> {
    /// The text as SetupAPI reads it: trimmed, with quotes and continuations removed, and cut at
    /// [`MAX_FIELD_LENGTH`]. `%strings%` are not substituted.
    #[inline(always)]
    pub fn value(self) -> Cow<'d, str> {
        let onward = &self.document.text()[self.cell.start()..];
        match scan::short_value(onward.as_bytes(), self.cell.range().len()) {
            Some(range) if !self.ends_input() => Cow::Borrowed(&onward[range]),
            _ => self.any_value(),
        }
    }

    fn any_value(self) -> Cow<'d, str> {
        self.plain_value().map_or_else(|| value::cut(self.uncut_value()), Cow::Borrowed)
    }

    /// Whether the field has a `%`, and so may hold a string token.
    #[inline]
    pub fn has_percent(self) -> bool {
        let onward = &self.document.text().as_bytes()[self.cell.start()..];
        scan::holds_any(*b"%", onward, self.cell.range().len())
    }

    /// The value, if it is only the trimmed text or what one pair of quotes holds.
    #[inline(always)]
    fn plain_value(self) -> Option<&'d str> {
        let text = self.document.text();
        let cell = scan::trim_end(&text.as_bytes()[self.cell.range()]);
        let indent = scan::leading_spaces(cell);
        let quotes = match cell[indent..] {
            [b'"', .., b'"'] => 1,
            [.., b'\\'] => return None,
            _ => 0,
        };
        let (start, length) =
            (self.cell.start() + indent + quotes, cell.len() - indent - 2 * quotes);
        // A comment is inside a cell only after a continuation, and then a line end or the end follows.
        let is_split =
            self.ends_input() || scan::holds_any(*b"\"\n\0", &text.as_bytes()[start..], length);
        (!is_split && length <= MAX_FIELD_LENGTH).then(|| &text[start..start + length])
    }

    /// The text as written, with its quotes and without the spaces around it.
    pub fn raw(self) -> &'d str {
        &self.document.text()[self.span().range()]
    }

    /// Where [`raw`](Self::raw) is.
    pub fn span(self) -> Span {
        let range = value::extent(self.cell_text(), self.ends_input());
        Span::new(self.cell.start() + range.start, self.cell.start() + range.end)
    }

    pub(crate) fn whole_value(self) -> Cow<'d, str> {
        value::join(self.cell_text(), self.ends_input(), usize::MAX)
    }

    /// Enough of the value to tell that it is too long. A UTF-16 unit takes at most three bytes.
    pub(crate) fn uncut_value(self) -> Cow<'d, str> {
        value::join(self.cell_text(), self.ends_input(), 3 * MAX_FIELD_LENGTH)
    }

    #[inline]
    pub(crate) fn cell_text(self) -> &'d str {
        &self.document.text()[self.cell.range()]
    }

    #[inline]
    pub(crate) fn ends_input(self) -> bool {
        self.cell.end() == self.document.live_end
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("encoding", &self.encoding())
            .field("sections", &self.sections().map(Section::name).collect::<Vec<_>>())
            .field("diagnostics", &self.diagnostics)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Section<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<_> = self.entries().collect();
        f.debug_struct("Section").field("name", &self.name()).field("entries", &entries).finish()
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields: Vec<_> = self.fields().collect();
        f.debug_struct("Entry").field("key", &self.key()).field("fields", &fields).finish()
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}
