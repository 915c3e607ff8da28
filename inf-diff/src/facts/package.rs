//! The parts of a package outside its installs, as items.

use std::collections::BTreeMap;

use inf_model::{Error, Inf, InstallKind, Model, Origin, Package};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::item::{Draft, Item, to_json};
use super::part::{self, Part};
use super::recorded::Recorded;
use super::spelling::fold;

/// Fields of a package that are not settings: where it was found, and what is compared otherwise.
const NOT_SETTINGS: [&str; 9] = [
    "schema",
    "path",
    "target",
    "rejected",
    "diagnostics",
    "models",
    "installs",
    "store_folder",
    "published_names",
];

/// `[Version]`, `[ControlFlags]`, and whatever else the model has on a package.
pub(crate) fn settings(package: &Package, inf: Option<&Inf>, saved: &[&Recorded]) -> Vec<Item> {
    let mut head = package.clone();
    (head.models, head.installs, head.diagnostics) = Default::default();
    let mut own = Map::from_iter([(
        "rejected".to_owned(),
        package.rejected.as_ref().map(|reason| reason.code).into(),
    )]);
    let mut items = Vec::new();
    let Value::Object(fields) = to_json(&head) else { return items };
    for (key, value) in fields {
        if NOT_SETTINGS.contains(&&*key) || saved.iter().any(|it| it.lacks("", &key)) {
            continue;
        }
        if value.is_object() {
            let draft = Draft::new(&key, value, saved);
            let header = draft.origin.clone();
            items.extend(draft.settings(&key, |field| entry_line(inf?, header.as_ref()?, field)));
        } else {
            own.insert(key, value);
        }
    }
    let origin = package.version.origin.clone();
    items.extend(
        Draft { origin, ..Draft::new("package", own.into(), &[]) }.settings("package", |_| None),
    );
    items
}

/// The line of the entry behind `field`, in the section at `header`.
fn entry_line(inf: &Inf, header: &Origin, field: &str) -> Option<Origin> {
    let entry = match field {
        "driver_date" | "driver_version" => "DriverVer".to_owned(),
        "layout_files" => "LayoutFile".to_owned(),
        _ => field.replace('_', ""),
    };
    let line = inf.document().section(header.section())?.entry(&entry)?.line();
    let mut origin = to_json(header);
    origin["line"] = line.into();
    Origin::deserialize(origin).ok()
}

/// A model is known by its most specific ID.
pub(crate) fn model_id(model: &Model) -> Option<&String> {
    model.hardware_id.as_ref().or(model.compatible_ids.first())
}

pub(crate) fn model<'p>(model: &'p Model, saved: &'p [&'p Recorded]) -> Part<'p> {
    let slot = move || fold(model_id(model).map_or("", |id| id));
    let Model { description, manufacturer, hardware_id, compatible_ids, .. } = model;
    // IDs are folded, so that a line which repeats another in other letters is seen as a repeat.
    let compatible_ids = Vec::from_iter(compatible_ids.iter().map(|id| fold(id)));
    let written = (description, manufacturer, hardware_id.as_deref().map(fold), compatible_ids);
    part::line(("model", slot()), written, move || {
        let mut draft = Draft::new("models", to_json(model), saved);
        draft.shown.shift_remove("install");
        vec![draft.finish("model", model_id(model).cloned(), &slot(), |_, _| None)]
    })
}

/// The `CatalogFile` line, or else the header of `[Version]`.
pub(crate) fn catalog_line(package: &Package, inf: Option<&Inf>) -> Option<Origin> {
    let header = package.version.origin.as_ref()?;
    inf.and_then(|inf| entry_line(inf, header, "catalog_file")).or_else(|| Some(header.clone()))
}

pub(crate) fn is_msi(package: &Package) -> bool {
    package.installs.iter().any(|install| install.kind == InstallKind::Msi)
}

/// The file's own sections that lines without a typed form name, as `RunPostSetupCommands` does.
/// Each is known by the key that names it. What it does is not known, so any other text is a change.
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
