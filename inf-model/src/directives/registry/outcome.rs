//! What a sequence of registry changes leaves.

use foldhash::{HashMap, HashSet};
use inf_core::Caseless;

use crate::directives::registry::change::{RegChange, apply};
use crate::directives::registry::key::normalize_key;
use crate::directives::registry::op::RegEffect::{self, *};
use crate::directives::registry::value::RegValue;

/// Keys by their full paths, each with its values by name. The default value's name is empty.
pub type Registry =
    std::collections::HashMap<String, std::collections::HashMap<Caseless<String>, RegValue>>;

/// The net outcome of a sequence of changes, worked out in time that is linear in their number.
///
/// ```
/// use inf_model::{Inf, RegChange, RegEffect, RegOutcome, RegValue, Resolver};
///
/// let text = "[DefaultInstall]\nAddReg = R\n[R]\nHKLM,A,List,0x10000,x\nHKLM,A,List,0x10008,y";
/// let package = Resolver::default().resolve(&Inf::from_bytes("a.inf", text)?)?;
/// let changes: Vec<_> = package.registry().filter_map(|op| RegChange::new(op, "HKR")).collect();
///
/// let outcome = RegOutcome::new(&changes);
/// let list = &outcome.changes()[0];
/// assert_eq!((list.effect, list.origin.line()), (RegEffect::Set, Some(5)));
/// assert_eq!(list.value, Some(RegValue::MultiSz(vec!["x".into(), "y".into()])));
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
pub struct RegOutcome(Vec<RegChange>);

impl RegOutcome {
    /// The outcome of `changes`, which are in the order that Windows makes them.
    pub fn new(changes: &[impl AsRef<RegChange>]) -> Self {
        // The changes that last are grouped by their targets, in the order that those first appear.
        let (mut places, mut targets) = (HashMap::default(), Vec::<Vec<_>>::new());
        let (mut net, mut emptied_keys) = (Vec::new(), Vec::new());
        for (change, later) in changes.iter().map(AsRef::as_ref).zip(undone_by(changes)) {
            match later {
                None if change.effect == DeleteKey => net.push(change.clone()),
                None => {
                    let place = *places.entry(change.target()).or_insert(targets.len());
                    targets.resize_with(targets.len().max(place + 1), Vec::new);
                    targets[place].push(change.clone());
                }
                Some(later) if change.creates() => emptied_keys.extend(key_left(change, later)),
                Some(_) => {}
            }
        }
        // No change that lasts comes before the deletion of its key, so the deletions can go first.
        let deleted: HashSet<_> = net.iter().map(|it| it.normalized_key.clone()).collect();
        for changes in targets {
            let starts_empty = path(&changes[0].normalized_key).any(|key| deleted.contains(key));
            net.extend(combine(changes, starts_empty));
        }
        let created = net.iter().filter(|it| it.creates()).flat_map(|it| path(&it.normalized_key));
        let mut existing: HashSet<_> = created.collect();
        // A key stays when what was written in it is deleted again.
        let emptied = emptied_keys.iter().filter(|it| existing.insert(&it.normalized_key));
        let emptied: Vec<_> = emptied.cloned().collect();
        net.extend(emptied);
        Self(net)
    }

    /// Brings the values of each key together, after those of its parent.
    pub(crate) fn sorted_by_key(mut self) -> Self {
        let deletions = self.0.partition_point(|it| it.effect == DeleteKey);
        self.0[deletions..].sort_by_cached_key(|it| it.normalized_key.replace('\\', "\0"));
        self
    }

    /// Those of `changes` that no later one undoes, as they are and in their order.
    pub fn lasting<T: AsRef<RegChange>>(changes: &[T]) -> impl Iterator<Item = &T> {
        changes.iter().zip(undone_by(changes)).filter(|(_, later)| later.is_none()).map(|it| it.0)
    }

    /// The net changes: first the keys that are deleted, then each other key and value.
    ///
    /// A value that ends the same on every machine has one change, `set` or `delete_value`, with
    /// the line that decided it. One that depends on what is already there has the other effects,
    /// several in a row if no single one says it all.
    pub fn changes(&self) -> &[RegChange] {
        &self.0
    }

