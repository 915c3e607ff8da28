//! The syntax tree: three flat tables of offsets into the text.

use std::ops::Range;

use crate::Span;

/// One `[name]` line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) name: Span,
    pub(crate) first_entry: u32,
}

/// A *cell* is a key or a field, with the spaces around it. The cells of an entry are one
/// separator byte apart, so an entry is stored as its start, then the end of each cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub(crate) headers: Vec<Header>,
    /// Where each entry begins in `bounds`.
    pub(crate) entries: Vec<u32>,
    pub(crate) bounds: Vec<u32>,
}

impl Tree {
    /// Room for an ordinary file of `length` bytes.
    pub(crate) fn for_text(length: usize) -> Self {
        Self {
            headers: Vec::with_capacity(length / 400 + 4),
            entries: Vec::with_capacity(length / 56 + 16),
            bounds: Vec::with_capacity(length / 12 + 64),
        }
    }

    #[inline]
    pub(crate) fn bounds_of(&self, entry: usize) -> &[u32] {
        let end = self.entries.get(entry + 1).map_or(self.bounds.len(), |&next| next as usize);
        &self.bounds[self.entries[entry] as usize..end]
    }

    /// The entries between a header and the next.
    #[inline]
    pub(crate) fn entries_under(&self, header: usize) -> Range<usize> {
        self.headers[header].first_entry as usize..self.entries_before(header + 1)
    }

    #[inline]
    pub(crate) fn entries_before(&self, header: usize) -> usize {
        self.headers.get(header).map_or(self.entries.len(), |header| header.first_entry as usize)
    }
}

/// The span of cell `index` in an entry with these bounds.
#[inline]
pub(crate) fn cell(bounds: &[u32], index: usize) -> Span {
    Span::new(bounds[index] as usize + usize::from(index > 0), bounds[index + 1] as usize)
}
