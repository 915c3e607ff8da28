//! INF files as text: opened, found by `Include`, and placed on Windows.

pub(crate) mod dirids;
pub(crate) mod include;
pub(crate) mod inf;
#[cfg(feature = "store")]
mod other_formats;
pub(crate) mod search;
pub(crate) mod store_folder;
pub(crate) mod template;
pub(crate) mod windows_path;
