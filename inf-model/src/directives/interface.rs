//! `AddInterface`.

use crate::base::list::List;
use crate::base::origin::Origin;
use crate::directives::declaration::directive;
use crate::directives::nesting::{Dispatch, Nested, Nesting};
use crate::directives::property::PropertyOp;
use crate::directives::registry::op::RegOp;
use crate::directives::syntax::Kind::{Guid, Name};
use crate::directives::syntax::{RESERVED_FLAGS, Slot, entries, optional, required, section};
use crate::read::block::Line;
use crate::read::hkr::{Hkr, RelativeTo};
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Nesting<Interface>] =
    &[directive("AddInterface", &[Part::INTERFACES]).fields(FIELDS).nesting(add)];

const FIELDS: &[Slot] = &[
    required("GUID", Guid),
    optional("reference string", Name(usize::MAX, r"/\")),
    section(&entries("a device interface", &[]).decorated()),
    RESERVED_FLAGS,
];

/// A device interface that an install registers. Files that its section copies are the install's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Interface {
    /// The interface class.
    pub class_guid: Option<String>,
    /// What tells it from the device's other interfaces of that class.
    pub reference: Option<String>,
    /// The flags, which should be zero.
    pub flags: u32,
    /// `AddReg`, `DelReg` and `BitReg`, with HKR as the interface's key.
    pub registry: List<RegOp>,
    /// `AddProperty` and `DelProperty`.
    pub properties: List<PropertyOp>,
    /// Its line.
    pub origin: Origin,
}

fn add<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    install: &mut dyn Dispatch,
) -> Interface {
    let nested = reader.open_decorated(line, 2).map(|block| {
        let hkr = Hkr::unknown(RelativeTo::Interface);
        install.read_nested(reader, block.settings(), Part::AddInterface, hkr)
    });
    let Nested { registry, properties } = nested.unwrap_or_default();
    Interface {
        class_guid: line.required(0, "an interface class GUID"),
        reference: line.text(1),
        flags: line.number(3).unwrap_or(0),
        registry,
        properties,
        origin: line.origin(),
    }
}
