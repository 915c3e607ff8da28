//! One line of a registry section: how it is written, and what it does.

use std::sync::Arc;

use crate::base::macros::{choice, flags};
use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::base::uncompared::Uncompared;
use crate::directives::registry::key::{join_names, normalize_key};
use crate::directives::registry::root::RegRoot;
use crate::directives::registry::value::RegValue;
use crate::directives::registry::view::in_32_bit_view;
use crate::read::hkr::RelativeTo;

/// One line of a section named by `AddReg`, `DelReg` or `BitReg`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RegOp {
    /// Which of the three directives names its section. [`effect`](Self::effect) says what it does.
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
    pub(super) hkr_key: Option<Arc<str>>,
    pub(super) expanded: Option<RegValue>,
    /// Whether the line asks for the 32-bit view, and the target keeps that in another key.
    pub(super) is_redirected: bool,
    /// Whether `.CoInstallers` names its section. JSON shows that only for a line under HKR.
    pub(super) is_early: Uncompared<bool>,
}

choice! {
    /// The directive that names the section of a [`RegOp`].
    RegAction {
        /// `AddReg`.
        Add = "add",
        /// `DelReg`.
        Delete = "delete",
        /// `BitReg`.
        Bits = "bits",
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RegBits {
    /// The bits.
    pub mask: u8,
    /// The byte that they are in, from 0.
    pub byte_index: u32,
}

impl RegOp {
    /// What the line does. It is `None` if the line can do nothing: `AddReg` skips flags that are
    /// meant for `DelReg`, no value both exists and does not, and `BitReg` needs its mask.
    pub fn effect(&self) -> Option<RegEffect> {
        let has = |flags| self.flags.intersects(flags);
        let deletion = |key_only| match self.name {
            Some(_) if !has(key_only) => RegEffect::DeleteValue,
            _ => RegEffect::DeleteKey,
        };
        Some(match (self.action, &self.value) {
            (RegAction::Bits, _) if self.bits.is_none() => return None,
            (RegAction::Bits, _) if has(RegFlags::SETBITS) => RegEffect::SetBits,
            (RegAction::Bits, _) => RegEffect::ClearBits,
            (RegAction::Delete, Some(_)) if !has(RegFlags::KEYONLY_COMMON) => {
                RegEffect::RemoveString
            }
            (RegAction::Delete, _) => deletion(RegFlags::KEYONLY_COMMON),
            _ if has(RegFlags::DELREG_BIT) => return None,
            _ if has(RegFlags::DELVAL) => deletion(RegFlags::KEYONLY | RegFlags::KEYONLY_COMMON),
            (_, None) => RegEffect::CreateKey,
            _ if has(RegFlags::NOCLOBBER) && has(RegFlags::OVERWRITEONLY) => return None,
            _ if has(RegFlags::NOCLOBBER) => RegEffect::SetIfAbsent,
            (_, Some(RegValue::MultiSz(_))) if has(RegFlags::APPEND) => RegEffect::Append,
            _ if has(RegFlags::OVERWRITEONLY) => RegEffect::SetIfPresent,
            _ => RegEffect::Set,
        })
    }

    /// The full key, such as `HKLM\SYSTEM\CurrentControlSet\Services\acme\Parameters`. `None`
    /// under a device's or an interface's own key, whose path Windows chooses at install time.
    ///
    /// With [`RegFlags::KEY_32BIT`] on a 64-bit target, it is the key that holds the 32-bit view,
    /// such as `HKLM\Software\WOW6432Node\Acme`.
    pub fn key(&self) -> Option<String> {
        let key = self.key_under(match &self.root {
            RegRoot::Hkr => self.hkr_key.as_deref()?,
            RegRoot::Other(_) => return None,
            root => root.name(),
        });
        if self.is_redirected { in_32_bit_view(&key).or(Some(key)) } else { Some(key) }
    }

    /// The [`key`](Self::key), as [`normalize_key`] spells it.
    pub fn normalized_key(&self) -> Option<String> {
        self.key().map(|key| normalize_key(&key))
    }

    pub(crate) fn key_under(&self, root: &str) -> String {
        join_names(root, self.subkey.as_deref().unwrap_or_default())
    }

    /// Whether the line's key is HKR itself, where Windows gives some values a special meaning.
    pub fn is_directly_under_hkr(&self) -> bool {
        self.root == RegRoot::Hkr && self.subkey.iter().all(|it| it.bytes().all(|it| it == b'\\'))
    }

    /// Text data as the registry gets it on a default installation: `%12%\a.sys` is a real path,
    /// while `%%12%%\a.sys` is not, though [`value`](Self::value) is the same for both. `None` for
    /// other data, and where a dirid is only known at install time.
    pub fn expanded(&self) -> Option<&RegValue> {
        self.expanded.as_ref()
    }

    pub(crate) fn is_of_co_installers(&self) -> bool {
        self.is_early.0 || self.relative_to == Some(RelativeTo::CoInstallers)
    }

    pub(crate) fn meaning_of_hkr(&self) -> (Option<RelativeTo>, Option<&str>) {
        (self.relative_to, self.hkr_key.as_deref())
    }
}

choice! {
    /// What a registry line does, whichever directive and flags say so.
    RegEffect {
        /// Writes the value, whatever was there.
        Set = "set",
        /// Writes the value unless it exists.
        SetIfAbsent = "set_if_absent",
        /// Writes the value only if it exists.
        SetIfPresent = "set_if_present",
        /// Adds the strings that a list lacks, or creates the list. A value of another type stays.
        Append = "append",
        /// Removes strings from a list, in any letter case.
        RemoveString = "remove_string",
        /// Sets bits in a binary value that exists.
        SetBits = "set_bits",
        /// Clears bits in a binary value that exists.
        ClearBits = "clear_bits",
        /// Creates the key, and writes no value.
        CreateKey = "create_key",
        /// Deletes the value.
        DeleteValue = "delete_value",
        /// Deletes the key with everything under it.
        DeleteKey = "delete_key",
    }
}

impl RegEffect {
    /// Whether the line's data goes into the registry, at least under some condition.
    pub fn writes_data(self) -> bool {
        matches!(self, Self::Set | Self::SetIfAbsent | Self::SetIfPresent | Self::Append)
    }

    /// Whether it takes away a key, a value, or strings of a list.
    pub fn deletes(self) -> bool {
        matches!(self, Self::DeleteKey | Self::DeleteValue | Self::RemoveString)
    }

    /// Whether it is about a whole key, so that a value's name does not count.
    pub fn is_about_key(self) -> bool {
        matches!(self, Self::CreateKey | Self::DeleteKey)
    }
}
