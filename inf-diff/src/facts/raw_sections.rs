//! The sections that lines without a typed form name, as `RunPostSetupCommands` does.

use std::collections::BTreeMap;

use inf_model::{Error, Inf, Package};
use serde_json::json;

use super::item::{Draft, Item, to_json};
use super::spelling::fold;

/// Each such section of the file itself, known by the key that names it. What it does is not
/// known, so any other text is a change.
pub(crate) fn raw_sections(package: &Package, inf: &Inf) -> Result<Vec<Item>, Error> {
    let mut keys = BTreeMap::new();
    for line in package.installs.iter().flat_map(|install| &install.raw) {
        let Some(key) = line.key.as_deref() else { continue };
        for name in line.fields.iter().filter(|it| inf.document().section(it).is_some()) {
            let first = keys.entry(fold(name)).or_insert((key, &line.origin));
            if fold(key) < fold(first.0) {
                *first = (key, &line.origin);
            }
        }
    }
    let dump = (!keys.is_empty()).then(|| inf.dump(package.target.locale)).transpose()?;
    let sections = dump.into_iter().flat_map(|dump| dump.sections);
    let items = sections.filter_map(|section| {
        let (key, origin) = keys.get(&fold(&section.name))?;
        let lines = section.entries.iter().map(|entry| match &entry.key {
            Some(key) if entry.fields != std::slice::from_ref(key) => {
                format!("{key} = {}", entry.fields.join(", "))
            }
            _ => entry.fields.join(", "),
        });
        let value = json!({"key": key, "lines": Vec::from_iter(lines), "origin": to_json(origin)});
        Some(Draft::new("raw", value, &[]).named_by("raw_section", &["key"]))
    });
    Ok(items.collect())
}
