//! Turns differences into changes, each once however many installs share it.

use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::HashMap;
use serde_json::Value;

use super::matching::Difference;
use super::risk;
use crate::facts::digest::{Digest, digest};
use crate::facts::item::Item;
use crate::outcome::{Change, ChangeType};

/// A change, with an ID that the same change has for another architecture.
pub(crate) struct Row {
    pub(crate) id: Digest,
    pub(crate) change: Change,
    /// The audiences that it concerns, by the numbers that the caller gave them.
    pub(crate) audiences: BTreeSet<usize>,
}

#[derive(Default)]
pub(crate) struct Rows {
    pub(crate) rows: Vec<Row>,
    by_id: HashMap<Digest, usize>,
    by_difference: HashMap<Digest, Vec<usize>>,
}

impl Rows {
    pub(crate) fn add(&mut self, difference: &Difference, audiences: &[usize]) {
        let Self { rows, by_id, by_difference } = self;
        let mut place = |(id, change)| {
            *by_id.entry(id).or_insert_with(|| {
                rows.push(Row { id, change, audiences: BTreeSet::new() });
                rows.len() - 1
            })
        };
        let places = by_difference
            .entry(difference.id())
            .or_insert_with(|| changes(difference).into_iter().map(&mut place).collect());
        places.iter().for_each(|&place| rows[place].audiences.extend(audiences));
    }
}

fn changes(difference: &Difference) -> Vec<(Digest, Change)> {
    match difference {
        Difference::Order(lists) => vec![(difference.id(), reordered(lists))],
        Difference::Items(items) => match items.each_ref().map(Option::as_deref) {
            [Some(item), None] | [None, Some(item)] if !item.is_setting => {
                vec![(difference.id(), one_sided(item, items[1].is_some()))]
            }
            sides @ ([_, Some(item)] | [Some(item), _]) => {
                item.fields.iter().filter_map(|field| changed(item, sides, &field.name)).collect()
            }
            [None, None] => Vec::new(),
        },
    }
}

fn one_sided(item: &Item, is_added: bool) -> Change {
    let (name, whole) = (item.name.as_deref(), Value::Object(item.shown.clone()));
    let origin = item.origin.clone();
    if is_added {
        let change = Change::new(ChangeType::Added, &item.kind, name);
        Change { new: whole, new_origin: origin, risk: risk::of_added(item), ..change }
    } else {
        let change = Change::new(ChangeType::Removed, &item.kind, name);
        Change { old: whole, old_origin: origin, risk: risk::of_removed(item), ..change }
    }
}

fn changed(item: &Item, sides: [Option<&Item>; 2], name: &str) -> Option<(Digest, Change)> {
    let fields = sides.map(|side| side?.field(name));
    let meanings = fields.map(|field| field.map_or("", |field| &field.meaning));
    let [old, new] =
        sides.map(|side| side.and_then(|it| it.shown.get(name)).unwrap_or(&Value::Null));
    let is_only_default = sides.iter().any(Option::is_none) && (old == false || new == false);
    if meanings[0] == meanings[1] || is_only_default {
        return None;
    }
    let [old_origin, new_origin] =
        [0, 1].map(|side| fields[side]?.origin.as_ref().or(sides[side]?.origin.as_ref()).cloned());
    let mut change = Change {
        field: Some(name.to_owned()),
        old: old.clone(),
        new: new.clone(),
        old_origin,
        new_origin,
        ..Change::new(ChangeType::Changed, &item.kind, item.name.as_deref())
    };
    change.risk = risk::of_changed(item, &change);
    // One string often names hundreds of models, so their equal changes become one row.
    let slot = if item.kind == "model" { &item.kind } else { &item.slot };
    Some((digest((slot, name, meanings)), change))
}

fn reordered([old, new]: &[Vec<Rc<Item>>; 2]) -> Change {
    let shown = |items: &[Rc<Item>]| items.iter().map(|item| item.shown.clone()).collect();
    Change {
        field: Some("order".to_owned()),
        old: shown(old),
        new: shown(new),
        old_origin: old[0].origin.clone(),
        new_origin: new[0].origin.clone(),
        ..Change::new(ChangeType::Changed, &new[0].kind, new[0].name.as_deref())
    }
}
