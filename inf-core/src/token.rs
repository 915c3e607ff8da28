//! The kinds of token that INF text is made of.

use crate::scan::is_space;
use crate::span::Span;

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

/// A piece of a document's text. See [`Document::tokens`](crate::Document::tokens).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is. The span is never empty.
    pub span: Span,
}

/// The kind and length of the first token in `text`, which lies between the tree's nodes.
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
