//! Decodes a file's bytes into text, and gives the same bytes back.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::encoding::{CodePage, Encoding};
use crate::options::Options;

/// Text from [`decode`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The text, without a byte-order mark. Bytes that are not valid read as U+FFFD.
    pub text: Cow<'a, str>,
    /// The encoding that it was read in.
    pub encoding: Encoding,
    /// Whether that encoding is a guessed code page.
    pub is_guess: bool,
}

/// Decodes a file as [`Document::parse_with`](crate::Document::parse_with) does, without parsing it.
///
/// ```
/// let decoded = inf_core::decode(b"\xff\xfeh\0i\0", &inf_core::Options::new());
/// assert_eq!((&*decoded.text, decoded.encoding), ("hi", inf_core::Encoding::Utf16Le));
/// ```
pub fn decode<'a>(bytes: &'a [u8], options: &Options) -> Decoded<'a> {
    let Source { text, encoding, is_guess, .. } = Source::detect(bytes.into(), options.codepage);
    Decoded { text, encoding, is_guess }
}

/// Decoded text, with what it takes to give the input back.
#[derive(Clone, Debug)]
pub(crate) struct Source<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) encoding: Encoding,
    pub(crate) has_bom: bool,
    pub(crate) is_guess: bool,
    pub(crate) has_errors: bool,
    /// The input, kept only where encoding the text again might not give it.
    original: Option<Cow<'a, [u8]>>,
}

impl<'a> Source<'a> {
    pub(crate) fn from_text(text: &'a str) -> Self {
        let body = text.strip_prefix('\u{feff}');
        Self::exact(body.unwrap_or(text).into(), Encoding::Utf8, body.is_some())
    }

    fn exact(text: Cow<'a, str>, encoding: Encoding, has_bom: bool) -> Self {
        Self { text, encoding, has_bom, is_guess: false, has_errors: false, original: None }
    }

    pub(crate) fn detect(bytes: Cow<'a, [u8]>, codepage: Option<CodePage>) -> Self {
        let unicode = [Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Utf8];
        if let Some(encoding) = unicode.into_iter().find(|e| bytes.starts_with(e.bom())) {
            return Self::decode(bytes, encoding, true);
        }
        let mut is_guess = false;
        let encoding = match (unmarked_utf16(&bytes), codepage) {
            (Some(utf16), _) => utf16,
            (None, Some(page)) if page.codec == encoding_rs::UTF_8 => Encoding::Utf8,
            (None, Some(page)) => Encoding::CodePage(page),
            (None, None) if bytes.is_ascii() => Encoding::Ascii,
            (None, None) if str::from_utf8(&bytes).is_ok() => Encoding::Utf8,
            (None, None) => {
                is_guess = true;
                guess(&bytes)
            }
        };
        Self { is_guess, ..Self::decode(bytes, encoding, false) }
    }

    pub(crate) fn decode(bytes: Cow<'a, [u8]>, encoding: Encoding, has_bom: bool) -> Self {
        let bom_length = if has_bom { encoding.bom().len() } else { 0 };
        let body = &bytes[bom_length..];
        let is_already_text = match encoding {
            Encoding::Ascii | Encoding::Utf8 => true,
            Encoding::CodePage(_) => body.is_ascii(),
            Encoding::Utf16Le | Encoding::Utf16Be => false,
        };
        let bytes = match is_already_text {
            false => bytes,
            true => match reuse_as_text(bytes, bom_length) {
                Ok(text) => return Self::exact(text, encoding, has_bom),
                Err(bytes) => bytes,
            },
        };
        if encoding == Encoding::Utf16Le
            && let Some(text) = decode_utf16le(&bytes[bom_length..])
        {
            return Self::exact(text.into(), encoding, has_bom);
        }
        let (text, has_errors) = encoding.codec().decode_without_bom_handling(&bytes[bom_length..]);
        let text = Cow::Owned(text.into_owned());
        // Double-byte code pages have several spellings for some characters.
        let original = (has_errors || matches!(encoding, Encoding::CodePage(_))).then_some(bytes);
        Self { text, encoding, has_bom, is_guess: false, has_errors, original }
    }

    pub(crate) fn bom(&self) -> &'static [u8] {
        if self.has_bom { self.encoding.bom() } else { b"" }
    }

    pub(crate) fn to_bytes(&self) -> Cow<'_, [u8]> {
        if let Some(original) = &self.original {
            return Cow::Borrowed(original);
        }
        let body = self.encoding.encode(&self.text).expect("only encodable text drops its input");
        if self.has_bom { [self.bom(), &body].concat().into() } else { body }
    }

    pub(crate) fn into_owned(self) -> Source<'static> {
        Source {
            text: self.text.into_owned().into(),
            original: self.original.map(|bytes| bytes.into_owned().into()),
            ..self
        }
    }
}

