//! What a state leaves out.

use std::fmt;

use crate::base::macros::choice;
use crate::base::origin::Origin;

/// Something that an install may do to the registry, and that its [`State`](crate::State) lacks or
/// shows only in part. It displays as one line for people.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NotModelled {
    /// Why it is left out.
    pub kind: NotModelledKind,
    /// The directive, section, file, service or value.
    pub name: String,
    /// The reason in words.
    pub message: String,
    /// The line that asks for it.
    pub origin: Origin,
}

choice! {
    /// Why something is [`NotModelled`].
    NotModelledKind {
        /// A file, section or property was not found, so what it would bring is unknown.
        Unresolved = "unresolved",
        /// How Windows stores it is not established.
        Unverified = "unverified",
        /// The package gets it wrong, so Windows would fail or skip it.
        Invalid = "invalid",
        /// It depends on something that is only known at install time.
        InstallTime = "install_time",
    }
}

impl fmt::Display for NotModelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} is not modelled: {}", self.origin, self.name, self.message)
    }
}
