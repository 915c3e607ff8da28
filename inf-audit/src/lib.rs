//! Security and correctness findings for Windows driver packages.
//!
//! ```
//! use inf_audit::Auditor;
//! use inf_model::{Inf, Input, Resolver};
//!
//! let inf = Inf::from_bytes("acme.inf", r#"
//!     [Version]
//!     Signature = "$Windows NT$"
//!     [DefaultInstall.NTarm64]
//!     AddReg = Keys
//!     [Keys]
//!     HKLM, Software\Microsoft\Windows\CurrentVersion\Run, Tray,, "%11%\tray.exe"
//! "#)?;
//! let findings = Auditor::new().select(["run-once"])?.findings(&Input::Inf(inf), &Resolver::default());
//! assert_eq!((findings[0].code, findings[0].line), ("run-once", Some(7)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To add a check of your own, implement [`Rule`].
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `store` | `Auditor::store_findings` and `Auditor::audit_store` |
//! | `sarif` | `findings_to_sarif` and `to_sarif` |
//! | `config` | `Config` and `Baseline` |
//! | `verify` | `Auditor::verify`, and the rules about signatures |
//! | `serde` | `Serialize` for results, and `Deserialize` for findings and security descriptors |
//! | `schema` | `JsonSchema` for the same |

#[cfg(feature = "config")]
mod baseline;
mod catalog;
mod category;
mod collect;
mod comments;
#[cfg(feature = "config")]
mod config;
mod date;
mod diagnostics;
mod engine;
mod explain;
mod facts;
mod finding;
mod fingerprint;
mod fix;
mod fold;
mod infverif;
mod profile;
mod rule;
mod rules;
#[cfg(feature = "sarif")]
mod sarif;
pub mod sddl;
mod select;
mod sink;
mod statistics;
#[cfg(feature = "store")]
mod store;
mod targets;

#[cfg(feature = "config")]
pub use baseline::{Baseline, BaselineFilter};
pub use catalog::{RuleInfo, catalog, rules};
pub use category::{Category, UnknownCategory};
#[cfg(feature = "config")]
pub use config::{Config, ConfigError};
pub use date::{Date, InvalidDate};
pub use engine::Auditor;
pub use explain::{Explanation, explain};
pub use facts::file::FileFacts;
pub use facts::package::PackageFacts;
pub use finding::Finding;
pub use fix::Fixed;
pub use infverif::{InfVerifCode, infverif_codes};
pub use profile::{Profile, UnknownProfile};
pub use rule::{About, Rule};
#[cfg(feature = "sarif")]
pub use sarif::{findings_to_sarif, sarif_size_warning, to_sarif};
pub use select::UnknownRule;
pub use sink::{Draft, FindingSink};
pub use statistics::{RuleCount, Statistics};

/// The earlier name of [`FindingSink`].
pub type Report = FindingSink;
