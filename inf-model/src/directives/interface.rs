//! `AddInterface`.

use super::registry::{self, Hkr};
use crate::read::{Line, Parts, Reader};
use crate::{List, Origin, PropertyOp, RegOp, RelativeTo};

/// A device interface that an install registers. Files that its section copies are the install's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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

pub(super) fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    let device_properties = std::mem::take(&mut reader.install.properties);
    let registry = reader.open_decorated(line, 2).map(|block| {
        registry::read_under(
            reader,
            Hkr::unknown(RelativeTo::Interface),
            block.settings(),
            Parts::ADD_INTERFACE,
        )
    });
    let properties = std::mem::replace(&mut reader.install.properties, device_properties);
    reader.install.interfaces.push(Interface {
        class_guid: line.required(0, "an interface class GUID"),
        reference: line.text(1),
        flags: line.number(3).unwrap_or(0),
        registry: registry.unwrap_or_default(),
        properties,
        origin: line.origin(),
    });
}
