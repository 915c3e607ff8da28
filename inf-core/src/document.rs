//! The parsed file. `parse.rs` makes one, and `view.rs` and `tokenize.rs` read it.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::decode::Source;
use crate::diagnostic::{Diagnostic, Severity};
use crate::encoding::Encoding;
use crate::index::SectionIndex;
use crate::options::Options;
use crate::position::{Checkpoints, Position};
use crate::tree::Tree;

/// A parsed INF file: its text, a lossless tree over it, and diagnostics.
///
/// Any bytes give a document; only a [`Limit`](crate::Limit) is an error. ASCII and UTF-8 input is borrowed, not
/// copied. See the [crate documentation](crate) for an example.
#[derive(Clone)]
pub struct Document<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) options: Options,
    pub(crate) tree: Tree,
    /// The offset at which Windows stops reading: the first Ctrl-Z, or the end of the text.
    pub(crate) live_end: usize,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) index: OnceLock<SectionIndex>,
    pub(crate) checkpoints: OnceLock<Checkpoints>,
}

impl Document<'_> {
    /// Copies borrowed text, so that the document can outlive its input. Nothing is parsed again.
    pub fn into_owned(self) -> Document<'static> {
        Document { source: self.source.into_owned(), ..self }
    }

    /// The input, byte for byte.
    pub fn to_bytes(&self) -> Cow<'_, [u8]> {
        self.source.to_bytes()
    }

    /// The decoded text, without a byte-order mark. Spans index it.
    #[inline]
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// The encoding that the input was read in.
    pub fn encoding(&self) -> Encoding {
        self.source.encoding
    }

    /// Whether the input starts with a byte-order mark.
    pub fn has_bom(&self) -> bool {
        self.source.has_bom
    }

    /// The options that the document was read with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Everything wrong or surprising in the syntax, errors first.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Why Windows would refuse to open the file, if it would. The tree is whole either way.
    pub fn rejected(&self) -> Option<&Diagnostic> {
        self.diagnostics.first().filter(|first| first.severity == Severity::Error)
    }

    /// The line and column of an offset in the text.
    pub fn position(&self, offset: usize) -> Position {
        let checkpoints = self.checkpoints.get_or_init(|| Checkpoints::new(self.text()));
        checkpoints.position(self.text(), offset)
    }

    #[inline]
    pub(crate) fn index(&self) -> &SectionIndex {
        self.index.get_or_init(|| SectionIndex::new(self.text(), &self.tree.headers))
    }
}
