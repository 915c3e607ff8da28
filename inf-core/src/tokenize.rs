//! Turns the tree into a stream of tokens that covers every byte of the text.

use crate::document::Document;
use crate::span::Span;
use crate::token::{Token, TokenKind, trivia};
use crate::tree;
use crate::value::Pieces;

impl Document<'_> {
    /// Every token in order. Together they are exactly the [text](Self::text).
    ///
    /// ```
    /// use inf_core::{Document, TokenKind::*};
    ///
    /// let document = Document::parse(b"k = \"v\" ; note\n")?;
    /// let kinds: Vec<_> = document.tokens().map(|token| token.kind).collect();
    /// assert_eq!(kinds, [Text, Space, Equals, Space, Quoted, Space, Comment, Newline]);
    /// # Ok::<(), inf_core::LimitError>(())
    /// ```
    pub fn tokens(&self) -> impl Iterator<Item = Token> + '_ {
        let tree = &self.tree;
        let entries = |range: std::ops::Range<usize>| range.flat_map(|at| self.entry_tokens(at));
        let sections = (0..tree.headers.len())
            .flat_map(move |at| self.header_tokens(at).chain(entries(tree.entries_under(at))));
        let unread = token(TokenKind::Ignored, self.live_end, self.text().len());
        let mut nodes = entries(0..tree.entries_before(0))
            .chain(sections)
            .chain([unread])
            .filter(|node| !node.span.range().is_empty())
            .peekable();

        let mut offset = 0;
        std::iter::from_fn(move || {
            let gap_end = nodes.peek().map_or(self.text().len(), |node| node.span.start());
            let next = if offset < gap_end {
                let (kind, length) = trivia(&self.text()[offset..gap_end]);
                token(kind, offset, offset + length)
            } else {
                nodes.next()?
            };
            offset = next.span.end();
            Some(next)
        })
    }

    fn header_tokens(&self, header: usize) -> impl Iterator<Item = Token> {
        let name = self.tree.headers[header].name;
        let is_closed = self.text()[name.end()..].starts_with(']');
        [
            token(TokenKind::OpenBracket, name.start() - 1, name.start()),
            token(TokenKind::SectionName, name.start(), name.end()),
            token(TokenKind::CloseBracket, name.end(), name.end() + usize::from(is_closed)),
        ]
        .into_iter()
    }

    /// Spaces are left out, so that they fall into the gaps between nodes. There a CR and the LF after
    /// it become one token.
    fn entry_tokens(&self, entry: usize) -> impl Iterator<Item = Token> {
        let bounds = self.tree.bounds_of(entry);
        (0..bounds.len() - 1).flat_map(move |index| {
            let cell = tree::cell(bounds, index);
            let mut offset = cell.start();
            let separator = (index > 0).then(|| {
                let is_equals = self.text().as_bytes()[offset - 1] == b'=';
                token(
                    if is_equals { TokenKind::Equals } else { TokenKind::Comma },
                    offset - 1,
                    offset,
                )
            });
            let pieces = Pieces::new(&self.text()[cell.range()], cell.end() == self.live_end);
            let pieces = pieces.map(move |(kind, piece)| {
                offset += piece.len();
                token(kind, offset - piece.len(), offset)
            });
            separator.into_iter().chain(pieces.filter(|piece| piece.kind != TokenKind::Space))
        })
    }
}

fn token(kind: TokenKind, start: usize, end: usize) -> Token {
    Token { kind, span: Span::new(start, end) }
}
