//! What each name in a file refers to, and who uses it, for every target and language at once.
//!
//! Start from [`Inf::references`](crate::Inf::references). Unlike resolving, this needs no target,
//! reads no other file, and works on templates and on text that Windows would reject.

mod files;
mod names;
mod outline;
mod strings;
mod walk;

pub use files::FileUse;
pub use names::{References, Site};
pub use outline::{Outline, Role, SectionUse, Statement};
pub use strings::{StringTable, StringUse};
