//! What the registry holds after an install.
//!
//! `device.rs` and `service.rs` turn an install into changes in Windows' order, which `journal.rs`
//! collects. `result.rs` nets them out.

mod device;
mod folders;
mod journal;
pub(crate) mod not_modelled;
pub(crate) mod options;
pub(crate) mod reg_file;
pub(crate) mod result;
mod service;
