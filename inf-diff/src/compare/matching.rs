//! Finds which item of one side is which item of the other. Swapping the sides mirrors every answer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use crate::facts::digest::{Digest, digest};
use crate::facts::item::Item;
use crate::pairs::Pairs;

/// Kinds in which a later item builds on an earlier one of its slot, or overrides it.
const ORDERED: [&str; 4] = ["ini_change", "property", "registry", "service"];
/// If a slot has more candidate pairs than this, its items are paired in order and not by likeness.
const MOST_CANDIDATES: usize = 4096;

/// How the two sides differ in one slot.
pub(crate) enum Difference {
    /// An item that one side lacks, or two versions of it.
    Items([Option<Rc<Item>>; 2]),
    /// The same items in another order.
    Order([Vec<Rc<Item>>; 2]),
}

impl Difference {
    pub(crate) fn id(&self) -> Digest {
        match self {
            Self::Items(items) => digest(items.each_ref().map(|it| it.as_ref().map(|it| it.id))),
            Self::Order(lists) => digest(lists.each_ref().map(|list| ids(list))),
        }
    }
}

fn ids(items: &[Rc<Item>]) -> Vec<Digest> {
    items.iter().map(|item| item.id).collect()
}

/// The differences between two lists of items, in the order of their slots.
pub(crate) fn differences(sides: [&[Rc<Item>]; 2]) -> Vec<Difference> {
    let mut slots: HashMap<&str, [Vec<Rc<Item>>; 2]> = HashMap::default();
    for (side, items) in sides.into_iter().enumerate() {
        items.iter().for_each(|item| slots.entry(&item.slot).or_default()[side].push(item.clone()));
    }
    let differs =
        |[old, new]: &[Vec<Rc<Item>>; 2]| old.iter().map(|it| it.id).ne(new.iter().map(|it| it.id));
    let slots: BTreeMap<_, _> = slots.into_iter().filter(|(_, sides)| differs(sides)).collect();
    slots.into_values().flat_map(in_slot).collect()
}

fn in_slot(mut sides: [Vec<Rc<Item>>; 2]) -> Vec<Difference> {
    for items in &mut sides {
        let mut seen = HashSet::default();
        items.retain(|item| seen.insert(item.id));
    }
    let [old, new] = &sides;
    let item = |items: &[Rc<Item>], index: Option<usize>| index.map(|index| items[index].clone());
    let pairs = pair_up(old, new).into_iter().map(|[a, b]| [item(old, a), item(new, b)]);
    let differing: Vec<_> = pairs
        .filter(|[a, b]| a.as_ref().map(|it| it.id) != b.as_ref().map(|it| it.id))
        .map(Difference::Items)
        .collect();
    if differing.is_empty() && ids(old) != ids(new) && ORDERED.contains(&&*old[0].kind) {
        return vec![Difference::Order(sides)];
    }
    differing
}

/// Pairs the indexes of items that share a slot: equal ones first, then the most alike.
pub(crate) fn pair_up(old: &[Rc<Item>], new: &[Rc<Item>]) -> Vec<[Option<usize>; 2]> {
    let mut waiting: HashMap<Digest, VecDeque<usize>> = HashMap::default();
    new.iter().enumerate().for_each(|(b, item)| waiting.entry(item.id).or_default().push_back(b));
    let mut pairs = Pairs::new(old.len(), new.len());
    for (a, item) in old.iter().enumerate() {
        if let Some(b) = waiting.get_mut(&item.id).and_then(VecDeque::pop_front) {
            pairs.offer(a, b);
        }
    }
    let [left_old, left_new] = [0, 1].map(|side| pairs.left(side));
    let mut candidates: Vec<_> = if left_old.len() * left_new.len() <= MOST_CANDIDATES {
        left_old.iter().flat_map(|&a| left_new.iter().map(move |&b| (a, b))).collect()
    } else {
        left_old.into_iter().zip(left_new).collect()
    };
    // Two candidates with the same sum share no item, so their order does not matter.
    candidates.sort_by_cached_key(|&(a, b)| (Reverse(likeness(&old[a], &new[b])), a + b));
    candidates.into_iter().for_each(|(a, b)| pairs.offer(a, b));
    pairs.with_singles()
}

fn likeness(old: &Item, new: &Item) -> usize {
    old.fields.iter().zip(&new.fields).filter(|(a, b)| a.meaning == b.meaning).count()
}
