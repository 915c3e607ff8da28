//! Compares what each device gets. Section names play no part: an install is known by what runs it.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use inf_model::{Install, InstallKind, Package, RegOp, RelativeTo};
use serde_json::Map;

use super::matching::{Difference, differences, pair_up};
use super::rows::{Row, Rows};
use crate::facts::digest::{Digest, digest};
use crate::facts::installs::{BlindSpots, InstallReader};
use crate::facts::item::{Draft, Item};
use crate::facts::package;
use crate::facts::recorded::Recorded;
use crate::facts::spelling::fold;
use crate::outcome::Change;

/// How many items one pair of packages may visit. A limit is needed because devices that change
/// sections can pair each old install with every new one.
const MOST_STEPS: usize = 200_000_000;
/// Writing a device's name into a change's scope counts as this many steps.
const STEPS_PER_NAME: usize = 50;

/// The comparison would take more than [`MOST_STEPS`].
pub(crate) struct TooLarge;

/// A package's installs, and what runs each.
pub(crate) struct Installs {
    /// The items of each install, by their digest. Installs that do the same are one.
    items: IndexMap<Digest, Vec<Rc<Item>>>,
    /// A trigger is what runs an install: a model, or an entry point such as DefaultInstall. For
    /// each slot, this lists its triggers and the index of the install that each runs.
    triggers: BTreeMap<String, (Vec<Rc<Item>>, Vec<usize>)>,
}

impl Installs {
    /// Holds only the empty install, which stands in for install sections that do not exist.
    fn none() -> Self {
        Self { items: IndexMap::from([(0, Vec::new())]), triggers: BTreeMap::new() }
    }

