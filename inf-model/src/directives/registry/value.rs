//! The data of a registry value or device property.

use std::fmt;

/// Typed registry data. It displays as text, a number, or bytes in hexadecimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RegValue {
    /// `REG_SZ`.
    Sz(String),
    /// `REG_EXPAND_SZ`.
    ExpandSz(String),
    /// `REG_MULTI_SZ`.
    MultiSz(Vec<String>),
    /// `REG_DWORD`.
    Dword(u32),
    /// `REG_QWORD`.
    Qword(u64),
    /// `REG_BINARY`.
    Binary(Vec<u8>),
    /// `REG_NONE`.
    None(Vec<u8>),
    /// The number of a custom type and its bytes, or a number type with the wrong count of bytes.
    Raw(u32, Vec<u8>),
}

pub(super) const REG_NONE: u32 = 0;
pub(super) const REG_SZ: u32 = 1;
pub(super) const REG_EXPAND_SZ: u32 = 2;
pub(super) const REG_BINARY: u32 = 3;
pub(super) const REG_DWORD: u32 = 4;
pub(super) const REG_MULTI_SZ: u32 = 7;
pub(super) const REG_QWORD: u32 = 11;

impl RegValue {
    /// The type's name, as in JSON: `sz`, `multi_sz`, `dword` and so on.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Sz(_) => "sz",
            Self::ExpandSz(_) => "expand_sz",
            Self::MultiSz(_) => "multi_sz",
            Self::Dword(_) => "dword",
            Self::Qword(_) => "qword",
            Self::Binary(_) => "binary",
            Self::None(_) => "none",
            Self::Raw(..) => "raw",
        }
    }

    /// The type's `REG_*` number.
    pub fn type_code(&self) -> u32 {
        match self {
            Self::Sz(_) => REG_SZ,
            Self::ExpandSz(_) => REG_EXPAND_SZ,
            Self::MultiSz(_) => REG_MULTI_SZ,
            Self::Dword(_) => REG_DWORD,
            Self::Qword(_) => REG_QWORD,
            Self::Binary(_) => REG_BINARY,
            Self::None(_) => REG_NONE,
            Self::Raw(code, _) => *code,
        }
    }

    /// The strings of any of the three text types; none for other types.
    pub fn strings(&self) -> &[String] {
        match self {
            Self::Sz(text) | Self::ExpandSz(text) => std::slice::from_ref(text),
            Self::MultiSz(items) => items,
            _ => &[],
        }
    }

    pub(crate) fn strings_mut(&mut self) -> &mut [String] {
        match self {
            Self::Sz(text) | Self::ExpandSz(text) => std::slice::from_mut(text),
            Self::MultiSz(items) => items,
            _ => &mut [],
        }
    }

    /// A DWORD, or up to four bytes read as one.
    pub(crate) fn as_u32(&self) -> Option<u32> {
        match self {
            Self::Dword(number) => Some(*number),
            Self::Binary(bytes) if (1..=4).contains(&bytes.len()) => {
                Some(bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte)))
            }
            _ => None,
        }
    }
}

impl fmt::Display for RegValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sz(text) | Self::ExpandSz(text) => f.write_str(text),
            Self::MultiSz(items) => f.write_str(&items.join(" | ")),
            Self::Dword(number) => number.fmt(f),
            Self::Qword(number) => number.fmt(f),
            Self::Binary(bytes) | Self::None(bytes) | Self::Raw(_, bytes) => {
                f.write_str(&hex::encode(bytes))
            }
        }
    }
}
