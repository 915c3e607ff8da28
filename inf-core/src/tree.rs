//! The syntax tree: three flat tables of offsets into the text.

use std::ops::Range;

use crate::span::Span;

/// One `[name]` line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) name: Span,
    pub(crate) first_entry: u32,
    pub(crate) line: u32,
}

/// One entry. Its line is kept because every item of a model reports it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EntryNode {
    pub(crate) first_bound: u32,
    pub(crate) line: u32,
}

/// A *cell* is a key or a field, with the spaces around it. The cells of an entry are one
/// separator byte apart, so an entry is stored as its start, then the end of each cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    pub(crate) headers: Vec<Header>,
    pub(crate) entries: Vec<EntryNode>,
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

    /// Gives back the room that a guess or a doubling left over, if that is much.
    pub(crate) fn trim(&mut self) {
        fn trim<T>(table: &mut Vec<T>) {
            if (table.capacity() - table.len()) * size_of::<T>() > 1024 {
                table.shrink_to_fit();
            }
        }
        trim(&mut self.headers);
        trim(&mut self.entries);
        trim(&mut self.bounds);
    }

    #[inline]
    pub(crate) fn bounds_of(&self, entry: usize) -> &[u32] {
        let end =
            self.entries.get(entry + 1).map_or(self.bounds.len(), |next| next.first_bound as usize);
        &self.bounds[self.entries[entry].first_bound as usize..end]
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
