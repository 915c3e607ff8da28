//! Turns the members of an archive into a file system. Nothing is written to disk.

pub(crate) mod mounted;
mod tree;
