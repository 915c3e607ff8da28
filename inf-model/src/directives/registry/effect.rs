//! What one registry line does.

use crate::base::macros::choice;
use crate::directives::registry::op::{RegAction, RegFlags, RegOp};
use crate::directives::registry::value::RegValue;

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
}
