//! The tree as a stream of tokens that covers every byte of the text.

use crate::scan::is_space;
use crate::value::Pieces;
use crate::{Document, Span, tree};

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// The `[` of a header.
    OpenBracket,
    /// The name in a header.
    SectionName,
    /// The `]` of a header.
    CloseBracket,
    /// The `=` after a key.
    Equals,
    /// The `,` between fields.
    Comma,
    /// An unquoted part of a key or field.
    Text,
    /// A quoted part of a key or field, with its quotes.
    Quoted,
    /// White space that is not part of a value.
    Space,
    /// LF or CRLF.
    Newline,
    /// From a `;` to the end of its line.
    Comment,
    /// The backslash that joins two lines, with the spaces before it.
    Continuation,
    /// Text that Windows skips: after a header on its line, or from Ctrl-Z on.
    Ignored,
}

impl TokenKind {
    /// The kind in snake case, such as `"section_name"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::OpenBracket => "open_bracket",
            Self::SectionName => "section_name",
            Self::CloseBracket => "close_bracket",
            Self::Equals => "equals",
            Self::Comma => "comma",
            Self::Text => "text",
            Self::Quoted => "quoted",
            Self::Space => "space",
            Self::Newline => "newline",
            Self::Comment => "comment",
            Self::Continuation => "continuation",
            Self::Ignored => "ignored",
        }
    }
}

/// A piece of a document's text. See [`Document::tokens`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is. Never empty.
    pub span: Span,
}

/// The first token of text that the tree has no node for.
pub(crate) fn trivia(text: &str) -> (TokenKind, usize) {
    let before_newline = |length: usize| match &text.as_bytes()[length - 1..] {
        [b'\r', b'\n', ..] => length - 1,
        _ => length,
    };
    let run = |kind, ends: fn(char) -> bool| {
        (kind, before_newline(text.find(ends).unwrap_or(text.len())))
    };
    match text.as_bytes() {
        [b'\n', ..] => (TokenKind::Newline, 1),
        [b'\r', b'\n', ..] => (TokenKind::Newline, 2),
        [b';', ..] => run(TokenKind::Comment, |letter| letter == '\n'),
        _ if text.starts_with(is_space) => run(TokenKind::Space, |letter| !is_space(letter)),
        _ => run(TokenKind::Ignored, |letter| letter == '\n' || letter == ';'),
    }
}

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

    /// Spaces are left to the gaps, where a CR can join its LF.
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
