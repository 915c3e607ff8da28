//! Archives as file systems. Nothing is written to disk.
//!
//! `format` recognises a file. A reader for each format lists its `member`s, which `mounted` turns
//! into folders, and `open` ties these together. `bytes` holds all caching and all limits.

pub(crate) mod bytes;
mod cabinet;
mod compressed;
pub(crate) mod expansion;
pub(crate) mod format;
mod installer;
mod learned;
mod member;
pub(crate) mod mounted;
mod names;
pub(crate) mod open;
pub(crate) mod paths;
mod szdd;
mod tree;
mod zip;
