//! The storage of an MSI database: a compound file whose streams are tables and cabinets.
//!
//! This needs the feature `msi`. The `msi` crate is not used here, because it panics on damaged tables.

pub(crate) mod compound;
pub(crate) mod strings;
pub(crate) mod tables;

pub use compound::has_magic;
pub use tables::{Database, Table};
