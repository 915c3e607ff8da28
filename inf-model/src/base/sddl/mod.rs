//! Security descriptors: their text, which is SDDL, and their bytes.

pub(crate) mod binary;
pub(crate) mod descriptor;
mod names;
pub(crate) mod parse;
