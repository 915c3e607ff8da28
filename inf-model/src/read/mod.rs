//! The machinery of resolving: sections and lines, strings, the Needs walker, sharing, the limits.

pub(crate) mod block;
pub(crate) mod caches;
pub(crate) mod file;
pub(crate) mod hkr;
pub(crate) mod layout;
pub(crate) mod layout_sections;
pub(crate) mod notes;
pub(crate) mod omitted;
pub(crate) mod part;
mod paths;
pub(crate) mod reader;
pub(crate) mod reporter;
pub(crate) mod session;
pub(crate) mod settings;
pub(crate) mod share;
pub(crate) mod strings;
pub(crate) mod walk;
mod wanted;
