//! Everything that is written: results to standard output, the rest to standard error.

pub(crate) mod console;
pub(crate) mod json;
pub(crate) mod outline;
pub(crate) mod rows;
pub(crate) mod runner;
pub(crate) mod snippet;