    pub(crate) fn new<'a>(
        package: &'a Package,
        mut reader: InstallReader<'a>,
        saved: &[&Recorded],
    ) -> Self {
        let mut all = Self::none();
        let mut by_section = HashMap::default();
        for install in &package.installs {
            let items = reader.items(install);
            let digest = digest(items.iter().map(|item| item.id).collect::<Vec<_>>());
            let entry = all.items.entry(digest);
            let index = entry.index();
            entry.or_insert(items);
            match install.kind {
                InstallKind::Device => drop(by_section.insert(fold(&install.section), index)),
                _ => all.add_trigger(entry_point(install), index),
            }
        }
        for model in &package.models {
            let index = by_section.get(&fold(&model.install)).copied().unwrap_or(0);
            all.add_trigger(package::model(model, saved), index);
        }
        all
    }

    fn add_trigger(&mut self, trigger: Item, install: usize) {
        let (triggers, installs) = self.triggers.entry(trigger.slot.clone()).or_default();
        // A line that is repeated has no effect.
        if triggers.last().map(|it| it.id) != Some(trigger.id) || installs.last() != Some(&install)
        {
            triggers.push(trigger.into());
            installs.push(install);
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

/// The triggers that a change concerns.
#[derive(Default)]
struct Audience {
    names: Vec<String>,
    /// How many of them are devices that both sides support.
    kept_devices: usize,
}

#[derive(Default)]
struct Comparison {
    rows: Rows,
    audiences: Vec<Audience>,
    /// The audience of each old install, new install or pair of them.
    installs: IndexMap<[Option<usize>; 2], usize>,
    kept_devices: usize,
    steps: usize,
}

/// The changes to the models and to what is installed.
pub(crate) fn compare(sides: &[Installs; 2]) -> Result<Vec<Row>, TooLarge> {
    let mut comparison = Comparison::default();
    comparison.pair_triggers(sides);
    for (installs, audience) in comparison.installs.clone() {
        if let [Some(old), Some(new)] = installs
            && let Some((old_digest, old)) = sides[0].items.get_index(old)
            && let Some((new_digest, new)) = sides[1].items.get_index(new)
            && old_digest != new_digest
        {
            comparison.charge(old.len() + new.len())?;
            differences([old, new]).iter().for_each(|it| comparison.rows.add(it, &[audience]));
        }
    }
    comparison.compare_unpaired(sides);
    comparison.into_rows()
}

impl Comparison {
    fn charge(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps += steps;
        if self.steps > MOST_STEPS { Err(TooLarge) } else { Ok(()) }
    }

    fn pair_triggers(&mut self, sides: &[Installs; 2]) {
        let none = Default::default();
        for slot in sides.iter().flat_map(|side| side.triggers.keys()).collect::<BTreeSet<_>>() {
            let lists = sides.each_ref().map(|side| side.triggers.get(slot).unwrap_or(&none));
            for pair in pair_up(&lists[0].0, &lists[1].0) {
                let items = [0, 1].map(|side| Some(lists[side].0[pair[side]?].clone()));
                let installs = [0, 1].map(|side| Some(lists[side].1[pair[side]?]));
                let Some(trigger) = items[1].as_ref().or(items[0].as_ref()) else { continue };
                let name = trigger.name.clone().unwrap_or_else(|| "(no ID)".to_owned());
                let is_kept = trigger.kind == "model" && items.iter().all(Option::is_some);
                self.kept_devices += usize::from(is_kept);

                let audience = *self.installs.entry(installs).or_insert_with(|| {
                    self.audiences.push(Audience::default());
                    self.audiences.len() - 1
                });
                self.audiences[audience].names.push(name.clone());
                self.audiences[audience].kept_devices += usize::from(is_kept);

                // A further line for a device that both sides have does not add or remove the device.
                let has = |side: usize| lists[side].0.iter().take(64).any(|it| it.id == trigger.id);
                if !has(0) || !has(1) || is_kept {
                    self.audiences.push(Audience { names: vec![name], kept_devices: 0 });
                    self.rows.add(&Difference::Items(items), &[self.audiences.len() - 1]);
                }
            }
        }
    }

    /// An install has no counterpart if all its devices were removed or are new. What it does is
    /// then a change only if the other side does it nowhere.
    fn compare_unpaired(&mut self, sides: &[Installs; 2]) {
        let mut audiences: HashMap<Digest, Vec<usize>> = HashMap::default();
        let novel = [0, 1].map(|side| {
            let own = self.installs.iter().filter_map(|(pair, audience)| {
                Some((&sides[side].items[pair[side]?], pair[1 - side].is_some(), *audience))
            });
            let (paired, alone): (Vec<_>, Vec<_>) = own.partition(|(_, is_paired, _)| *is_paired);
            if alone.is_empty() {
                return Vec::new();
            }
            let mut seen = HashSet::default();
            let paired = paired.into_iter().map(|it| it.0).filter(|it| seen.insert(it.as_ptr()));
            let known: HashSet<_> = paired
                .chain(sides[1 - side].items.values())
                .flatten()
                .map(|item| item.id)
                .collect();
            let mut novel = Vec::new();
            for (items, _, audience) in alone {
                for item in items.iter().filter(|item| !known.contains(&item.id)) {
                    let audiences = audiences.entry(item.id).or_default();
                    novel.extend(audiences.is_empty().then(|| item.clone()));
                    audiences.push(audience);
                }
            }
            novel
        });
        for difference in differences([&novel[0], &novel[1]]) {
            if let Difference::Items(items) = &difference {
                let own = items.iter().flatten().flat_map(|item| &audiences[&item.id]);
                self.rows.add(&difference, &own.copied().collect::<Vec<_>>());
            }
        }
    }

    fn into_rows(mut self) -> Result<Vec<Row>, TooLarge> {
        let mut rows = Vec::new();
        for (id, (mut change, concerned)) in std::mem::take(&mut self.rows.by_id) {
            let audiences = || concerned.iter().map(|&index| &self.audiences[index]);
            let is_for_all = match self.kept_devices {
                _ if change.kind == "model" => concerned.len() == 1,
                0 => concerned.len() == self.installs.len(),
                all => audiences().map(|audience| audience.kept_devices).sum::<usize>() == all,
            };
            let is_trigger = change.kind == "install" && change.field.is_none();
            if !is_for_all && !is_trigger {
                let names: BTreeSet<_> = audiences().flat_map(|audience| &audience.names).collect();
                change.scope = names.into_iter().cloned().collect();
                self.charge(change.scope.len() * STEPS_PER_NAME)?;
            }
            rows.push((id, change));
        }
        Ok(rows)
    }
}

/// Everything that a package installs, each thing once, as the changes to a machine without it.
/// `None` if there is too much to list.
pub fn inventory(package: &Package) -> Option<Vec<Change>> {
    let blind = BlindSpots::default();
    let own = Installs::new(package, InstallReader::new(&blind, &|_| None), &[]);
    let rows = compare(&[Installs::none(), own]).ok()?;
    let (path, arch) = (&package.path, package.target.arch);
    let placed = |(_, it)| Change { package: path.clone(), architectures: vec![arch], ..it };
    Some(rows.into_iter().map(placed).collect())
}
