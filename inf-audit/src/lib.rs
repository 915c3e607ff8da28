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
//! let findings = Auditor::new().select(["run-once"])?.audit(&Input::Inf(inf), &Resolver::default());
//! assert_eq!((findings[0].code, findings[0].line), ("run-once", Some(7)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `store` | `Auditor::audit_store` |
//! | `sarif` | `to_sarif` |

mod access;
mod auditor;
mod codes;
mod rules;
#[cfg(feature = "sarif")]
mod sarif;
pub mod sddl;

pub use auditor::{Auditor, UnknownRule};
pub use codes::rules;
#[cfg(feature = "sarif")]
pub use sarif::to_sarif;
