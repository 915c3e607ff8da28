//! What every other folder builds on: text, numbers, lists, targets, origins, diagnostics, errors.

pub(crate) mod codes;
pub(crate) mod decoration;
pub(crate) mod diagnostic;
pub(crate) mod documented;
pub(crate) mod driver_version;
pub(crate) mod error;
pub(crate) mod error_codes;
pub(crate) mod file_id;
pub(crate) mod inbox;
pub(crate) mod invalid_value;
#[cfg(feature = "serde")]
pub(crate) mod json;
pub(crate) mod layout_version;
pub(crate) mod list;
pub(crate) mod location;
pub(crate) mod macros;
pub(crate) mod names;
pub(crate) mod number;
pub(crate) mod origin;
#[cfg(feature = "schema")]
pub(crate) mod schema;
pub(crate) mod sddl;
pub(crate) mod security;
pub(crate) mod target;
pub(crate) mod text;
pub(crate) mod uncompared;
