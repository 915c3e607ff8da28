//! Turns offsets in the text into lines and columns.

/// A place in the text, as an editor counts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The character in that line, from 1.
    pub column: u32,
}

/// The position at every `STRIDE`th byte. A look-up costs the same however long the lines are.
#[derive(Clone, Debug)]
pub(crate) struct Checkpoints(Vec<Position>);

const STRIDE: usize = 2048;

impl Checkpoints {
    pub(crate) fn new(text: &str) -> Self {
        let mut position = Position { line: 1, column: 1 };
        let mut positions = Vec::with_capacity(text.len() / STRIDE + 1);
        positions.push(position);
        for block in text.as_bytes().as_chunks::<STRIDE>().0 {
            position = advance(position, block);
            positions.push(position);
        }
        Self(positions)
    }

    pub(crate) fn position(&self, text: &str, offset: usize) -> Position {
        let offset = offset.min(text.len());
        advance(self.0[offset / STRIDE], &text.as_bytes()[offset - offset % STRIDE..offset])
    }
}

fn advance(from: Position, bytes: &[u8]) -> Position {
    let characters = |bytes: &[u8]| bytes.iter().filter(|&byte| byte & 0xc0 != 0x80).count() as u32;
    match memchr::memrchr(b'\n', bytes) {
        Some(last) => Position {
            line: from.line + memchr::memchr_iter(b'\n', bytes).count() as u32,
            column: 1 + characters(&bytes[last + 1..]),
        },
        None => Position { line: from.line, column: from.column + characters(bytes) },
    }
}
