//! The kinds of concern that findings are sorted into.

use strum::{Display, EnumString};

/// What kind of concern a finding is.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Display, EnumString,
)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[strum(parse_err_ty = UnknownCategory, parse_err_fn = unknown_category)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum Category {
    /// The package opens a hole, runs code, or is not as it was signed.
    Security,
    /// The install fails, or does not do what a line says.
    #[default]
    Install,
    /// It works, but Microsoft's requirements for signing or isolation forbid it.
    Policy,
    /// It is about how the file is written.
    Style,
}

/// A name that is no [`Category`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no category `{0}`; choose security, install, policy or style")]
pub struct UnknownCategory(String);

fn unknown_category(name: &str) -> UnknownCategory {
    UnknownCategory(name.to_owned())
}
