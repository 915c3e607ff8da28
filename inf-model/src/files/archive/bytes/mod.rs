//! Random access to compressed data, in bounded memory.

pub(crate) mod budget;
pub(super) mod cache;
pub(super) mod kept;
pub(super) mod source;
pub(super) mod stream;
