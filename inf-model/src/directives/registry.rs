//! `AddReg`, `DelReg` and `BitReg`.

use std::fmt;
use std::sync::Arc;

use super::reg_value;
use crate::codes::{BAD_NUMBER, BAD_REGISTRY_ROOT, BAD_REGISTRY_VALUE};
use crate::macros::{choice, flags};
use crate::read::{Block, Line, Parts, Reader, Settings};
use crate::{List, Origin, RegValue, Security, number};

/// One line of a section named by `AddReg`, `DelReg` or `BitReg`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RegOp {
    /// Which of the three directives names its section.
    pub action: RegAction,
    /// The root key.
    pub root: RegRoot,
    /// What HKR stands for. `None` for other roots, and where HKR has no meaning.
    pub relative_to: Option<RelativeTo>,
    /// The path under the root.
    pub subkey: Option<String>,
    /// The value's name. `None` is the key's default value, or the key itself.
    pub name: Option<String>,
    /// The flags, without the type bits.
    pub flags: RegFlags,
    /// The data to write, or the string to delete from a list. `None` if there is neither.
    pub value: Option<RegValue>,
    /// What `BitReg` changes.
    pub bits: Option<RegBits>,
    /// The descriptor in the section's `.security` companion.
    pub security: Option<Security>,
    /// Its line.
    pub origin: Origin,
    hkr_key: Option<Arc<str>>,
}

choice! {
    /// What a [`RegOp`] does.
    RegAction {
        /// `AddReg`.
        Add = "add",
        /// `DelReg`.
        Delete = "delete",
        /// `BitReg`.
        Bits = "bits",
    }
}

/// The root of a registry path. It displays as it is written in an INF.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RegRoot {
    /// The key that belongs to the section; see [`RelativeTo`].
    Hkr,
    /// `HKEY_LOCAL_MACHINE`.
    Hklm,
    /// `HKEY_CLASSES_ROOT`.
    Hkcr,
    /// `HKEY_CURRENT_USER`.
    Hkcu,
    /// `HKEY_USERS`.
    Hku,
    /// Text that is no root.
    Other(Box<str>),
}

choice! {
    /// The key that HKR stands for.
    RelativeTo {
        /// The device's software (driver) key: in an install section.
        Software = "software",
        /// The software key too, written before the install proper: in `.CoInstallers`.
        CoInstallers = "co_installers",
        /// The device's hardware key: in `.HW`.
        Hardware = "hardware",
        /// A service's key.
        Service = "service",
        /// An event source's key.
        EventLog = "event_log",
        /// A device interface's key.
        Interface = "interface",
        /// A setup class's key: in `[ClassInstall32]`.
        Class = "class",
        /// An interface class's key.
        InterfaceClass = "interface_class",
    }
}

flags! {
    /// `FLG_ADDREG_*`, `FLG_DELREG_*` and `FLG_BITREG_*`.
    RegFlags {
        /// `DelReg`: delete the matching strings from a list.
        MULTI_SZ_DELSTRING = 0x8002,
        /// `BitReg`: set the bits, instead of clearing them.
        SETBITS = 0x1,
        /// Keep a value that exists.
        NOCLOBBER = 0x2,
        /// Delete the value or key.
        DELVAL = 0x4,
        /// Append to a list.
        APPEND = 0x8,
        /// Create the key only.
        KEYONLY = 0x10,
        /// Write only a value that exists.
        OVERWRITEONLY = 0x20,
        /// Use the 64-bit view. `64bitkey` in JSON.
        KEY_64BIT = 0x1000,
        /// Create or delete the key only.
        KEYONLY_COMMON = 0x2000,
        /// Use the 32-bit view. `32bitkey` in JSON.
        KEY_32BIT = 0x4000,
        /// The line is meant for `DelReg`, and `AddReg` skips it.
        DELREG_BIT = 0x8000,
    }
}

/// The bits that `BitReg` sets or clears in a binary value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct RegBits {
    /// The bits.
    pub mask: u8,
    /// The byte that they are in, from 0.
    pub byte_index: u32,
}

impl RegRoot {
    const NAMED: [Self; 5] = [Self::Hkr, Self::Hklm, Self::Hkcr, Self::Hkcu, Self::Hku];