/// Takes UTF-8 as text without copying it, or hands it back if it is not valid.
fn reuse_as_text(bytes: Cow<'_, [u8]>, bom_length: usize) -> Result<Cow<'_, str>, Cow<'_, [u8]>> {
    match bytes {
        Cow::Borrowed(slice) => str::from_utf8(&slice[bom_length..]).map(Cow::from).or(Err(bytes)),
        Cow::Owned(vector) => {
            let mut text = String::from_utf8(vector).map_err(|error| error.into_bytes())?;
            text.drain(..bom_length);
            Ok(text.into())
        }
    }
}

/// Decodes well-formed UTF-16LE. Blocks that are all ASCII, as most are, are only narrowed.
fn decode_utf16le(bytes: &[u8]) -> Option<String> {
    const BLOCK: usize = 64;
    let (mut units, []) = bytes.as_chunks::<2>() else { return None };
    let mut text = Vec::with_capacity(units.len());
    while !units.is_empty() {
        if let Some((block, rest)) = units.split_first_chunk::<BLOCK>()
            && block.iter().fold(0, |bits, unit| bits | u16::from_le_bytes(*unit)) < 0x80
        {
            text.extend(block.iter().map(|unit| u16::from_le_bytes(*unit) as u8));
            units = rest;
            continue;
        }
        let mut letters = char::decode_utf16(units.iter().copied().map(u16::from_le_bytes));
        let mut taken = 0;
        while taken < BLOCK
            && let Some(letter) = letters.next()
        {
            let letter = letter.ok()?;
            taken += letter.len_utf16();
            match letter {
                '\0'..='\x7f' => text.push(letter as u8),
                _ => text.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        units = &units[taken..];
    }
    String::from_utf8(text).ok()
}

/// INF syntax is ASCII, so UTF-16 shows as zeros in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    memchr::memchr(0, sample)?;
    let units = sample.as_chunks::<2>().0;
    let count = |test: fn(&&[u8; 2]) -> bool| units.iter().filter(test).count();
    let little = count(|unit| unit[0] != 0 && unit[1] == 0);
    let big = count(|unit| unit[0] == 0 && unit[1] != 0);
    let least = (count(|unit| **unit != [0, 0]) / 16).max(3);
    if little > least && little > 4 * big {
        Some(Encoding::Utf16Le)
    } else if big > least && big > 4 * little {
        Some(Encoding::Utf16Be)
    } else {
        None
    }
}

/// Text in a code page forms a valid UTF-8 sequence only now and then, by chance.
fn is_damaged_utf8(mut bytes: &[u8]) -> bool {
    const MOST_ERRORS: usize = 16;
    let (mut sequences, mut errors) = (0, 0);
    while errors <= MOST_ERRORS {
        bytes = &bytes[encoding_rs::Encoding::ascii_valid_up_to(bytes)..];
        let Some(chunk) = bytes.utf8_chunks().next() else { break };
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        errors += usize::from(!chunk.invalid().is_empty());
        bytes = &bytes[chunk.valid().len() + chunk.invalid().len()..];
    }
    errors <= MOST_ERRORS && sequences > 2 * errors
}

fn guess(bytes: &[u8]) -> Encoding {
    /// The detector is a hundred times slower than the parser, and learns nothing from ASCII.
    const SAMPLE_SIZE: usize = 512;
    if is_damaged_utf8(bytes) {
        return Encoding::Utf8;
    }
    let mut sample = Vec::with_capacity(SAMPLE_SIZE);
    let mut rest = bytes;
    while sample.len() < SAMPLE_SIZE {
        let next = encoding_rs::Encoding::ascii_valid_up_to(rest);
        if next == rest.len() {
            break;
        }
        let before = &rest[next.saturating_sub(8)..next];
        let line = &rest[next..rest.len().min(next + SAMPLE_SIZE)];
        let length = memchr::memchr(b'\n', line).map_or(line.len(), |end| end + 1);
        sample.extend_from_slice(before);
        sample.extend_from_slice(&line[..length]);
        rest = &rest[next + length..];
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    let page = CodePage::ansi_for(detector.guess(None, Utf8Detection::Deny));
    // A file with many languages has a code page for each. Its main text is nearly always Western.
    let fits = page.codec.is_single_byte()
        || page.codec.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    Encoding::CodePage(if fits { page } else { CodePage::ansi_for(encoding_rs::WINDOWS_1252) })
}
