//! `AddProperty` and `DelProperty`.

use crate::base::list::List;
use crate::base::macros::{choice, code, flags};
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::registry::read_value::read_bytes;
use crate::directives::registry::value::RegValue;
use crate::directives::syntax::{Slot, lines, section};
use crate::read::block::Line;
use crate::read::part::DEVICE_PARTS;

pub(super) const DIRECTIVES: &[Declaration<List<PropertyOp>>] = &[
    directive("AddProperty", DEVICE_PARTS)
        .list_of(SECTIONS)
        .read_by(|reader, line, all| reader.append_lines(line, PropertyAction::Add, all, read)),
    directive("DelProperty", DEVICE_PARTS)
        .list_of(SECTIONS)
        .desktop_only()
        .read_by(|reader, line, all| reader.append_lines(line, PropertyAction::Delete, all, read)),
];

const SECTIONS: &[Slot] = &[section(&lines("properties", None))];

/// A change to a property of a device, class or interface.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PropertyOp {
    /// Whether it is set or deleted.
    pub action: PropertyAction,
    /// A name such as `DeviceModel`, for a property that has one.
    pub name: Option<String>,
    /// The category GUID, for a property that has no name.
    pub category: Option<String>,
    /// The property's number in its category.
    pub id: Option<u32>,
    /// The type, where the line gives one.
    pub property_type: Option<PropertyType>,
    /// The flags.
    pub flags: PropertyFlags,
    /// The data to set, or the string to delete from a list. A Boolean is a DWORD.
    pub value: Option<RegValue>,
    /// Its line.
    pub origin: Origin,
}

choice! {
    /// What a [`PropertyOp`] does.
    PropertyAction {
        /// `AddProperty`.
        Add = "add",
        /// `DelProperty`.
        Delete = "delete",
    }
}

code! {
    /// `DEVPROP_TYPE_*`.
    PropertyType {
        /// A 32-bit number.
        Uint32 = 0x7 "uint32",
        /// True or false.
        Boolean = 0x11 "boolean",
        /// Text.
        String = 0x12 "string",
        /// Bytes.
        Binary = 0x1003 "binary",
        /// A list of texts.
        StringList = 0x2012 "string_list",
    }
}

flags! {
    /// `FLG_ADDPROPERTY_*`. The one flag of `DelProperty` shows as the operation having a value.
    PropertyFlags {
        /// Keep a property that exists.
        NOCLOBBER = 0x1,
        /// Write only a property that exists.
        OVERWRITEONLY = 0x2,
        /// Append to a list.
        APPEND = 0x4,
        /// Combine with the existing number by OR.
        OR = 0x8,
        /// Combine with the existing number by AND.
        AND = 0x10,
    }
}

fn read(line: Line<'_, '_>, action: PropertyAction) -> PropertyOp {
    const DELETE_STRING: u32 = 1;
    let (name, category) = match line.required(0, "a property name or GUID") {
        Some(guid) if guid.starts_with('{') => (None, Some(guid)),
        name => (name, None),
    };
    let (property_type, flags, value) = match action {
        PropertyAction::Add => {
            let property_type = line.number(2).map(Into::into);
            (property_type, line.flags(3), Some(read_data(line, property_type)))
        }
        PropertyAction::Delete => {
            let flags = line.number(2).unwrap_or(0);
            let string =
                (flags & DELETE_STRING != 0).then(|| RegValue::MultiSz(line.texts_from(3)));
            (None, PropertyFlags::from_bits_retain(flags & !DELETE_STRING), string)
        }
    };
    PropertyOp {
        action,
        name,
        category,
        id: line.number(1),
        property_type,
        flags,
        value,
        origin: line.origin(),
    }
}

fn read_data(line: Line<'_, '_>, property_type: Option<PropertyType>) -> RegValue {
    match property_type {
        Some(PropertyType::Uint32 | PropertyType::Boolean) => {
            RegValue::Dword(line.number(4).unwrap_or(0))
        }
        Some(PropertyType::Binary) => RegValue::Binary(read_bytes(line, 4).unwrap_or_default()),
        Some(PropertyType::StringList) => RegValue::MultiSz(line.texts_from(4)),
        _ if line.field_count() > 5 => RegValue::MultiSz(line.texts_from(4)),
        _ => RegValue::Sz(line.value(4).into_owned()),
    }
}