    pub(super) fn read(line: Line<'_, '_>, index: usize) -> Self {
        let text = line.value(index);
        if let Some(root) = Self::NAMED.iter().find(|root| root.name().eq_ignore_ascii_case(&text))
        {
            return root.clone();
        }
        line.report_at(index, &BAD_REGISTRY_ROOT, format_args!("`{text}` is not a registry root"));
        Self::Other(text.into())
    }

    /// The name, such as `HKLM`.
    pub fn name(&self) -> &str {
        match self {
            Self::Hkr => "HKR",
            Self::Hklm => "HKLM",
            Self::Hkcr => "HKCR",
            Self::Hkcu => "HKCU",
            Self::Hku => "HKU",
            Self::Other(text) => text,
        }
    }
}

impl fmt::Display for RegRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl RegOp {
    /// The full key, such as `HKLM\SYSTEM\CurrentControlSet\Services\acme\Parameters`. `None`
    /// under a device's or an interface's own key, whose path Windows chooses at install time.
    pub fn key(&self) -> Option<String> {
        let root = match &self.root {
            RegRoot::Hkr => self.hkr_key.as_deref()?,
            RegRoot::Other(_) => return None,
            root => root.name(),
        };
        let names = self.subkey.iter().flat_map(|subkey| subkey.split('\\'));
        Some(
            [root]
                .into_iter()
                .chain(names.filter(|name| !name.is_empty()))
                .collect::<Vec<_>>()
                .join("\\"),
        )
    }

    pub(crate) fn meaning_of_hkr(&self) -> (Option<RelativeTo>, Option<&str>) {
        (self.relative_to, self.hkr_key.as_deref())
    }

    /// Whether the line is about a value directly under HKR.
    #[inline]
    pub(super) fn is_own_value(&self) -> bool {
        self.root == RegRoot::Hkr && self.subkey.as_ref().is_none_or(|subkey| subkey == "\\")
    }

    /// Applies the line to `current`, the value that it names.
    pub(super) fn apply(&self, current: &mut Option<RegValue>) {
        let has = |flag| self.flags.contains(flag);
        match (self.action, &self.value, current.as_mut()) {
            (RegAction::Delete, Some(RegValue::MultiSz(gone)), Some(RegValue::MultiSz(items))) => {
                items.retain(|item| !gone.iter().any(|text| text.eq_ignore_ascii_case(item)));
            }
            (RegAction::Delete, None, _) => *current = None,
            (RegAction::Add, None, _) if has(RegFlags::DELVAL) => *current = None,
            (RegAction::Add, Some(_), Some(_)) if has(RegFlags::NOCLOBBER) => {}
            (RegAction::Add, Some(RegValue::MultiSz(added)), Some(RegValue::MultiSz(items)))
                if has(RegFlags::APPEND) =>
            {
                items.extend_from_slice(added);
            }
            (RegAction::Add, Some(value), _) => *current = Some(value.clone()),
            _ => {}
        }
    }
}

/// The value that `registry` leaves directly under HKR as `name`.
pub(super) fn final_value<'r>(
    registry: impl IntoIterator<Item = &'r RegOp>,
    name: &str,
) -> Option<RegValue> {
    let mut value = None;
    let is_it = |op: &&RegOp| {
        op.is_own_value() && op.name.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name))
    };
    registry.into_iter().filter(is_it).for_each(|op| op.apply(&mut value));
    if let Some(RegValue::MultiSz(items)) = &mut value {
        let mut seen = foldhash::HashSet::default();
        items.retain(|item| seen.insert(inf_core::Caseless(item.clone())));
    }
    value
}

#[cfg(feature = "serde")]
impl serde::Serialize for RegRoot {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for RegOp {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeStruct;
        let mut op = serializer.serialize_struct("RegOp", 12)?;
        op.serialize_field("action", &self.action)?;
        op.serialize_field("root", &self.root)?;
        op.serialize_field("relative_to", &self.relative_to)?;
        op.serialize_field("subkey", &self.subkey)?;
        op.serialize_field("key", &self.key())?;
        op.serialize_field("name", &self.name)?;
        op.serialize_field("flags", &self.flags)?;
        op.serialize_field("value", &self.value)?;
        op.serialize_field("type_code", &self.value.as_ref().map(RegValue::type_code))?;
        op.serialize_field("bits", &self.bits)?;
        op.serialize_field("security", &self.security)?;
        op.serialize_field("origin", &self.origin)?;
        op.end()
    }
}

