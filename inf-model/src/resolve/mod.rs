//! From a file and a target to a package: its version, models, entry points and installs.

mod architectures;
mod binaries;
pub(crate) mod control_flags;
mod declared;
mod entry_points;
mod install;
pub(crate) mod models;
pub(crate) mod package;
mod requirements;
pub(crate) mod resolver;
mod service_keys;
#[cfg(feature = "serde")]
mod stored;
pub(crate) mod version;
