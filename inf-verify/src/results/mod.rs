//! The public types that verifying gives.

pub(crate) mod catalog;
pub(crate) mod file;
pub(crate) mod statuses;
pub(crate) mod verification;
