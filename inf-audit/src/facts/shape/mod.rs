//! How a file is put together: its directives by their schemas, its models, and the Windows
//! versions that its installs serve.

pub(crate) mod cache;
pub(crate) mod models;
mod outline;
mod text;
