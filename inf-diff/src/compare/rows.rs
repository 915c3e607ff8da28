//! Turns differences into changes, each once however many installs share it.

use std::collections::BTreeSet;
use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::Value;

use super::matching::Difference;
use super::risk;
use crate::facts::digest::{Digest, digest};
use crate::facts::item::Item;
use crate::outcome::{Change, ChangeType};

/// A change, with an ID that the same change has for another architecture.
pub(crate) type Row = (Digest, Change);

#[derive(Default)]
pub(crate) struct Rows {
    /// Each change, with the numbers that the caller gave the audiences which it concerns.
    pub(crate) by_id: IndexMap<Digest, (Change, BTreeSet<usize>)>,
}

impl Rows {
    /// Returns the indexes of the rows that stand for `differences`.
    pub(crate) fn add(&mut self, differences: &[Difference]) -> Vec<usize> {
        let keep = |(id, change)| {
            let entry = self.by_id.entry(id);
            let index = entry.index();
            entry.or_insert((change, BTreeSet::new()));
            index
        };
        differences.iter().flat_map(changes).map(keep).collect()
    }

    pub(crate) fn concern(&mut self, rows: &[usize], audiences: &[usize]) {
        rows.iter().for_each(|&index| self.by_id[index].1.extend(audiences));
    }
}

fn changes(difference: &Difference) -> Vec<Row> {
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
    let (change_type, risk) = match is_added {
        true => (ChangeType::Added, risk::of_added(item)),
        false => (ChangeType::Removed, risk::of_removed(item)),
    };
    let change = Change { risk, ..Change::new(change_type, &item.kind, item.name.as_deref()) };
    change.with_item(item.shown.clone().into(), item.origin.clone())
}

fn changed(item: &Item, sides: [Option<&Item>; 2], name: &str) -> Option<Row> {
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
