//! Compares what each device gets. Section names play no part: an install is known by what runs it.

use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use inf_core::LimitError;
use inf_model::{Limit, Limits, Package};

use super::matching::{Difference, differences, pair_up};
use super::rows::{Row, Rows};
use crate::facts::digest::{Digest, digest};
use crate::facts::installs::{BlindSpots, InstallReader};
use crate::facts::item::Item;
use crate::facts::part::Part;
use crate::facts::spelling::fold;
use crate::facts::triggers::{Installs, NO_ID, Trigger};
use crate::outcome::Change;

/// Devices that change sections can pair each old install with every new one, so the work is held
/// against the limit on items. Looking at a part is one step, and an item is this many.
const STEPS_PER_ITEM: usize = 10;
/// Writing a device's name into a change's scope counts as this many steps.
const STEPS_PER_NAME: usize = 50;

/// The triggers that a change concerns.
#[derive(Default)]
struct Audience {
    names: Vec<String>,
    /// How many of them are devices that both sides support.
    kept_devices: usize,
}

struct Comparison<'c> {
    blind: &'c BlindSpots<'c>,
    limits: &'c Limits,
    rows: Rows,
    /// The rows for two versions of a slot, which hundreds of installs may share.
    by_versions: HashMap<Digest, Vec<usize>>,
    audiences: Vec<Audience>,
    /// The audience of each old install, new install or pair of them.
    installs: IndexMap<[Option<usize>; 2], usize>,
    kept_devices: usize,
    steps: usize,
    /// The lines that have been made into items.
    lines: usize,
}

