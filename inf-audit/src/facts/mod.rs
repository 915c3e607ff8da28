//! What several rules ask. Each fact is worked out on first use, so it costs nothing while no rule
//! that needs it is on.

pub(crate) mod classes;
pub(crate) mod context;
pub(crate) mod descriptors;
pub(crate) mod directives;
pub(crate) mod era;
pub(crate) mod file;
pub(crate) mod folders;
pub(crate) mod key_path;
pub(crate) mod lines;
pub(crate) mod package;
pub(crate) mod recipes;
pub(crate) mod registry;
pub(crate) mod spelling;
pub(crate) mod text;
pub(crate) mod translations;
