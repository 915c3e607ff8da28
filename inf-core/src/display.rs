//! Helpers for showing text to people, shared by everything that prints what a package holds.

use std::borrow::Cow;

/// A count with its noun, which gains an `s` unless the count is one.
///
/// ```
/// use inf_core::display::plural;
///
/// assert_eq!([0, 1, 2].map(|count| plural(count, "file")), ["0 files", "1 file", "2 files"]);
/// ```
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Whether a character acts on the text around it: a control character, a line or paragraph
/// separator, or a mark that changes the direction of writing.
pub fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether a character shows as nothing, so that two different names can look the same.
fn is_invisible(letter: char) -> bool {
    is_control(letter)
        || matches!(letter, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}'
            | '\u{17b5}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{206f}'
            | '\u{3164}' | '\u{feff}' | '\u{ffa0}' | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e0fff}')
}

/// Writes each [control](is_control) or invisible character as its code point.
///
/// ```
/// assert_eq!(inf_core::display::show_invisible("a\u{200b}b\n"), "a<U+200B>b<U+000A>");
/// ```
pub fn show_invisible(text: &str) -> Cow<'_, str> {
    show_code_points(text, is_invisible)
}

/// Writes each [control](is_control) character as its code point, except for line feeds. This suits
/// data for other programs, where a harmless invisible character should stay as it is.
///
/// ```
/// assert_eq!(inf_core::display::show_controls("\x1b\u{200b}\n"), "<U+001B>\u{200b}\n");
/// ```
pub fn show_controls(text: &str) -> Cow<'_, str> {
    show_code_points(text, |letter| letter != '\n' && is_control(letter))
}

fn show_code_points(text: &str, is_shown: impl Fn(char) -> bool) -> Cow<'_, str> {
    // Nearly all text is printable ASCII, which a loop without an early exit checks fastest.
    let is_printable = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_printable || !text.contains(&is_shown) {
        return text.into();
    }
    let show = |letter: char| {
        if is_shown(letter) { format!("<U+{:04X}>", u32::from(letter)) } else { letter.into() }
    };
    text.chars().map(show).collect::<String>().into()
}
