//! Changes and gaps in words, for the command and the report.

use serde_json::{Map, Value};

use crate::facts::spelling::is_derived;
use crate::outcome::{Change, Gaps, Unknown, UnknownKind};

/// The fields that sum up an added or removed item. Kinds that are not here show all that are set.
const SUMMARIES: [(&str, &[&str]); 8] = [
    (
        "package",
        &[
            "provider",
            "driver_version",
            "driver_date",
            "services",
            "devices",
            "findings",
            "package_status",
        ],
    ),
    ("model", &["description", "compatible_ids"]),
    (
        "service",
        &[
            "binary",
            "service_type",
            "start_type",
            "start_name",
            "arguments",
            "required_privileges",
            "security",
        ],
    ),
    ("file", &["destination", "security"]),
    ("registry", &["value", "action", "flags", "bits", "security"]),
    ("finding", &["severity", "message"]),
    ("install", &[]),
    ("signer", &["signer", "issuer", "signer_kind", "signature"]),
];
/// The fields that need no label there.
const SELF_EVIDENT: [&str; 9] = [
    "description",
    "binary",
    "destination",
    "value",
    "message",
    "severity",
    "action",
    "provider",
    "service_type",
];
/// A list in a sentence names this many things, and counts the rest.
const MOST_NAMED: usize = 4;

impl Change {
    /// [`old`](Self::old) in a few words. It is text from a package: escape it before showing it.
    pub fn old_text(&self) -> String {
        self.text(&self.old, &self.new)
    }

    /// [`new`](field@Self::new) in a few words.
    pub fn new_text(&self) -> String {
        self.text(&self.new, &self.old)
    }

    /// [`scope`](Self::scope) in a few words.
    pub fn scope_text(&self) -> String {
        some_of(&self.scope, 2)
    }

    fn text(&self, value: &Value, other: &Value) -> String {
        match (value, &self.field) {
            (Value::Object(fields), None) => self.summary(fields),
            (_, None) => String::new(),
            (Value::Object(fields), _) if fields.contains_key("data") => {
                let data = match (&value["data"], value.get("expanded")) {
                    (data, Some(expanded)) if *data == other["data"] && !expanded.is_null() => {
                        expanded
                    }
                    (data, _) => data,
                };
                match value["type"] == other["type"] {
                    true => quoted(data),
                    false => format!("{} ({})", quoted(data), plain(&value["type"])),
                }
            }
            _ => plain(value),
        }
    }

    fn summary(&self, fields: &Map<String, Value>) -> String {
        let is_new = |field: &&str| {
            let is_in_name = |text| self.name.as_ref().is_some_and(|name| name.contains(text));
            !is_derived(fields, field) && !fields[*field].as_str().is_some_and(is_in_name)
        };
        let chosen: Vec<_> = match SUMMARIES.iter().find(|(kind, _)| *kind == self.kind) {
            Some((_, chosen)) => chosen.to_vec(),
            None => fields.keys().map(String::as_str).filter(is_new).collect(),
        };
        let part = |field: &str| {
            let value = fields
                .get(field)
                .filter(|it| is_set(it) && (field, *it) != ("action", &"add".into()))?;
            // A reader knows folders, not their IDs. The driver store's has no short name.
            let expanded = fields
                .get(&format!("{field}_path"))
                .filter(|path| path.as_str().is_some_and(|path| !path.contains(r"\DriverStore\")));
            let value = expanded.unwrap_or(value);
            let label = if SELF_EVIDENT.contains(&field) { "" } else { field };
            let label =
                if label == "start_type" { "start" } else { label.trim_start_matches("driver_") };
            Some(format!("{} {}", label.replace('_', " "), plain(value)).trim_start().to_owned())
        };
        chosen.into_iter().filter_map(part).collect::<Vec<_>>().join("; ")
    }
}

fn is_set(value: &Value) -> bool {
    !(value.is_null() || value == false || value.as_array().is_some_and(Vec::is_empty))
}

fn plain(value: &Value) -> String {
    let list = |parts: Vec<String>| parts.join(", ");
    match value {
        Value::Null => "(none)".to_owned(),
        Value::String(text) if text.is_empty() || text.trim() != text => format!("\"{text}\""),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "(none)".to_owned(),
        Value::Array(items) => list(items.iter().map(plain).collect()),
        Value::Object(fields) if fields.contains_key("type") && fields.contains_key("data") => {
            format!("{} ({})", quoted(&fields["data"]), plain(&fields["type"]))
        }
        Value::Object(fields) => {
            let set =
                fields.iter().filter(|(key, value)| is_set(value) && !is_derived(fields, key));
            format!("{{{}}}", list(set.map(|(key, it)| format!("{key}: {}", plain(it))).collect()))
        }
        other => other.to_string(),
    }
}

/// Registry data, in which `"1"` is not `1`, and one string with a comma is not two.
fn quoted(data: &Value) -> String {
    match data {
        Value::String(text) => format!("\"{text}\""),
        Value::Array(items) if !items.is_empty() => {
            items.iter().map(quoted).collect::<Vec<_>>().join(", ")
        }
        other => plain(other),
    }
}

pub(crate) fn some_of(names: &[impl AsRef<str>], most: usize) -> String {
    let named: Vec<_> = names.iter().take(most).map(AsRef::as_ref).collect();
    match names.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

/// One sentence for each kind of gap.
pub(crate) fn unknown(
    package: &str,
    gaps: &Gaps,
    may_hide_change: impl Fn(&(UnknownKind, String)) -> bool,
) -> Vec<Unknown> {
    let gaps: Vec<_> = gaps.iter().collect();
    let sentence = |gaps: &[&(UnknownKind, String)]| {
        let names = some_of(&gaps.iter().map(|(_, name)| name).collect::<Vec<_>>(), MOST_NAMED);
        let message = match gaps[0].0 {
            UnknownKind::Package => {
                "what it installs: the two versions are too large to compare".into()
            }
            UnknownKind::Unresolved => format!("what {names} would bring: not found"),
            UnknownKind::Contents => {
                format!("the contents of {names}: missing on one side or both")
            }
            UnknownKind::Signer => {
                "the signer: the catalog is missing or unreadable on one side or both".into()
            }
            UnknownKind::PackageStatus => {
                "whether it is as signed: it cannot be checked (see `infkit verify`)".into()
            }
            UnknownKind::Findings => "the findings: a saved package cannot be audited".into(),
            UnknownKind::WindowsVersions => {
                format!("what it installs on Windows {names}: not compared")
            }
            UnknownKind::Architectures => format!("what it installs on {names}: not compared"),
        };
        let may_hide_change = gaps.iter().copied().any(&may_hide_change);
        Unknown { may_hide_change, ..Unknown::new(gaps[0].0, package, message) }
    };
    gaps.chunk_by(|a, b| a.0 == b.0).map(sentence).collect()
}
