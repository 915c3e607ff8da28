//! From the items of two packages to changes.

pub(crate) mod findings;
pub(crate) mod installs;
pub(crate) mod matching;
pub(crate) mod packages;
pub(crate) mod risk;
pub(crate) mod rows;
pub(crate) mod status;
pub(crate) mod unpaired;
pub(crate) mod version;
