//! The leaf scanners under the grammar. This is where parsing spends its time.

use wide::u8x16;

/// The length of the prefix of `input` that holds none of `stops`.
///
/// Most fields are shorter than one vector, too short to pay for a call into `memchr`.
#[inline(always)]
pub(crate) fn length_before<const N: usize>(stops: [u8; N], input: &[u8]) -> usize {
    let mut length = 0;
    while let Some(block) = input[length..].first_chunk::<16>() {
        let block = u8x16::from_array(*block);
        let hit = |hits, stop| hits | block.simd_eq(u8x16::splat(stop));
        let hits = stops.into_iter().fold(u8x16::splat(0), hit).to_bitmask();
        if hits != 0 {
            return length + hits.trailing_zeros() as usize;
        }
        length += 16;
    }
    length + input[length..].iter().take_while(|byte| !stops.contains(byte)).count()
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
