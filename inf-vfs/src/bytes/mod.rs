//! Random access to compressed data, in bounded memory.

pub(crate) mod budget;
pub(crate) mod buffers;
mod cache;
pub(crate) mod source;
pub(crate) mod stream;
