//! Numbers and bytes, as SetupAPI reads them from fields.

use crate::base::text::strip_prefix;

/// The number that `text` starts with, and whether that is all of `text` and at most `max`.
/// Too large a number gives `max`, and a negative one wraps.
pub(crate) fn leading(text: &str, max: u64) -> Option<(u64, bool)> {
    let text = text.trim_ascii();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (radix, digits) = strip_prefix(unsigned, "0x").map_or((10, unsigned), |hex| (16, hex));
    let (mut value, mut length) = (Some(0u64), 0);
    for digit in digits.bytes().map_while(|byte| digit(byte, radix)) {
        value = value.and_then(|value| value.checked_mul(radix.into())?.checked_add(digit.into()));
        length += 1;
    }
    if length == 0 {
        return (radix == 16).then_some((0, false));
    }
    Some(match value {
        Some(value) if value <= max => {
            let value = if text.starts_with('-') { value.wrapping_neg() & max } else { value };
            (value, length == digits.len())
        }
        _ => (max, false),
    })
}

/// The 32-bit number that `text` is.
pub(crate) fn exact(text: &str) -> Option<u32> {
    leading(text, u32::MAX.into()).and_then(|(value, is_whole)| is_whole.then_some(value as u32))
}

/// A byte of binary data: always hexadecimal, with or without `0x`. An empty field is zero.
#[inline]
pub(crate) fn hex_byte(text: &str) -> Option<u8> {
    let digits = strip_prefix(text, "0x").unwrap_or(text);
    digits.bytes().try_fold(0u8, |value, byte| Some(value.checked_mul(16)? + digit(byte, 16)?))
}

fn digit(byte: u8, radix: u32) -> Option<u8> {
    char::from(byte).to_digit(radix).map(|value| value as u8)
}
