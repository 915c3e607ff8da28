//! What a user's options mean. The command and the Python package both ask here.
//!
//! A new option is a field in `fields.rs`, used by the method that makes the work which it affects.

mod checks;
mod fields;
mod messages;
mod reading;
mod saving;

pub use fields::{ArchChoice, Settings};
pub use messages::{IdleRule, Notice, SettingsError};
pub use saving::{SaveError, save_report};
