//! The INF grammar, written twice.
//!
//! `plain.rs` is the definition: nom combinators with no tuning, from lines down to values. Read that
//! one to learn the syntax. `fast.rs` is what [`Document`](crate::Document) runs. A property test and
//! the `grammar` fuzz target compile both, and fail if they read any text differently.

pub(crate) mod fast;
#[cfg(doc)]
mod plain;
mod separators;
