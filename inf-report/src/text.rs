//! Text from a package, made fit to show.

use inf_core::display::{plural, show_invisible};

/// A cell shows this many characters, and says how many more there are.
const LONGEST: usize = 2000;

/// Shows each invisible character as its code point, such as `<U+202E>`, and cuts long text short.
/// Escaping for HTML is the template's job.
pub(crate) fn visible(text: &str) -> String {
    let Some((end, _)) = text.char_indices().nth(LONGEST) else {
        return show_invisible(text).into();
    };
    let more = count(text[end..].chars().count(), "character");
    format!("{}… ({more} more)", show_invisible(&text[..end]))
}

/// The folder, with its last slash, and the file's name.
pub(crate) fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind(['/', '\\']).map_or(0, |slash| slash + 1))
}

/// A number with commas between its thousands.
pub(crate) fn number(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", self::number(number / 1000), number % 1000),
    }
}

/// A count and its noun, with the number written as [`number`] writes it.
pub(crate) fn count(amount: usize, noun: &str) -> String {
    plural(amount, noun).replacen(&amount.to_string(), &number(amount), 1)
}
