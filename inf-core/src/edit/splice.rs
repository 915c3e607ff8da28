//! Applies replacements of text to the bytes behind it.

use std::ops::Range;

use crate::decode::Source;
use crate::document::Document;
use crate::edit::error::EditError;
use crate::limits::Limit;

/// Replaces a range of the text.
pub(super) struct Splice {
    range: Range<usize>,
    text: String,
}

impl Splice {
    pub(super) fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

/// Makes `splices`, which are in order and do not overlap.
pub(super) fn apply(
    document: &Document<'_>,
    splices: Vec<Splice>,
) -> Result<Document<'static>, EditError> {
    let (source, encoding) = (&document.source, document.encoding());
    let old_bytes = source.to_bytes();
    let mut cursor = ByteCursor::new(source, &old_bytes);
    let (mut text, mut bytes) = (String::new(), Vec::new());
    let (mut text_copied, mut bytes_copied) = (0, 0);
    for splice in splices {
        let Some(encoded) = encoding.encode(&splice.text) else {
            return Err(EditError::Unencodable { text: splice.text.trim().to_owned(), encoding });
        };
        text.push_str(&source.text[text_copied..splice.range.start]);
        text.push_str(&splice.text);
        let start = cursor.seek(splice.range.start);
        bytes.extend_from_slice(old_bytes.get(bytes_copied..start).ok_or(EditError::DamagedText)?);
        bytes.extend_from_slice(&encoded);
        (text_copied, bytes_copied) = (splice.range.end, cursor.seek(splice.range.end));
    }
    text.push_str(&source.text[text_copied..]);
    bytes.extend_from_slice(&old_bytes[bytes_copied..]);

    document.options.limits().check(Limit::FileSize, bytes.len() as u64)?;
    let mut edited = Source::decode(bytes.into(), encoding, source.has_bom);
    edited.is_guess = source.is_guess;
    if edited.text != text {
        return Err(EditError::DamagedText);
    }
    Ok(Document::from_source(edited, &document.options)?)
}

/// Finds the byte offset of a text offset by decoding again, so damaged input maps too.
struct ByteCursor<'a> {
    source: &'a Source<'a>,
    bytes: &'a [u8],
    decoder: encoding_rs::Decoder,
    read: usize,
    written: usize,
}

impl<'a> ByteCursor<'a> {
    fn new(source: &'a Source<'a>, bytes: &'a [u8]) -> Self {
        let decoder = source.encoding.codec().new_decoder_without_bom_handling();
        Self { source, bytes, decoder, read: source.bom().len(), written: 0 }
    }

    /// Offsets must not decrease from one call to the next.
    fn seek(&mut self, offset: usize) -> usize {
        if offset == self.source.text.len() {
            return self.bytes.len();
        }
        let mut scratch = [0; 4096];
        while self.written < offset && self.read < self.bytes.len() {
            // A byte decodes to three at most, so these steps slow to one byte near the offset.
            let step =
                ((offset - self.written) / 8).clamp(1, 1024).min(self.bytes.len() - self.read);
            let input = &self.bytes[self.read..self.read + step];
            let (_, read, written, _) = self.decoder.decode_to_utf8(input, &mut scratch, false);
            self.read += read;
            self.written += written;
        }
        // A broken sequence is only reported together with the character after it.
        let excess = self.source.text.get(offset..self.written).unwrap_or_default();
        let excess = self.source.encoding.encode(excess).map_or(0, |bytes| bytes.len());
        self.read.saturating_sub(excess)
    }
}