/// What HKR means in a section.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Hkr {
    relative_to: Option<RelativeTo>,
    key: Option<Arc<str>>,
}

impl Hkr {
    pub(crate) fn new(relative_to: RelativeTo, key: Option<String>) -> Self {
        Self { relative_to: Some(relative_to), key: key.map(Into::into) }
    }

    /// A key whose path Windows chooses at install time.
    pub(crate) fn unknown(relative_to: RelativeTo) -> Self {
        Self::new(relative_to, None)
    }
}

/// Reads the directives left in `settings` with another HKR, and returns their registry changes.
pub(super) fn read_under<'a>(
    reader: &mut Reader<'_, 'a>,
    hkr: Hkr,
    settings: Settings<'_, 'a>,
    part: Parts,
) -> List<RegOp> {
    let outer_hkr = std::mem::replace(&mut reader.hkr, hkr);
    let outer_registry = std::mem::take(&mut reader.install.registry);
    super::dispatch(reader, settings, part);
    reader.hkr = outer_hkr;
    std::mem::replace(&mut reader.install.registry, outer_registry)
}

pub(super) fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    read(reader, line, RegAction::Add);
}

pub(super) fn delete<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    read(reader, line, RegAction::Delete);
}

pub(super) fn change_bits<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    read(reader, line, RegAction::Bits);
}

fn read<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, action: RegAction) {
    let hkr = reader.hkr.clone();
    let read_list = |block: &Block<'a>| {
        block.charge_for_each_line(hkr.key.as_deref().unwrap_or_default());
        let security = if action == RegAction::Add { block.security() } else { None };
        block.read_lines(|line| read_op(line, action, &hkr, &security))
    };
    let key = (action, hkr.clone());
    reader.append_shared(
        line,
        |caches| &mut caches.registry,
        key,
        |install| &mut install.registry,
        read_list,
    );
}

const TYPE_BITS: u32 = 0xffff_0001;

fn read_op(line: Line<'_, '_>, action: RegAction, hkr: &Hkr, security: &Option<Security>) -> RegOp {
    let (root, subkey, name) = (RegRoot::read(line, 0), line.text(1), line.text(2));
    let written = line.number(3).unwrap_or(0);
    let flags = RegFlags::from_bits_retain(if action == RegAction::Bits {
        written
    } else {
        written & !TYPE_BITS
    });
    let writes_nothing =
        RegFlags::DELVAL | RegFlags::KEYONLY | RegFlags::KEYONLY_COMMON | RegFlags::DELREG_BIT;
    let value = match action {
        RegAction::Add if flags.intersects(writes_nothing) => None,
        RegAction::Add if name.is_none() && line.field_count() <= 4 && written & TYPE_BITS == 0 => {
            None
        }
        RegAction::Add => Some(reg_value::read(line, 4, written & TYPE_BITS)),
        RegAction::Delete if flags.contains(RegFlags::MULTI_SZ_DELSTRING) => {
            Some(RegValue::MultiSz(line.texts_from(4)))
        }
        RegAction::Delete | RegAction::Bits => None,
    };
    if action == RegAction::Add && flags.contains(RegFlags::DELREG_BIT) {
        let skipped = line.diagnostic_at(
            3,
            &BAD_REGISTRY_VALUE,
            "these flags are for DelReg, so AddReg skips the line",
        );
        line.block.file().report.add(skipped.with_severity(crate::Severity::Note));
    }
    let (relative_to, hkr_key) =
        if root == RegRoot::Hkr { (hkr.relative_to, hkr.key.clone()) } else { (None, None) };
    let bits = if action == RegAction::Bits { read_bits(line) } else { None };
    RegOp {
        action,
        root,
        relative_to,
        subkey,
        name,
        flags,
        value,
        bits,
        security: security.clone(),
        origin: line.origin(),
        hkr_key,
    }
}

fn read_bits(line: Line<'_, '_>) -> Option<RegBits> {
    let text = line.required(4, "a byte mask")?;
    let Some(mask) = number::hex_byte(&text) else {
        line.report_at(4, &BAD_NUMBER, format_args!("`{text}` is not a hexadecimal byte"));
        return None;
    };
    line.required(5, "the index of a byte")?;
    Some(RegBits { mask, byte_index: line.number(5)? })
}
