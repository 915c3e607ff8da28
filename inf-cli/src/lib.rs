//! Says what Windows driver packages install, and audits, verifies and compares them.
//!
//! [`Settings`] turns a user's options into work, exactly as the `infkit` command and the Python
//! package do. The crates that do the work are re-exported, so this is the only one to depend on.
//!
//! ```
//! let mut settings = infkit::Settings::default();
//! settings.select = vec!["weak-service-acl".into()];
//! let store = settings.store(["../examples/store"]);
//! let auditor = settings.auditor(|notice| eprintln!("{notice}"))?;
//! assert_eq!(auditor.store_findings(&store).flatten().count(), 1);
//! # Ok::<(), infkit::SettingsError>(())
//! ```
//!
//! The default feature `cli` adds the command and the function `run`.

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod failure;
#[cfg(feature = "cli")]
mod options;
#[cfg(feature = "cli")]
mod output;
#[cfg(feature = "cli")]
mod run;
mod settings;
#[cfg(feature = "cli")]
mod wildcards;

pub use inf_audit as audit;
pub use inf_core as core;
pub use inf_diff as diff;
pub use inf_model as model;
pub use inf_report as report;
pub use inf_verify as verify;
pub use inf_vfs as vfs;
#[cfg(feature = "cli")]
pub use run::run;
pub use settings::{ArchChoice, IdleRule, Notice, SaveError, Settings, SettingsError, save_report};
