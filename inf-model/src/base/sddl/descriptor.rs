//! The parts of a security descriptor.

use crate::base::uncompared::Uncompared;

/// A security descriptor.
///
/// An account is its SID, such as `S-1-5-18`. An alias whose SID depends on the domain or is not
/// well known stays an alias, such as `DU`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Descriptor {
    /// `O:`.
    pub owner: Option<String>,
    /// `G:`.
    pub group: Option<String>,
    /// `D:`, which grants and denies access.
    pub dacl: Option<Acl>,
    /// `S:`, which audits and labels.
    pub sacl: Option<Acl>,
}

/// An access control list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Acl {
    /// `P`: nothing is inherited from the parent.
    pub is_protected: bool,
    /// The entries. `None` is a null list, which allows everything; an empty one allows nothing.
    pub entries: Option<Vec<Ace>>,
    /// Its flags as bits of the descriptor's header.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) control: Uncompared<u16>,
}

/// An entry of an [`Acl`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Ace {
    /// Whether it allows or denies.
    pub kind: AceKind,
    /// `IO`: it applies only to what inherits it.
    pub is_inherit_only: bool,
    /// The access mask. What its low 16 bits mean depends on the kind of object.
    pub mask: u32,
    /// The account.
    pub trustee: String,
    /// The condition or attribute after the account, in upper case.
    pub condition: Option<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) encoding: Uncompared<AceEncoding>,
}

/// The parts of an [`Ace`] that only its binary form needs.
#[derive(Clone, Default)]
pub(super) struct AceEncoding {
    pub(super) type_code: u8,
    pub(super) flags: u8,
    /// The GUIDs of the object and of the objects that inherit the entry. Either may be empty.
    pub(super) object_types: [String; 2],
}

/// What an [`Ace`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum AceKind {
    /// Grants access.
    Allow,
    /// Denies access.
    Deny,
    /// Audits, labels or holds an attribute.
    Other,
}
