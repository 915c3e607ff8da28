//! The archive formats. Each has a module that lists an archive's members and says how to get at
//! their bytes. A new one also needs its signature and a match arm in `format.rs`.

mod cabinet;
pub(crate) mod compressed;
pub(crate) mod format;
mod installer;
pub(crate) mod member;
pub(crate) mod names;
mod szdd;
mod zip;
