//! Registry lines as items.

use std::borrow::Cow;
use std::rc::Rc;

use inf_model::{RegChange, RegEffect, RegFlags, RegOp, RegRoot, RelativeTo};
use serde_json::{Map, Value};

use super::item::{Draft, Item, to_json};
use super::part::{self, Part};
use super::recorded::Recorded;
use super::{acl, spelling};

/// The fields that the slot stands for, and the effect, which follows from the action and flags.
const NOT_COMPARED: [&str; 6] = ["root", "relative_to", "subkey", "key", "name", "effect"];
/// These values hold names of services, groups, files or keywords, whose case does not count.
const CASELESS: [&str; 16] = [
    "CLSID",
    "DependOnGroup",
    "DependOnService",
    "DeviceInterfaceGUID",
    "DeviceInterfaceGUIDs",
    "DevLoader",
    "EventMessageFile",
    "Group",
    "InstalledDisplayDrivers",
    "LowerFilters",
    "LowerRange",
    "NTMPDriver",
    "Service",
    "ThreadingModel",
    "UpperFilters",
    "UpperRange",
];

/// A registry line as a part to compare, and the change that it makes.
#[derive(derive_more::AsRef)]
pub(crate) struct RegLine<'p> {
    pub(crate) part: Part<'p>,
    #[as_ref]
    change: RegChange,
}

/// What the lines of one section need in order to become items.
pub(crate) struct RegSection<'p> {
    /// It tells one interface's key from another's.
    pub(crate) interface: String,
    pub(crate) saved: &'p [&'p Recorded],
}

impl<'p> RegSection<'p> {
    /// Lines that do nothing give `None`, as do those that stand for a field of their service.
    pub(crate) fn line(self: &Rc<Self>, op: &'p RegOp) -> Option<RegLine<'p>> {
        let is_plain =
            op.effect()? == RegEffect::Set && op.flags.is_empty() && op.security.is_none();
        if is_plain
            && op.is_directly_under_hkr()
            && op.relative_to == Some(RelativeTo::Service)
            && is_named(op, "BootFlags")
        {
            return None;
        }
        let (change, section) = (self.change(op)?, Rc::clone(self));
        let data = (&op.value, op.expanded(), op.bits, &op.security);
        let written = (op.action, op.flags, op.is_directly_under_hkr(), data);
        let part = part::line(slot(&change), written, move || Vec::from_iter(section.item(op)));
        Some(RegLine { part, change })
    }

    fn change(&self, op: &RegOp) -> Option<RegChange> {
        let mut placed = Cow::Borrowed(op);
        // Earlier releases saved the 32-bit view in the flags alone, so there it is a root of its own.
        if op.flags.contains(RegFlags::KEY_32BIT)
            && op.root != RegRoot::Hkr
            && self.saved.iter().any(|it| it.lacks("registry", "effect"))
        {
            placed.to_mut().root = RegRoot::Other(format!("{}(32-bit)", op.root).into());
        }
        RegChange::new(&placed, &root_name(&placed, &self.interface))
    }

    fn item(&self, op: &RegOp) -> Option<Item> {
        let change = self.change(op)?;
        let name = match change.name.as_deref().unwrap_or("(Default)") {
            _ if change.effect.is_about_key() => change.key().to_owned(),
            name => format!(r"{}\{name}", change.key()),
        };
        let special = |fields: &Map<String, Value>, field: &str| match field {
            _ if NOT_COMPARED.contains(&field) => Some(String::new()),
            // The key already says which view is meant.
            "flags" => Some((op.flags - RegFlags::KEY_32BIT - RegFlags::KEY_64BIT).to_string()),
            "value" if op.is_directly_under_hkr() && is_named(op, "Security") => {
                fields["value"]["data"].as_str().map(acl::meaning)
            }
            "value" if fields[field]["type"] == "raw" => {
                Some(format!("{:?} {}", fields.get("type_code"), spelling::meaning(fields, field)))
            }
            "value" if CASELESS.into_iter().any(|name| is_named(op, name)) => {
                Some(spelling::fold(&spelling::meaning(fields, field)))
            }
            _ => None,
        };
        let descriptor = op.security.as_ref().map(|security| security.origin());
        let mut draft = Draft::new("registry", to_json(op), self.saved);
        // Risks go by the effect, also where a saved side lacks it.
        draft.shown.insert("effect".into(), change.effect.name().into());
        let item = draft.finish("registry", Some(name), &slot(&change), special);
        Some(item.with_lines(|field| descriptor.filter(|_| field == "security").cloned()))
    }
}

fn slot(change: &RegChange) -> String {
    let name = spelling::fold(change.name.as_deref().unwrap_or_default());
    [change.target().0, &name, if change.effect.is_about_key() { "key" } else { "" }].join("\0")
}

fn is_named(op: &RegOp, name: &str) -> bool {
    op.name.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name))
}

/// What the line's root is called where Windows chooses its path at install time.
fn root_name(op: &RegOp, interface: &str) -> String {
    match op.relative_to.filter(|_| op.root == RegRoot::Hkr) {
        Some(RelativeTo::Interface) => format!("HKR(interface {interface})"),
        // `.CoInstallers` writes to the same key as the install section.
        Some(RelativeTo::CoInstallers) => format!("HKR({})", RelativeTo::Software),
        Some(relative_to) => format!("HKR({relative_to})"),
        None => op.root.to_string(),
    }
}
