//! Reads and compares names, numbers and paths in any letter case, as Windows does.

use inf_core::Entry;
use inf_model::syntax::COMPANIONS;

pub(crate) fn is(text: Option<&str>, wanted: &str) -> bool {
    text.is_some_and(|text| text.eq_ignore_ascii_case(wanted))
}

pub(crate) fn is_any(text: Option<&str>, wanted: &[&str]) -> bool {
    wanted.iter().any(|wanted| is(text, wanted))
}

/// Whether the line starts with the root of a registry key.
pub(crate) fn is_registry_line(entry: Entry<'_>) -> bool {
    let roots = ["HKR", "HKLM", "HKCR", "HKCU", "HKU"];
    entry.key().is_none() && entry.field(0).is_some_and(|it| is_any(Some(&it.value()), &roots))
}

/// Whether the section is `[Strings]` or one of its translations.
pub(crate) fn is_strings(section: &str) -> bool {
    is(section.split('.').next(), "Strings")
}

/// What follows `prefix`.
pub(crate) fn after<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// What comes before `suffix`.
pub(crate) fn before<'t>(text: &'t str, suffix: &str) -> Option<&'t str> {
    let (rest, tail) = text.split_at_checked(text.len().checked_sub(suffix.len())?)?;
    tail.eq_ignore_ascii_case(suffix).then_some(rest)
}

/// A well-formed decimal or `0x` number.
pub(crate) fn number(text: &str) -> Option<u32> {
    after(text, "0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16)).ok()
}

/// The `%dirid%` that a path starts with.
pub(crate) fn dirid(path: &str) -> Option<i32> {
    path.trim_start_matches('"').strip_prefix('%')?.split_once('%')?.0.parse().ok()
}

/// Whether a path starts with dirid 13, which is the package's folder in the driver store.
pub(crate) fn is_in_store(path: &Option<String>) -> bool {
    path.as_deref().is_some_and(|path| path.starts_with("%13%"))
}

/// Whether the text is a GUID in braces.
pub(crate) fn is_guid(text: &str) -> bool {
    text.starts_with('{') && uuid::Uuid::try_parse(text).is_ok()
}

pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit(['\\', '/']).next().unwrap_or(path)
}

/// A name up to its first dot.
pub(crate) fn stem(name: &str) -> &str {
    name.split('.').next().unwrap_or(name)
}

/// The ending that makes a section a companion, such as `.Services`.
pub(crate) fn companion(section: &str) -> Option<&'static str> {
    COMPANIONS.iter().copied().find(|ending| before(section, ending).is_some())
}

/// An install section's name without an ending such as `.NTamd64`, which is how a model names it.
pub(crate) fn without_platform(section: &str) -> &str {
    let platforms = ["NT", "NTx86", "NTamd64", "NTarm", "NTarm64", "NTia64", "NT$ARCH$"];
    section.rsplit_once('.').filter(|it| is_any(Some(it.1), &platforms)).map_or(section, |it| it.0)
}
