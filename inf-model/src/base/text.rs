//! Small helpers for ASCII keywords in text of any letter case.

#[inline]
pub(crate) fn strip_prefix<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

#[inline]
pub(crate) fn strip_suffix<'t>(text: &'t str, suffix: &str) -> Option<&'t str> {
    let (rest, tail) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
    tail.eq_ignore_ascii_case(suffix).then_some(rest)
}

/// The last part of a Windows or Unix path.
pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit(['\\', '/', ':']).next().unwrap_or(path)
}

/// A name up to its first dot.
pub(crate) fn stem(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

pub(crate) fn non_empty<T: AsRef<str>>(text: T) -> Option<T> {
    (!text.as_ref().is_empty()).then_some(text)
}

/// Joins path parts with single backslashes, leaving out empty parts and `.`.
pub(crate) fn join_path<'t>(parts: impl IntoIterator<Item = &'t str>) -> String {
    let names = parts.into_iter().flat_map(|part| part.split(['\\', '/']));
    let mut path = String::with_capacity(32);
    for name in names.filter(|name| !matches!(*name, "" | ".")) {
        if !path.is_empty() {
            path.push('\\');
        }
        path.push_str(name);
    }
    path
}

/// Whether a driver build would replace the text in a template: `$NAME$`, `@NAME@` or `INX_NAME`.
pub(crate) fn is_placeholder(text: &str) -> bool {
    text.contains(['$', '@']) || text.contains("INX_")
}

/// Under this name, serde does not take a field for one that borrows from its input.
pub(crate) type StaticText = &'static str;
