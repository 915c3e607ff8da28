//! Collects an install's changes in order, and what cannot be modelled.

use foldhash::HashSet;

use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::registry::change::RegChange;
use crate::directives::registry::op::{RegEffect, RegOp};
use crate::directives::registry::value::RegValue;
use crate::resolve::package::Package;
use crate::state::folders::{lacks_hash, relocate};
use crate::state::not_modelled::NotModelledKind::{InstallTime, Invalid, Unverified};
use crate::state::not_modelled::{NotModelled, NotModelledKind};
use crate::state::options::StateOptions;

/// A full key, which may hold `<device>` or the like.
#[derive(Clone)]
pub(super) struct Key {
    pub(super) path: String,
    pub(super) has_placeholder: bool,
}

impl Key {
    pub(super) fn known(path: String) -> Self {
        Self { path, has_placeholder: false }
    }

    pub(super) fn join(&self, name: &str) -> Self {
        Self { path: [&self.path, "\\", name].concat(), ..*self }
    }
}

pub(super) struct Journal<'a> {
    pub(super) package: &'a Package,
    pub(super) options: &'a StateOptions,
    pub(super) changes: Vec<RegChange>,
    pub(super) not_modelled: Vec<NotModelled>,
    noted: HashSet<(NotModelledKind, String)>,
}

impl<'a> Journal<'a> {
    pub(super) fn new(package: &'a Package, options: &'a StateOptions) -> Self {
        let (changes, not_modelled, noted) = Default::default();
        Self { package, options, changes, not_modelled, noted }
    }

    /// Lists something as not modelled, at the first line that asks for it.
    pub(super) fn note(&mut self, kind: NotModelledKind, name: &str, why: &str, origin: &Origin) {
        if self.noted.insert((kind, name.to_owned())) {
            let (name, message, origin) = (name.to_owned(), why.to_owned(), origin.clone());
            self.not_modelled.push(NotModelled { kind, name, message, origin });
        }
    }

    pub(super) fn unverified(&mut self, name: &str, origin: &Origin) {
        self.note(Unverified, name, "what Windows writes for it is not established", origin);
    }

    /// Adds a change that no registry line spells out.
    pub(super) fn add(
        &mut self,
        key: &Key,
        name: Option<&str>,
        effect: RegEffect,
        value: Option<RegValue>,
        origin: &Origin,
    ) {
        let mut change = RegChange::implied(key.path.clone(), name, effect, value, origin);
        change.has_placeholder = key.has_placeholder;
        self.changes.push(change);
    }

    pub(super) fn set_text(&mut self, key: &Key, name: &str, text: &str, origin: &Origin) {
        self.add(key, Some(name), RegEffect::Set, Some(RegValue::Sz(text.to_owned())), origin);
    }

    /// The change that a line makes. `hkr` is needed where the line does not know what HKR is.
    pub(super) fn change_of(&mut self, op: &RegOp, hkr: Option<&Key>) -> Option<RegChange> {
        let hkr = hkr.filter(|_| op.relative_to.is_some());
        let Some(key) = hkr.map(|hkr| op.key_under(&hkr.path)).or_else(|| op.key()) else {
            self.note(Invalid, op.root.name(), "it is no registry root here", &op.origin);
            return None;
        };
        let mut change = RegChange::at(key, op, op.expanded().or(op.value.as_ref()))?;
        change.has_placeholder = hkr.is_some_and(|hkr| hkr.has_placeholder);
        let written = op.value.as_ref().map_or(&[][..], RegValue::strings);
        if op.expanded().is_none() && !written.is_empty() {
            let why =
                "its data has a dirid that is only known at install time, and stays as written";
            self.note(InstallTime, op.name.as_deref().unwrap_or("(Default)"), why, &op.origin);
        }
        let texts = change.value.iter_mut().flat_map(RegValue::strings_mut);
        for (text, written) in texts.zip(written).filter(|(text, written)| text != written) {
            *text = self.path(text, written, &op.origin);
        }
        Some(change)
    }

    pub(super) fn add_lines<'o>(
        &mut self,
        lines: impl IntoIterator<Item = &'o RegOp>,
        hkr: Option<&Key>,
    ) {
        for op in lines {
            let change = self.change_of(op, hkr);
            self.changes.extend(change);
        }
    }

    /// Text with expanded dirids, as it is on the caller's machine.
    pub(super) fn path(&mut self, expanded: &str, written: &str, origin: &Origin) -> String {
        let path = relocate(expanded, written, self.package, self.options);
        if lacks_hash(&path, self.package) {
            let why = "`*` stands for the hash in the store folder's name, unless that is given";
            self.note(InstallTime, "%13%", why, origin);
        }
        path
    }

    /// A descriptor as the registry holds it.
    pub(super) fn descriptor(&mut self, security: &Security, origin: &Origin) -> Option<RegValue> {
        let binary = security.to_binary();
        let binary = binary.map_err(|why| self.note(Invalid, security, &why.to_string(), origin));
        binary.ok().map(RegValue::Binary)
    }
}
