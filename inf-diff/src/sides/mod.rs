//! The packages of each side, and which of them are versions of each other.

pub(crate) mod architectures;
pub(crate) mod clues;
pub(crate) mod pairing;
pub(crate) mod saved;
pub(crate) mod side;
pub(crate) mod signing;
pub(crate) mod summary;
