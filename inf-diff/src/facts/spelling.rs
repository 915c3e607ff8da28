//! One spelling for each meaning of a field.
//!
//! Fields are known by their names in the model's JSON. One that no table names is compared as a
//! Windows name: in order, and in any letter case.

use serde_json::{Map, Value};

use super::acl;

/// Text that people read or that programs are given, so its letter case counts.
const EXACT: [&str; 16] = [
    "argument",
    "arguments",
    "condition",
    "data",
    "description",
    "display_name",
    "info_tip",
    "issuer",
    "manufacturer",
    "new",
    "option_desc",
    "provider",
    "reboot_message",
    "signer",
    "subgroup_name",
    "unit",
];
/// Paths that may be followed by arguments.
const COMMANDS: [&str; 2] = ["binary", "command"];
const VERSIONS: [&str; 3] = ["driver_version", "library_version", "version"];
const DESCRIPTORS: [&str; 2] = ["access", "security"];
/// Lists whose order has no effect.
const SETS: [&str; 22] = [
    "channels",
    "classes",
    "controls",
    "copy_files_only",
    "defaults",
    "dependencies",
    "device_data",
    "events",
    "exclude_from_select",
    "exclude_ids",
    "extensions",
    "icm_profiles",
    "imported_channels",
    "interactive_install",
    "layout_files",
    "properties",
    "providers",
    "request_additional_software",
    "required_privileges",
    "resources",
    "triggers",
    "values",
];
/// Fields that follow from others, or that only name a part of the package.
const DERIVED: [&str; 13] = [
    "binary_source",
    "component",
    "data_kind",
    "data_section",
    "documented",
    "expanded",
    "has_bad_date",
    "image_path",
    "is_extension",
    "is_inbox",
    "log_kind",
    "side",
    "trigger_kind",
];
const EXTENSIONS: [&str; 14] = [
    ".AX", ".BAT", ".BIN", ".CMD", ".CPL", ".DLL", ".DRV", ".EXE", ".ICO", ".INF", ".MSI", ".OCX",
    ".SYS", ".VXD",
];

/// Whether a change of `field` always comes with a change of another field of `fields`.
pub(crate) fn is_derived(fields: &Map<String, Value>, field: &str) -> bool {
    DERIVED.contains(&field)
        || (field == "type_code" && !fields.contains_key("data"))
        || field.strip_suffix("_path").is_some_and(|written| fields.contains_key(written))
}

/// What `field` means. A path counts by where it leads, and registry text by what is written.
pub(crate) fn meaning(fields: &Map<String, Value>, field: &str) -> String {
    let expanded = if field == "data" { "expanded".into() } else { format!("{field}_path") };
    let value = fields.get(&expanded).filter(|it| !it.is_null()).or(fields.get(field));
    value.map(|value| of_value(field, value)).unwrap_or_default()
}

fn of_value(field: &str, value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(false) if field == "pnp_lockdown" => String::new(),
        Value::Bool(_) | Value::Number(_) => value.to_string(),
        Value::String(text) => of_text(field, text),
        Value::Array(items) => {
            let mut items: Vec<_> = items.iter().map(|item| of_value(field, item)).collect();
            if SETS.contains(&field) {
                items.sort_unstable();
                items.dedup();
            }
            join(items)
        }
        Value::Object(fields) => {
            let own = fields.keys().filter(|field| !is_derived(fields, field));
            join(own.map(|field| meaning(fields, field)))
        }
    }
}

/// Joins parts so that no two lists give the same text.
pub(crate) fn join(parts: impl IntoIterator<Item: AsRef<str>>) -> String {
    parts.into_iter().fold(String::new(), |mut joined, part| {
        joined.extend([&part.as_ref().len().to_string(), ":", part.as_ref()]);
        joined
    })
}

fn of_text(field: &str, text: &str) -> String {
    match field {
        _ if DESCRIPTORS.contains(&field) => acl::meaning(text),
        _ if VERSIONS.contains(&field) => {
            version_numbers(text).map_or_else(|| fold(text), |numbers| format!("{numbers:?}"))
        }
        _ if COMMANDS.contains(&field) => fold_names(&without_store_folder(text)),
        "data" => fold_names(&without_store_folder(text)),
        _ if EXACT.contains(&field) => text.to_owned(),
        "uninstall_section" => "a section".to_owned(),
        "fields" => number(text).map_or_else(|| fold(text), |number| number.to_string()),
        _ => fold(&without_store_folder(text)),
    }
}

/// Upper case as Windows has it for names: one character for one.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_uppercase();
    }
    let upper = |letter: char| {
        let mut upper = letter.to_uppercase();
        match (upper.next(), upper.next()) {
            (Some(single), None) if single.is_ascii() == letter.is_ascii() => single,
            _ => letter,
        }
    };
    text.chars().map(upper).collect()
}

/// Folds the GUIDs and file names in text whose letter case may otherwise count, such as
/// `Acme.dll,EntryPoint` or a command line.
fn fold_names(text: &str) -> String {
    let fold_part = |part: &str| {
        let (name, rest) = part.split_at(name_length(part));
        fold(name) + rest
    };
    text.split_inclusive([',', ';']).map(fold_part).collect()
}

/// The length of the GUID, path or file name that `part` starts with.
fn name_length(part: &str) -> usize {
    let upper = part.to_ascii_uppercase();
    let bare = upper.trim_matches([',', ';', ' ', '"']);
    let is_guid = bare.len() == 38 && bare.starts_with('{') && bare.ends_with('}');
    let is_path = bare.starts_with(['%', '\\']) || bare.get(1..3) == Some(":\\");
    let file_end = upper.match_indices('.').find_map(|(dot, _)| {
        let end = dot + EXTENSIONS.iter().find(|it| upper[dot..].starts_with(*it))?.len();
        upper[end..].chars().next().is_none_or(|next| " \",;".contains(next)).then_some(end)
    });
    match file_end {
        _ if upper.contains("://") => 0,
        Some(end) => end,
        None if is_guid || (is_path && !bare.contains(' ')) => part.len(),
        None => 0,
    }
}

/// Text without the name of the package's folder in the driver store, which each version changes.
pub(crate) fn without_store_folder(text: &str) -> String {
    let mut parts = text.split(r"\DriverStore\FileRepository\");
    let head = parts.next().unwrap_or_default().to_owned();
    parts.fold(head, |text, part| {
        text + r"\%13%" + part.find(['\\', '"', ',', ';']).map_or("", |end| &part[end..])
    })
}

/// The numbers of a version, without the zeros at its end.
pub(crate) fn version_numbers(text: &str) -> Option<Vec<u32>> {
    let mut numbers: Vec<u32> =
        text.split('.').map(|part| part.trim().parse().ok()).collect::<Option<_>>()?;
    while numbers.pop_if(|last| *last == 0).is_some() {}
    Some(numbers)
}

pub(crate) fn number(text: &str) -> Option<u64> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}