    /// Makes the changes in `registry`, whose keys may have any spelling that [`normalize_key`]
    /// knows. The keys above a new key are implied, and not added.
    pub fn apply(&self, registry: &mut Registry) {
        let (deletions, rest) =
            self.0.split_at(self.0.partition_point(|it| it.effect == DeleteKey));
        let deleted: HashSet<_> = deletions.iter().map(|it| &*it.normalized_key).collect();
        registry.retain(|key, _| !path(&normalize_key(key)).any(|key| deleted.contains(key)));
        let mut spellings: HashMap<_, _> =
            registry.keys().map(|key| (normalize_key(key), key.clone())).collect();
        for changes in rest.chunk_by(|a, b| a.target() == b.target()) {
            let first = &changes[0];
            let key = spellings.entry(first.normalized_key.clone()).or_insert(first.key.clone());
            if changes.iter().any(RegChange::creates) {
                registry.entry(key.clone()).or_default();
            }
            if let (Some(values), Some(Caseless(name))) = (registry.get_mut(key), first.target().1)
            {
                let (name, before) = match values.remove_entry(&Caseless(name.to_owned())) {
                    Some((name, before)) => (name, Some(before)),
                    None => (Caseless(name.to_owned()), None),
                };
                values.extend(apply(changes, before).0.map(|after| (name, after)));
            }
        }
    }
}

/// The keys from the root down to `key`.
fn path(key: &str) -> impl Iterator<Item = &str> {
    key.match_indices('\\').map(|(end, _)| &key[..end]).chain([key])
}

/// For each change, a later one that undoes it. Of several deleted keys it is the highest.
fn undone_by<T: AsRef<RegChange>>(changes: &[T]) -> Vec<Option<&RegChange>> {
    let (mut deleted, mut replaced) = (HashMap::default(), HashMap::default());
    let mut undone = Vec::with_capacity(changes.len());
    for change in changes.iter().rev().map(AsRef::as_ref) {
        let keys = (!deleted.is_empty()).then(|| path(&change.normalized_key));
        let deletion = keys.and_then(|mut keys| keys.find_map(|key| deleted.get(key)));
        // A descriptor stays on the key when the value is written again.
        let replacement = || replaced.get(&change.target()).filter(|_| change.security.is_none());
        undone.push(deletion.or_else(replacement).copied());
        match change.effect {
            DeleteKey => deleted.insert(&*change.normalized_key, change),
            Set | DeleteValue => replaced.insert(change.target(), change),
            _ => None,
        };
    }
    undone.reverse();
    undone
}

/// The key that `change` created on its way, and that is still there after `later` undoes it.
fn key_left(change: &RegChange, later: &RegChange) -> Option<RegChange> {
    let key = if later.effect == DeleteKey { later.key.rsplit_once('\\')?.0 } else { &later.key };
    let (key, normalized_key) = (key.to_owned(), normalize_key(key));
    Some(RegChange { key, normalized_key, ..instead(change, CreateKey, None) })
        .filter(|it| it.key.contains('\\'))
}

/// Another effect on the same target, with the same origin.
fn instead(change: &RegChange, effect: RegEffect, value: Option<RegValue>) -> RegChange {
    let name = change.name.clone().filter(|_| effect != CreateKey);
    let (bits, only_if_present, security) = (None, false, None);
    RegChange { name, effect, value, bits, only_if_present, security, ..change.clone() }
}

/// The fewest changes that do what the lasting `changes` of one key or value do.
fn combine(changes: Vec<RegChange>, starts_empty: bool) -> Vec<RegChange> {
    let security = changes.iter().rev().find_map(|it| it.security.clone());
    let first_creation = changes.iter().position(RegChange::creates).unwrap_or(changes.len());
    // The end is the same on every machine if some change leaves nothing of what was there.
    let is_known = starts_empty
        || changes.iter().any(|it| matches!(it.effect, Set | DeleteValue))
        || changes[first_creation..].iter().any(|it| it.effect == SetIfPresent);
    let mut net = Vec::new();
    if changes[0].effect == CreateKey {
        net.push(changes[0].clone());
    } else if is_known {
        match apply(&changes, None) {
            (Some(value), Some(decider)) => net.push(instead(decider, Set, Some(value))),
            (None, Some(decider)) => {
                net.push(instead(decider, DeleteValue, None));
                net.extend(changes.get(first_creation).map(|it| instead(it, CreateKey, None)));
            }
            (_, None) => {}
        }
    } else {
        for (index, change) in changes.into_iter().enumerate() {
            match change.effect {
                SetIfAbsent if index > first_creation => continue,
                SetIfPresent => net.clear(),
                _ => {}
            }
            net.push(change);
        }
        let are_appends = |a: &RegChange, b: &RegChange| {
            [a.effect, b.effect] == [Append; 2] && a.creates() && b.creates()
        };
        let join = |run: &[RegChange]| match run {
            [_, .., last] => instead(last, Append, apply(run, None).0),
            _ => run[0].clone(),
        };
        net = net.chunk_by(are_appends).map(join).collect();
    }
    net.iter_mut().for_each(|it| it.security.clone_from(&security));
    net
}
