//! Numbers and bytes, as SetupAPI reads them from fields.

use crate::text::strip_prefix;

/// The number that `text` starts with, and whether that is all of `text` and at most `max`.
/// Too large a number gives `max`, and a negative one wraps.
pub(crate) fn leading(text: &str, max: u64) -> Option<(u64, bool)> {
    if let [digit @ b'0'..=b'9'] = text.as_bytes() {
        return Some((u64::from(digit - b'0'), true));
    }
    let text = text.trim_ascii();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (radix, digits) = strip_prefix(unsigned, "0x").map_or((10, unsigned), |hex| (16, hex));
    let length = digits.bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count();
    if length == 0 {
        return (radix == 16).then_some((0, false));
    }
    Some(match u64::from_str_radix(&digits[..length], radix) {
        Ok(value) if value <= max => {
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
    let digit = |byte: u8| char::from(byte).to_digit(16).map(|digit| digit as u8);
    let digits = strip_prefix(text, "0x").unwrap_or(text);
    digits.bytes().try_fold(0u8, |value, byte| Some(value.checked_mul(16)? + digit(byte)?))
}
