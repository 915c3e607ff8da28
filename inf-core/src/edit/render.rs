//! Writes values so that they read back unchanged.

use crate::diagnose::MAX_SECTION_NAME;
use crate::edit::error::EditError;
use crate::value::MAX_FIELD_LENGTH;

fn check(text: &str, most: usize, too_long: &'static str) -> Result<(), EditError> {
    if text.contains(['\n', '\r', '\0', '\x1a']) {
        return Err(unwritable(text, "INF syntax has no escape for a line end, NUL or Ctrl-Z"));
    }
    if text.encode_utf16().nth(most).is_some() { Err(unwritable(text, too_long)) } else { Ok(()) }
}

fn unwritable(text: &str, reason: &'static str) -> EditError {
    EditError::Unwritable { text: text.chars().take(60).collect(), reason }
}

pub(super) fn section_name(name: &str) -> Result<&str, EditError> {
    check(name, MAX_SECTION_NAME, "a section name has at most 255 characters")?;
    if name.contains(']') {
        Err(unwritable(name, "a section name cannot hold ]"))
    } else {
        Ok(name)
    }
}

/// A key or field, in quotes if it needs them or `prefer_quotes` asks.
pub(super) fn value(text: &str, prefer_quotes: bool) -> Result<String, EditError> {
    check(text, MAX_FIELD_LENGTH, "Windows cuts a value at 4096 characters")?;
    let is_special = |letter: char| letter.is_whitespace() || "\",;=[\u{feff}".contains(letter);
    let needs_quotes = text.contains(is_special) || text.ends_with('\\');
    Ok(if needs_quotes || prefer_quotes { quoted(text) } else { text.to_owned() })
}

pub(super) fn values(texts: &[String], separator: &str) -> Result<String, EditError> {
    let rendered: Result<Vec<_>, _> = texts.iter().map(|text| value(text, false)).collect();
    Ok(rendered?.join(separator))
}

pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
