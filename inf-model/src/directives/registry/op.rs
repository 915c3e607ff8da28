//! One line of a registry section, as it is written.

use std::sync::Arc;

use crate::base::macros::{choice, flags};
use crate::base::origin::Origin;
use crate::base::security::Security;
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

    pub(super) fn key_under(&self, root: &str) -> String {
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

    pub(crate) fn meaning_of_hkr(&self) -> (Option<RelativeTo>, Option<&str>) {
        (self.relative_to, self.hkr_key.as_deref())
    }
}
