//! What an install needs of Windows, and so the oldest version that it works on.

use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::base::target::OsVersion;

/// Something that an install uses, and that older versions of Windows lack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Requirement {
    /// The first Windows that has it, such as `6.3.9600` or `10.0.22000`.
    #[cfg_attr(feature = "serde", serde(with = "crate::base::json::as_text"))]
    #[cfg_attr(feature = "schema", schemars(with = "String"))]
    pub os: OsVersion,
    /// What kind of thing it is.
    pub kind: RequirementKind,
    /// The thing in a few words, such as `AddFilter` or `UMDF 2.33.0`.
    pub what: String,
    /// The line that uses it.
    pub origin: Origin,
}

choice! {
    /// Why an install needs a newer Windows.
    RequirementKind {
        /// Its files stay in the driver store, which is dirid 13.
        Dirid = "dirid",
        /// Older Windows passes over one of its directives.
        Directive = "directive",
        /// It includes a file that only newer Windows comes with.
        Include = "include",
        /// Its driver is built for a newer KMDF or UMDF.
        Framework = "framework",
    }
}
