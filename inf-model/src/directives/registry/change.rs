//! A change to one key or value, and what a series of them does to a value.

use foldhash::{HashMap, HashSet};
use inf_core::Caseless;

use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::registry::key::normalize_key;
use crate::directives::registry::op::{RegBits, RegEffect, RegFlags, RegOp};
use crate::directives::registry::value::RegValue;

/// A change to the registry, apart from how an INF spells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RegChange {
    /// The full key.
    pub(super) key: String,
    /// The value's name. It is `None` for the key's default value, and for a change to the key.
    pub name: Option<String>,
    /// What is done.
    pub effect: RegEffect,
    /// The data to write or the strings to remove, with dirids expanded where they are known.
    pub value: Option<RegValue>,
    /// The bits to set or clear.
    pub bits: Option<RegBits>,
    /// Whether nothing is created that is missing. It tells the two kinds of appending apart.
    pub only_if_present: bool,
    /// The descriptor that the key gets.
    pub security: Option<Security>,
    /// Whether the key or the data has `<device>`, `<driver>` or `<class>` for a name that Windows
    /// chooses at install time.
    pub has_placeholder: bool,
    /// The line that asks for it.
    pub origin: Origin,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) normalized_key: String,
}

impl RegChange {
    /// The change that a line makes, if it makes one. `hkr` stands for the line's root where
    /// [`RegOp::key`] has no path for it, as under a device's own key.
    pub fn new(op: &RegOp, hkr: &str) -> Option<Self> {
        let key = op.key().unwrap_or_else(|| op.key_under(hkr));
        Self::at(key, op, op.expanded().or(op.value.as_ref()))
    }

    pub(crate) fn at(key: String, op: &RegOp, value: Option<&RegValue>) -> Option<Self> {
        let effect = op.effect()?;
        let name = op.name.as_deref().filter(|_| !effect.is_about_key());
        let value = value.filter(|_| !effect.is_about_key()).cloned();
        Some(Self {
            bits: op.bits,
            only_if_present: effect.writes_data() && op.flags.contains(RegFlags::OVERWRITEONLY),
            security: op.security.clone(),
            ..Self::implied(key, name, effect, value, &op.origin)
        })
    }

    /// A change that a directive makes without a registry line.
    pub(crate) fn implied(
        key: String,
        name: Option<&str>,
        effect: RegEffect,
        value: Option<RegValue>,
        origin: &Origin,
    ) -> Self {
        Self {
            normalized_key: normalize_key(&key),
            key,
            name: name.map(str::to_owned),
            effect,
            value,
            bits: None,
            only_if_present: false,
            security: None,
            has_placeholder: false,
            origin: origin.clone(),
        }
    }

    pub(crate) fn move_to(&mut self, key: String) {
        (self.normalized_key, self.key) = (normalize_key(&key), key);
    }

    /// The full key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// What the change is about. It is equal for two changes of one value, however they spell it:
    /// the key as [`normalize_key`] gives it, and the value's name unless it is about the key.
    pub fn target(&self) -> (&str, Option<Caseless<&str>>) {
        let name = Caseless(self.name.as_deref().unwrap_or_default());
        (&self.normalized_key, (!self.effect.is_about_key()).then_some(name))
    }

    /// Whether its key is sure to exist afterwards, and with it the value that it writes.
    pub(super) fn creates(&self) -> bool {
        self.effect == RegEffect::CreateKey || (self.effect.writes_data() && !self.only_if_present)
    }
}

impl AsRef<RegChange> for RegChange {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// What `changes` to one value make of it, and the last of them that has a say in that.
pub(crate) fn apply(
    changes: &[RegChange],
    mut value: Option<RegValue>,
) -> (Option<RegValue>, Option<&RegChange>) {
    use RegEffect::*;
    // Searching a list for each line would take quadratic time. So strings are only pushed, and
    // those that were repeated or removed are taken out at the end. `written` is the list's
    // length before any appending, and `removed` its length when each string was last removed.
    let length = |value: &Option<RegValue>| value.as_ref().map_or(0, |it| it.strings().len());
    let (mut written, mut removed, mut decider) = (length(&value), HashMap::default(), None);
    for change in changes {
        let strings = change.value.as_ref().map_or(&[][..], RegValue::strings);
        match (change.effect, &mut value, change.bits) {
            (Append, None, _) if change.only_if_present => continue,
            (Set | DeleteValue | DeleteKey, ..)
            | (SetIfAbsent | Append, None, _)
            | (SetIfPresent, Some(_), _) => {
                value = change.value.clone();
                written = if change.effect == Append { 0 } else { length(&value) };
                removed = HashMap::default();
            }
            (Append, Some(RegValue::MultiSz(items)), _) => items.extend_from_slice(strings),
            (RemoveString, Some(RegValue::MultiSz(items)), _) => {
                removed.extend(strings.iter().map(|text| (Caseless(text.clone()), items.len())));
            }
            (effect, Some(RegValue::Binary(bytes)), Some(RegBits { mask, byte_index })) => {
                let Some(byte) = bytes.get_mut(byte_index as usize) else { continue };
                *byte = if effect == SetBits { *byte | mask } else { *byte & !mask };
            }
            _ => continue,
        }
        decider = Some(change);
    }
    if let Some(RegValue::MultiSz(items)) = &mut value {
        let (mut seen, mut count) = (HashSet::default(), 0);
        items.retain(|item| {
            let item = Caseless(item.clone());
            count += 1;
            removed.get(&item).is_none_or(|&length| count > length)
                && (seen.insert(item) || count <= written)
        });
    }
    (value, decider)
}

/// The value `name`, with its dirids as written, that `lines` leave directly under an empty HKR.
pub(crate) fn own_value<'r>(
    lines: impl IntoIterator<Item = &'r RegOp>,
    name: &str,
) -> Option<RegValue> {
    let lines = lines.into_iter().filter(|op| op.may_change_own_value(&[name]));
    let changes = lines.filter_map(|op| RegChange::at(String::new(), op, op.value.as_ref()));
    apply(&changes.collect::<Vec<_>>(), None).0
}

impl RegOp {
    /// Whether the line names one of these values directly under HKR, or deletes them all.
    pub(crate) fn may_change_own_value(&self, names: &[&str]) -> bool {
        let is_named = |own: &String| names.iter().any(|name| name.eq_ignore_ascii_case(own));
        self.is_directly_under_hkr()
            && (self.name.as_ref().is_some_and(is_named)
                || self.effect() == Some(RegEffect::DeleteKey))
    }
}
