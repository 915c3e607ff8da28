//! Searches text a block at a time with vector instructions. Parsing spends most of its time here.

use std::ops::Range;

use wide::u8x16;

const BLOCK: usize = 32;

/// One bit for each byte of `block` that passes `test`.
#[inline(always)]
fn bits(block: &[u8; BLOCK], test: impl Fn(u8x16) -> u8x16) -> u32 {
    let mut hits = 0;
    for (half, bytes) in block.as_chunks().0.iter().enumerate() {
        hits |= test(u8x16::from_array(*bytes)).to_bitmask() << (16 * half);
    }
    hits
}

/// One bit for each byte of `block` that is among `wanted`.
#[inline(always)]
pub(crate) fn find<const N: usize>(wanted: [u8; N], block: &[u8; BLOCK]) -> u32 {
    bits(block, |bytes| {
        let mut equal = u8x16::splat(0);
        for byte in wanted {
            equal |= bytes.simd_eq(u8x16::splat(byte));
        }
        equal
    })
}

/// The length of the prefix of `input` that holds none of `stops`.
///
/// Most fields are shorter than one block, too short to pay for a call into `memchr`.
#[inline(always)]
pub(crate) fn length_before<const N: usize>(stops: [u8; N], input: &[u8]) -> usize {
    let mut length = 0;
    while let Some(block) = input[length..].first_chunk() {
        match find(stops, block) {
            0 => length += BLOCK,
            hits => return length + hits.trailing_zeros() as usize,
        }
    }
    length + input[length..].iter().take_while(|byte| !stops.contains(byte)).count()
}

/// Whether the first `length` bytes of `onward` hold any of `wanted`. It may look at the bytes after.
#[inline(always)]
pub(crate) fn holds_any<const N: usize>(wanted: [u8; N], onward: &[u8], length: usize) -> bool {
    match onward.first_chunk() {
        Some(block) if length <= BLOCK => (find(wanted, block).trailing_zeros() as usize) < length,
        _ => length_before(wanted, &onward[..onward.len().min(length + BLOCK)]) < length,
    }
}

/// Where the value is in the cell of `length` bytes that starts `onward`, found without a loop.
/// `None` unless the cell is short and plain: printable ASCII, either bare or all in quotes.
#[inline(always)]
pub(crate) fn short_value(onward: &[u8], length: usize) -> Option<Range<usize>> {
    let block = onward.first_chunk().filter(|_| length <= BLOCK)?;
    let text = ((1u64 << length) - 1) as u32 & !find(*b" \t\r", block);
    let Some(last) = text.checked_ilog2() else { return Some(0..0) };
    let first = text.trailing_zeros();
    // Bytes outside ASCII have their top bit set already.
    let unprintable = bits(block, |bytes| bytes | (bytes - u8x16::splat(b' ')));
    let special = text & (unprintable | find(*b"\"", block));
    let (start, end) = (first as usize, last as usize);
    match (block[start], block[end]) {
        (b'"', b'"') if special == 1 << first | 1 << last && start < end => Some(start + 1..end),
        (_, last_byte) => (special == 0 && last_byte != b'\\').then_some(start..end + 1),
    }
}

pub(crate) const CTRL_Z: u8 = 0x1a;

/// Whether `text` is all ASCII, and whether it has a NUL or a Ctrl-Z. One pass answers both.
pub(crate) fn survey(text: &[u8]) -> (bool, bool) {
    let step =
        |(all, least): (u8, u8), &byte: &u8| (all | byte, least.min(byte).min(byte ^ CTRL_Z));
    let (all, least) = text.iter().fold((0, u8::MAX), step);
    (all.is_ascii(), least == 0)
}

/// What SetupAPI trims from a field: any white space, CR included, and NUL.
#[inline]
pub(crate) fn is_space(letter: char) -> bool {
    letter == '\0' || (letter.is_whitespace() && letter != '\n')
}

#[inline(always)]
fn is_ascii_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | 0 | 0x0b | 0x0c)
}

/// The length of the spaces that `text` starts with. `text` is whole UTF-8 characters.
#[inline(always)]
pub(crate) fn leading_spaces(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        match text.get(length) {
            Some(&byte) if is_ascii_space(byte) => length += 1,
            Some(0x80..) => match wide_space(|width| text[length..].get(..width)) {
                Some(width) => length += width,
                None => return length,
            },
            _ => return length,
        }
    }
}

/// `text` without the spaces that it ends with. `text` is whole UTF-8 characters.
#[inline(always)]
pub(crate) fn trim_end(mut text: &[u8]) -> &[u8] {
    loop {
        match text {
            [rest @ .., byte] if is_ascii_space(*byte) => text = rest,
            [.., 0x80..=0xff] => {
                match wide_space(|width| text.get(text.len().checked_sub(width)?..)) {
                    Some(width) => text = &text[..text.len() - width],
                    None => return text,
                }
            }
            _ => return text,
        }
    }
}

/// The width of a space outside ASCII, given a way to take that many bytes.
#[cold]
fn wide_space<'a>(take: impl Fn(usize) -> Option<&'a [u8]>) -> Option<usize> {
    [2, 3].into_iter().find(|&width| {
        let text = take(width).and_then(|bytes| str::from_utf8(bytes).ok());
        text.and_then(|text| text.parse().ok()).is_some_and(is_space)
    })
}

/// Whether unquoted text at the end of a line joins the next line to it.
#[inline(always)]
pub(crate) fn ends_in_backslash(text: &[u8]) -> bool {
    trim_end(text).last() == Some(&b'\\')
}
