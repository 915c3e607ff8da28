//! A package's installs, and what runs each.

use std::collections::BTreeMap;

use foldhash::HashMap;
use indexmap::IndexMap;
use inf_model::{Install, InstallKind, Package, RegOp, RelativeTo};
use serde_json::Map;

use super::digest::{Digest, digest};
use super::installs::InstallReader;
use super::item::{Draft, Item};
use super::package;
use super::part::{self, Part};
use super::spelling::fold;

/// What a model without any ID is called.
pub(crate) const NO_ID: &str = "(no ID)";

pub(crate) struct Installs<'p> {
    /// The parts of each install, sorted by slot. Installs that are written alike are one.
    pub(crate) parts: IndexMap<Digest, Vec<Part<'p>>>,
    /// The triggers, by their slots.
    pub(crate) triggers: BTreeMap<(bool, String), Vec<Trigger<'p>>>,
}

/// What runs an install: a model, or an entry point such as DefaultInstall.
pub(crate) struct Trigger<'p> {
    pub(crate) name: String,
    pub(crate) is_device: bool,
    pub(crate) part: Part<'p>,
    /// The index of its install in [`Installs::parts`].
    pub(crate) install: usize,
}

impl<'p> Installs<'p> {
    /// Holds only the empty install, which stands in for install sections that do not exist.
    pub(crate) fn none() -> Self {
        Self { parts: IndexMap::from([(0, Vec::new())]), triggers: BTreeMap::new() }
    }

    pub(crate) fn new(package: &'p Package, mut reader: InstallReader<'p, '_>) -> Self {
        let mut all = Self::none();
        let mut by_section = HashMap::default();
        for install in &package.installs {
            let mut parts = reader.parts(install);
            // The sort is stable, because the order of the lines for one value counts.
            parts.sort_by_cached_key(|part| part.slot);
            let entry = all.parts.entry(digest(Vec::from_iter(parts.iter().map(|it| it.written))));
            let index = entry.index();
            entry.or_insert(parts);
            if install.kind == InstallKind::Device {
                by_section.insert(fold(&install.section), index);
            } else {
                let Item { name, slot, id, .. } = entry_point(install);
                let part = part::line(slot, id, || vec![entry_point(install)]);
                let name = name.unwrap_or_default();
                all.add(Trigger { name, is_device: false, part, install: index });
            }
        }
        for model in &package.models {
            all.add(Trigger {
                name: package::model_id(model).map_or(NO_ID, |id| id).to_owned(),
                is_device: true,
                part: package::model(model, &reader.blind.saved),
                install: by_section.get(&fold(&model.install)).copied().unwrap_or(0),
            });
        }
        all
    }

    fn add(&mut self, trigger: Trigger<'p>) {
        let slot = self.triggers.entry((trigger.is_device, fold(&trigger.name))).or_default();
        let effect = |it: &Trigger<'_>| (it.part.written, it.install);
        // A line that is repeated has no effect.
        if slot.last().map(effect) != Some(effect(&trigger)) {
            slot.push(trigger);
        }
    }
}

fn entry_point(install: &Install) -> Item {
    let mut shown = Map::from_iter([("kind".to_owned(), install.kind.name().into())]);
    let mut own =
        install.registry.iter().filter(|op| op.relative_to == Some(RelativeTo::InterfaceClass));
    if let Some(key) = own.find_map(RegOp::key) {
        shown.insert("class_guid".into(), key.split('\\').find(|it| it.starts_with('{')).into());
    }
    Draft { shown, origin: Some(install.origin.clone()) }
        .named_by("install", &["kind", "class_guid"])
}
