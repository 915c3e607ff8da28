//! No field of the model is left out of the comparison without a reason that stands here.

use std::collections::BTreeSet;

use inf_diff::{Differ, Side};
use inf_model::{Inf, Package, Resolver};
use serde::Deserialize;
use serde_json::{Map, Value};

/// Where an item is written, and what only repeats or follows from another field.
const NOT_COMPARED: [&str; 31] = [
    "origin",
    "binary_source",
    "image_path",
    "type_code",
    "has_bad_date",
    "data_kind",
    "log_kind",
    "trigger_kind",
    "filters/side",
    "services/overrides",
    "installs/registry_services",
    "installs/requirements",
    "/diagnostics",
    "/path",
    "/schema",
    "/target",
    "version/is_extension",
    "models/install",
    "installs/section",
    "installs/directives",
    "installs/includes",
    "installs/device_settings",
    "registry/key",
    "event_log/message_files",
    "event_log/types_supported",
    "files/source",
    "imaging/uninstall_section",
    "printer/data_section",
    "unresolved/is_inbox",
    "unresolved/documented",
    "value/expanded",
];

fn is_compared(pointer: &str, fields: &Map<String, Value>, key: &str) -> bool {
    let parent = pointer.rsplit('/').find(|name| name.parse::<usize>().is_err()).unwrap();
    // A path counts by what it expands to, which is a field of its own.
    let is_expanded = fields.get(&format!("{key}_path")).is_some_and(Value::is_string);
    !is_expanded
        && !NOT_COMPARED.contains(&key)
        && !NOT_COMPARED.contains(&&*format!("{parent}/{key}"))
}

/// The JSON pointer of each value, with another value of its type.
fn edits(pointer: String, value: &Value, all: &mut Vec<(String, Value)>) {
    match value {
        Value::Null => {}
        Value::Bool(value) => all.push((pointer, (!value).into())),
        Value::Number(number) => all.push((pointer, (number.as_u64().unwrap() ^ 1).into())),
        Value::String(text) => all.push((pointer, format!("1{text}").into())),
        Value::Array(items) => {
            all.extend(items.split_first().map(|(_, rest)| (pointer.clone(), rest.into())));
            items
                .iter()
                .enumerate()
                .for_each(|(n, item)| edits(format!("{pointer}/{n}"), item, all));
        }
        Value::Object(fields) => {
            for (key, value) in fields.iter().filter(|(key, _)| is_compared(&pointer, fields, key))
            {
                edits(format!("{pointer}/{key}"), value, all);
            }
        }
    }
}

/// Asserts that each edit to a fixture's package is a change, and names the fields that got none.
fn untried_fields(fixture: &str) -> BTreeSet<String> {
    let inf = Inf::open(format!("{}/../tests/fixtures/{fixture}", env!("CARGO_MANIFEST_DIR")));
    let package = Resolver::default().resolve(&inf.unwrap()).unwrap();
    let json = serde_json::to_value(&package).unwrap();
    let mut all = Vec::new();
    edits(String::new(), &json, &mut all);

    let old = Side::from_packages([package]);
    let (mut missed, mut tried) = (Vec::new(), BTreeSet::new());
    for (pointer, value) in all {
        let mut edited = json.clone();
        *edited.pointer_mut(&pointer).unwrap() = value;
        if let Some((parent, _)) = pointer.split_once("/value/data") {
            let value = edited.pointer_mut(&format!("{parent}/value")).unwrap();
            if value.get("expanded").is_some_and(|it| !it.is_null()) {
                value["expanded"] = value["data"].clone();
            }
        }
        // Not every text is a name of a code or a flag.
        let Ok(new) = Package::deserialize(&edited) else { continue };
        tried.extend(pointer.split('/').nth(3).map(str::to_owned));
        if Differ::new().compare(&old, &Side::from_packages([new])).changes.is_empty() {
            missed.push(pointer);
        }
    }
    assert_eq!(missed, [""; 0]);
    let fields = json["installs"][0].as_object().unwrap();
    let is_untried = |key: &&String| !tried.contains(*key) && is_compared("/installs", fields, key);
    fields.keys().filter(is_untried).cloned().collect()
}

#[test]
fn a_change_to_any_value_of_any_directive_is_found() {
    let each = ["everything.inf", "scanner.inf", "printer.inf"].map(untried_fields);
    let untried = each.into_iter().reduce(|so_far, more| &so_far & &more).unwrap();
    assert_eq!(Vec::from_iter(untried), ["kind"], "a fixture must use each directive");
}