/// The changes to the models and to what is installed.
pub(crate) fn compare(
    sides: &[Installs<'_>; 2],
    blind: &BlindSpots<'_>,
    limits: &Limits,
) -> Result<Vec<Row>, LimitError> {
    let mut comparison = Comparison {
        blind,
        limits,
        rows: Rows::default(),
        by_versions: HashMap::default(),
        audiences: Vec::new(),
        installs: IndexMap::new(),
        kept_devices: 0,
        steps: 0,
        lines: 0,
    };
    let slots: BTreeSet<_> = sides.iter().flat_map(|side| side.triggers.keys()).collect();
    for slot in slots {
        let lists = sides.each_ref().map(|it| it.triggers.get(slot).map_or(&[][..], Vec::as_slice));
        comparison.compare_triggers(lists)?;
    }
    for (installs, audience) in comparison.installs.clone() {
        if let [Some(old), Some(new)] = installs {
            comparison.compare_paired([&sides[0].parts[old], &sides[1].parts[new]], audience)?;
        }
    }
    comparison.compare_unpaired(sides)?;
    comparison.into_rows()
}

impl Comparison<'_> {
    fn charge_steps(&mut self, steps: usize) -> Result<(), LimitError> {
        self.steps += steps;
        self.limits.check(Limit::Items, (self.steps / STEPS_PER_ITEM) as u64)
    }

    /// This comes before the items are made, so that too many are refused at once.
    fn charge_lines(&mut self, lines: usize) -> Result<(), LimitError> {
        self.lines += lines;
        self.limits.check(Limit::Changes, self.lines as u64)
    }

    /// Pairs the triggers of one slot, and with them their installs.
    fn compare_triggers(&mut self, lists: [&[Trigger<'_>]; 2]) -> Result<(), LimitError> {
        let [old, new] = lists.map(|list| list.iter().map(|trigger| trigger.part.written));
        if old.eq(new) {
            lists[0].iter().zip(lists[1]).for_each(|(a, b)| self.pair_installs([Some(a), Some(b)]));
            return Ok(());
        }
        self.charge_lines(lists[0].len().max(lists[1].len()))?;
        let items = lists.map(|list| Vec::from_iter(list.iter().flat_map(|it| it.part.items())));
        for pair in pair_up(&items[0], &items[1]) {
            self.pair_installs([0, 1].map(|side| Some(&lists[side][pair[side]?])));
            let versions = [0, 1].map(|side| Some(items[side][pair[side]?].clone()));
            let Some(trigger) = versions.iter().flatten().next_back() else { continue };
            // A further line for a device that both sides have does not add or remove the device.
            let has_it = |list: &Vec<Rc<Item>>| list.iter().take(64).any(|it| it.id == trigger.id);
            if pair.iter().all(Option::is_some) || !items.iter().all(has_it) {
                let names = vec![trigger.name.clone().unwrap_or_else(|| NO_ID.to_owned())];
                self.audiences.push(Audience { names, kept_devices: 0 });
                let rows = self.rows.add(&[Difference::Items(versions)]);
                self.rows.concern(&rows, &[self.audiences.len() - 1]);
            }
        }
        Ok(())
    }

    fn pair_installs(&mut self, triggers: [Option<&Trigger<'_>>; 2]) {
        let Some(trigger) = triggers[1].or(triggers[0]) else { return };
        let is_kept = trigger.is_device && triggers.iter().all(Option::is_some);
        let installs = triggers.map(|trigger| Some(trigger?.install));
        let audience = *self.installs.entry(installs).or_insert_with(|| {
            self.audiences.push(Audience::default());
            self.audiences.len() - 1
        });
        self.audiences[audience].names.push(trigger.name.clone());
        self.audiences[audience].kept_devices += usize::from(is_kept);
        self.kept_devices += usize::from(is_kept);
    }

    fn compare_paired(
        &mut self,
        sides: [&[Part<'_>]; 2],
        audience: usize,
    ) -> Result<(), LimitError> {
        self.charge_steps(sides[0].len() + sides[1].len())?;
        let mut unread = Vec::new();
        for versions in differing_slots(sides) {
            let key =
                digest(versions.map(|parts| Vec::from_iter(parts.iter().map(|it| it.written))));
            if let Some(rows) = self.by_versions.get(&key) {
                self.rows.concern(rows, &[audience]);
            } else {
                self.charge_lines(lines(versions[0]).max(lines(versions[1])))?;
                unread.push((key, versions));
            }
        }
        for (key, versions) in unread {
            let [old, new] = versions.map(|parts| self.blind.items(parts));
            let rows = self.rows.add(&differences([&old, &new]));
            self.rows.concern(&rows, &[audience]);
            self.by_versions.insert(key, rows);
        }
        Ok(())
    }

    /// An install has no counterpart if all its devices were removed or are new. What it does is
    /// then a change only if the other side does it nowhere.
    fn compare_unpaired(&mut self, sides: &[Installs<'_>; 2]) -> Result<(), LimitError> {
        let mut audiences: HashMap<Digest, Vec<usize>> = HashMap::default();
        let mut novel = [Vec::new(), Vec::new()];
        for (side, novel) in novel.iter_mut().enumerate() {
            for (item, concerned) in self.novel_items(sides, side)? {
                let audiences = audiences.entry(item.id).or_default();
                novel.extend(audiences.is_empty().then_some(item));
                audiences.extend(concerned.iter());
            }
        }
        for difference in differences([&novel[0], &novel[1]]) {
            if let Difference::Items(items) = &difference {
                let own = items.iter().flatten().flat_map(|item| &audiences[&item.id]);
                let own: Vec<_> = own.copied().collect();
                let rows = self.rows.add(&[difference]);
                self.rows.concern(&rows, &own);
            }
        }
        Ok(())
    }

    /// The items that only the unpaired installs of `side` have, each with their audiences.
    fn novel_items(
        &mut self,
        sides: &[Installs<'_>; 2],
        side: usize,
    ) -> Result<Vec<NovelItem>, LimitError> {
        let (mut paired, mut alone) = (BTreeSet::new(), Vec::new());
        for (pair, &audience) in &self.installs {
            match (pair[side], pair[1 - side]) {
                (Some(own), Some(_)) => drop(paired.insert(own)),
                (Some(own), None) => alone.push((&sides[side].parts[own], audience)),
                _ => {}
            }
        }
        if alone.is_empty() {
            return Ok(Vec::new());
        }
        let paired = paired.into_iter().map(|index| &sides[side].parts[index]);
        let known = paired.chain(sides[1 - side].parts.values()).flatten();
        let known: HashMap<_, _> = known.map(|part| (part.written, part)).collect();
        let mut unknown = IndexMap::new();
        for (parts, audience) in alone {
            for part in parts.iter().filter(|part| !known.contains_key(&part.written)) {
                let (_, audiences) = unknown.entry(part.written).or_insert((part, Vec::new()));
                self.charge_lines(if audiences.is_empty() { part.lines } else { 0 })?;
                audiences.push(audience);
            }
        }
        // A part that is known may still say the same in another way.
        let slots: HashSet<_> = unknown.values().map(|(part, _)| part.slot).collect();
        let mut known_ids = HashSet::default();
        for part in known.into_values().filter(|part| slots.contains(&part.slot)) {
            self.charge_lines(part.lines)?;
            known_ids.extend(self.blind.items([part]).iter().map(|item| item.id));
        }
        let mut novel = Vec::new();
        for (part, audiences) in unknown.into_values() {
            let audiences: Rc<[usize]> = audiences.into();
            let items = self.blind.items([part]).into_iter();
            let items = items.filter(|item| !known_ids.contains(&item.id));
            novel.extend(items.map(|item| (item, audiences.clone())));
        }
        Ok(novel)
    }

    fn into_rows(mut self) -> Result<Vec<Row>, LimitError> {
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
                self.charge_steps(change.scope.len() * STEPS_PER_NAME)?;
            }
            rows.push((id, change));
        }
        rows.sort_by_cached_key(|(_, it)| (it.kind.clone(), it.name.as_deref().map(fold)));
        Ok(rows)
    }
}

type NovelItem = (Rc<Item>, Rc<[usize]>);

fn lines(parts: &[Part<'_>]) -> usize {
    parts.iter().map(|part| part.lines).sum()
}

/// The old and the new parts of each slot in which they are not written alike.
fn differing_slots<'a, 'p>(
    sides: [&'a [Part<'p>]; 2],
) -> impl Iterator<Item = [&'a [Part<'p>]; 2]> {
    let mut rest = sides;
    let slots = std::iter::from_fn(move || {
        let slot = rest.iter().filter_map(|parts| Some(parts.first()?.slot)).min()?;
        Some(rest.each_mut().map(|parts| {
            let count = parts.iter().take_while(|part| part.slot == slot).count();
            parts.split_off(..count).unwrap_or_default()
        }))
    });
    slots.filter(|[old, new]| old.iter().map(|it| it.written).ne(new.iter().map(|it| it.written)))
}

/// Everything that a package installs, each thing once, as the changes to a machine without it.
pub(crate) fn inventory(package: &Package, limits: &Limits) -> Result<Vec<Change>, LimitError> {
    let blind = BlindSpots::default();
    let own = Installs::new(package, InstallReader::new(&blind, &|_| None));
    let rows = compare(&[Installs::none(), own], &blind, limits)?;
    let (path, arch) = (&package.path, package.target.arch);
    let placed = |(_, it)| Change { package: path.clone(), architectures: vec![arch], ..it };
    Ok(rows.into_iter().map(placed).collect())
}
