//! Registry lines as items.

use std::rc::Rc;

use inf_model::{RegChange, RegEffect, RegFlags, RegOp, RegRoot, RelativeTo};
use serde_json::{Map, Value};

use super::item::{Draft, Item, to_json};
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

/// A registry line as an item to compare, and the change that it makes.
#[derive(derive_more::AsRef)]
pub(crate) struct RegLine {
    pub(crate) item: Rc<Item>,
    #[as_ref]
    change: RegChange,
}

impl RegLine {
    /// `interface` tells one interface's key from another's. Lines that do nothing give `None`, as
    /// do those that stand for a field of their service.
    pub(crate) fn new(op: &RegOp, interface: &str, saved: &[&Recorded]) -> Option<Self> {
        let is_own = op.is_directly_under_hkr();
        let is_named =
            |name: &str| op.name.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name));
        let is_plain =
            op.effect()? == RegEffect::Set && op.flags.is_empty() && op.security.is_none();
        if is_plain
            && is_own
            && op.relative_to == Some(RelativeTo::Service)
            && is_named("BootFlags")
        {
            return None;
        }
        let mut placed = op.clone();
        // Earlier releases saved the 32-bit view in the flags alone, so there it is a root of its own.
        if op.flags.contains(RegFlags::KEY_32BIT)
            && op.root != RegRoot::Hkr
            && saved.iter().any(|it| it.lacks("registry", "effect"))
        {
            placed.root = RegRoot::Other(format!("{}(32-bit)", op.root).into());
        }
        let change = RegChange::new(&placed, &root_name(&placed, interface))?;
        let (key, is_about_key) = (change.key(), change.effect.is_about_key());
        let name = match change.name.as_deref().unwrap_or("(Default)") {
            _ if is_about_key => key.to_owned(),
            name => format!(r"{key}\{name}"),
        };
        let value_name = spelling::fold(change.name.as_deref().unwrap_or_default());
        let slot = format!("{}\0{value_name}\0{is_about_key}", change.target().0);

        let special = |fields: &Map<String, Value>, field: &str| match field {
            _ if NOT_COMPARED.contains(&field) => Some(String::new()),
            // The key already says which view is meant.
            "flags" => Some((op.flags - RegFlags::KEY_32BIT - RegFlags::KEY_64BIT).to_string()),
            "value" if is_own && is_named("Security") => {
                fields["value"]["data"].as_str().map(acl::meaning)
            }
            "value" if fields[field]["type"] == "raw" => {
                Some(format!("{:?} {}", fields.get("type_code"), spelling::meaning(fields, field)))
            }
            "value" if CASELESS.into_iter().any(is_named) => {
                Some(spelling::fold(&spelling::meaning(fields, field)))
            }
            _ => None,
        };
        let descriptor = op.security.as_ref().map(|security| security.origin());
        let mut draft = Draft::new("registry", to_json(op), saved);
        // Risks go by the effect, also where a saved side lacks it.
        draft.shown.insert("effect".into(), change.effect.name().into());
        let item = draft
            .finish("registry", Some(name), &slot, special)
            .with_lines(|field| descriptor.filter(|_| field == "security").cloned());
        Some(Self { item: item.into(), change })
    }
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
