//! Keeps text from a file from acting on the terminal or the spreadsheet that shows it.

use std::borrow::Cow;

/// Control characters, and the marks that reorder text.
pub(crate) fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub(crate) fn is_plain_ascii(text: &str) -> bool {
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
}

/// Shows each active character as its code point, such as `<U+001B>`.
pub(crate) fn for_terminal(text: &str) -> Cow<'_, str> {
    if is_plain_ascii(text) || !text.contains(is_active) {
        return text.into();
    }
    let show = |letter: char| {
        if is_active(letter) { format!("<U+{:04X}>", u32::from(letter)) } else { letter.into() }
    };
    text.chars().map(show).collect::<String>().into()
}

/// Also puts an apostrophe before text that a spreadsheet would run as a formula.
pub(crate) fn for_csv(text: &str) -> Cow<'_, str> {
    let text = match text.contains('\n') {
        true => text.split('\n').map(for_terminal).collect::<Vec<_>>().join("\n").into(),
        false => for_terminal(text),
    };
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}").into()
    } else {
        text
    }
}
