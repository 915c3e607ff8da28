//! Keeps a package's text from giving commands to the CI runner that logs the output.
//!
//! GitHub's runner obeys a line that starts with `::` after any blanks, and `##[` anywhere in a line.
//! Azure's obeys `##vso[`, and TeamCity's `##teamcity[`. Everything that is printed passes through
//! here, so no command or format has to think of them.

use std::io::{self, Write};

/// What is written for the last character of a marker: a `:` or a `[`.
#[derive(Clone, Copy)]
pub(crate) struct Escapes {
    colon: &'static str,
    bracket: &'static str,
}

impl Escapes {
    pub(crate) const TEXT: Self = Self { colon: "<U+003A>", bracket: "<U+005B>" };
    pub(crate) const HTML: Self = Self { colon: "&#58;", bracket: "&#91;" };
    pub(crate) const JSON: Self = Self { colon: r"\u003a", bracket: r"\u005b" };
    /// For output whose lines are our own commands, in which a package's line ends are escaped.
    pub(crate) const COMMANDS: Self = Self { colon: ":", ..Self::TEXT };
}

/// How much of a marker has gone by.
#[derive(Clone, Copy, PartialEq)]
enum Seen {
    Nothing,
    LineStart,
    Colon,
    Hash,
    /// `##`, and perhaps some letters.
    Hashes,
    Marker,
}

impl Seen {
    fn then(self, byte: u8) -> Self {
        match (self, byte) {
            (_, b'\n' | b'\r') => Self::LineStart,
            (Self::Colon, b':') | (Self::Hashes, b'[') => Self::Marker,
            (Self::LineStart, b':') => Self::Colon,
            (Self::Hash | Self::Hashes, b'#') => Self::Hashes,
            (_, b'#') => Self::Hash,
            (Self::Marker, _) => Self::Nothing,
            // A runner passes over blanks and invisible characters from beyond ASCII too.
            (_, 0x80..)
            | (Self::LineStart, b' ' | b'\t' | 0x0b | 0x0c)
            | (Self::Hashes, b'a'..=b'z' | b'A'..=b'Z') => self,
            _ => Self::Nothing,
        }
    }
}

/// A writer that escapes the last character of each marker.
pub(crate) struct Guard<W> {
    pub(super) inner: W,
    escapes: Escapes,
    seen: Seen,
}

impl<W> Guard<W> {
    pub(crate) fn new(inner: W, escapes: Escapes) -> Self {
        Self { inner, escapes, seen: Seen::LineStart }
    }
}

impl<W: Write> Write for Guard<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (mut written, mut at) = (0, 0);
        loop {
            if self.seen == Seen::Nothing {
                let rest = &bytes[at..];
                at += memchr::memchr3(b'#', b'\n', b'\r', rest).unwrap_or(rest.len());
            }
            let Some(&byte) = bytes.get(at) else { break };
            self.seen = self.seen.then(byte);
            if self.seen == Seen::Marker {
                let escape = if byte == b':' { self.escapes.colon } else { self.escapes.bracket };
                self.inner.write_all(&bytes[written..at])?;
                self.inner.write_all(escape.as_bytes())?;
                written = at + 1;
            }
            at += 1;
        }
        self.inner.write_all(&bytes[written..])?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

/// The first line that has a marker and then a command's name. A comment such as `:: About` is none.
pub(super) fn line_with_command(bytes: &[u8]) -> Option<usize> {
    let mut seen = Seen::LineStart;
    let at = bytes.iter().position(|&byte| {
        let before = seen;
        seen = seen.then(byte);
        before == Seen::Marker && byte.is_ascii_alphabetic()
    })?;
    Some(memchr::memchr_iter(b'\n', &bytes[..at]).count() + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_marker_is_escaped_wherever_the_writes_are_cut() {
        let text = "::a\n \u{a0}::b\r:\u{200b}:c a::d ###[e ##vso[f ## [g #[h";
        let safe = ":&#58;a\n \u{a0}:&#58;b\r:\u{200b}&#58;c a::d ###&#91;e ##vso&#91;f ## [g #[h";
        for size in 1..=text.len() {
            let mut guard = Guard::new(Vec::new(), Escapes::HTML);
            text.as_bytes().chunks(size).for_each(|piece| guard.write_all(piece).unwrap());
            assert_eq!(String::from_utf8(guard.inner).unwrap(), safe);
        }
    }
}
