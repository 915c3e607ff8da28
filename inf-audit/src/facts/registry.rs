//! A registry change with its key worked out.

use std::cell::OnceCell;

use inf_model::{RegAction, RegEffect, RegFlags, RegOp, RegRoot, RegValue, RelativeTo};

use super::key_path::KeyPath;
use super::text::is_any;

#[derive(Debug)]
pub(crate) struct RegistryLine<'a> {
    pub(crate) op: &'a RegOp,
    key: OnceCell<Option<KeyPath>>,
}

impl<'a> RegistryLine<'a> {
    pub(crate) fn new(op: &'a RegOp) -> Self {
        Self { op, key: OnceCell::new() }
    }

    /// The full key, unless it depends on the device.
    pub(crate) fn key(&self) -> Option<&KeyPath> {
        self.key.get_or_init(|| KeyPath::of(self.op)).as_ref()
    }

    /// The full key, or else which of the device's keys it is under and its path there.
    pub(crate) fn place(&self) -> String {
        let RegOp { relative_to, subkey, .. } = self.op;
        self.op.normalized_key().unwrap_or_else(|| {
            let root = relative_to.map_or("", RelativeTo::name);
            format!(r"{root}\{}", subkey.as_deref().unwrap_or_default())
        })
    }

    /// What follows `parent`, which is in lower case, if the key is that one of HKLM or under it.
    pub(crate) fn under_machine(&self, parent: &str) -> Option<&str> {
        self.key()?.under_machine(parent)
    }

    /// What the line does to which key and value: as it is said now, and as the first baselines
    /// have it. Those took no notice of the flags that delete or that choose the 32-bit view.
    pub(crate) fn descriptions(&self) -> [String; 2] {
        let op = self.op;
        let written =
            op.subkey.iter().fold(op.root.to_string(), |root, it| format!(r"{root}\{it}"));
        let key = op.key().unwrap_or(written.clone());
        let earlier_key = if op.root != RegRoot::Hkr && op.flags.contains(RegFlags::KEY_32BIT) {
            &written
        } else {
            &key
        };
        let earlier_effect = match (op.action, &op.name, &op.value) {
            (RegAction::Add, _, Some(_)) if op.flags.contains(RegFlags::APPEND) => {
                RegEffect::Append
            }
            (RegAction::Add, _, Some(_)) => RegEffect::Set,
            (RegAction::Add, None, None) => RegEffect::CreateKey,
            (RegAction::Delete, ..) => op.effect().unwrap_or(RegEffect::DeleteValue),
            _ => RegEffect::SetBits,
        };
        [self.describe(op.effect(), &key), self.describe(Some(earlier_effect), earlier_key)]
    }

    fn describe(&self, effect: Option<RegEffect>, key: &str) -> String {
        let op = self.op;
        let name = op.name.as_ref().map_or("the default value".to_owned(), |it| format!("`{it}`"));
        let data = op.expanded().or(op.value.as_ref()).map(RegValue::to_string).unwrap_or_default();
        match effect {
            None => format!("does nothing to `{key}`"),
            Some(RegEffect::CreateKey) => format!("creates the key `{key}`"),
            Some(RegEffect::DeleteKey) => format!("deletes the key `{key}`"),
            Some(RegEffect::DeleteValue) => format!("deletes {name} in `{key}`"),
            Some(RegEffect::RemoveString) => format!("removes `{data}` from {name} in `{key}`"),
            Some(RegEffect::Append) => format!("adds `{data}` to {name} in `{key}`"),
            Some(effect) if effect.writes_data() => format!("sets {name} in `{key}` to `{data}`"),
            Some(_) => format!("changes {name} in `{key}`"),
        }
    }

    /// Whether the line is about a value with one of these names.
    pub(crate) fn is_named(&self, names: &[&str]) -> bool {
        is_any(self.op.name.as_deref(), names)
            && !self.op.effect().is_some_and(RegEffect::is_about_key)
    }

    /// Whether the key is HKR itself, in a section where HKR stands for `key`.
    pub(crate) fn is_directly_under(&self, key: RelativeTo) -> bool {
        self.op.relative_to == Some(key) && self.op.is_directly_under_hkr()
    }

    /// Whether the line writes a list of filter drivers that is not empty.
    pub(crate) fn writes_filters(&self) -> bool {
        self.is_named(&["UpperFilters", "LowerFilters"]) && self.written_text().is_some()
    }

    /// Whether the key is a setup class's own.
    pub(crate) fn is_class_key(&self) -> bool {
        self.key().is_some_and(|key| key.class_subkey() == Some(""))
            || self.is_directly_under(RelativeTo::Class)
    }

    /// The value as the registry gets it, if the line writes text that is not empty.
    pub(crate) fn written_text(&self) -> Option<&'a RegValue> {
        let has_text =
            |value: &&RegValue| value.strings().iter().any(|text| !text.trim().is_empty());
        let value = self.op.expanded().or(self.op.value.as_ref());
        value.filter(|_| self.op.effect().is_some_and(RegEffect::writes_data)).filter(has_text)
    }
}
