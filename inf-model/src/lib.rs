//! What a Windows driver package installs, as typed data, on any operating system.
//!
//! Open an [`Inf`], then let a [`Resolver`] follow its strings, decorations, `Include` and `Needs`
//! for one [`Target`]. The [`Package`] that comes back owns its data, and each item in it has the
//! [`Origin`] of its line.
//!
//! ```
//! use inf_model::{Arch, Inf, Resolver, ServiceFlags, StartType, Target};
//!
//! let inf = Inf::from_bytes("acme.inf", r#"
//!     [Version]
//!     Signature = "$Windows NT$"
//!     [Manufacturer]
//!     Acme = Models, NTarm64
//!     [Models.NTarm64]
//!     Widget = Install, ACPI\ACME0001
//!     [Install.NT]
//!     [Install.NT.Services]
//!     AddService = widget, 2, Service
//!     [Service]
//!     ServiceType   = 1
//!     StartType     = 3
//!     ErrorControl  = 1
//!     ServiceBinary = %12%\widget.sys
//! "#)?;
//! let package = Resolver::new(Target::new(Arch::Arm64)).resolve(&inf)?;
//!
//! let service = package.services().next().unwrap();
//! assert!(service.flags.contains(ServiceFlags::ASSOCSERVICE));
//! assert_eq!(service.start_type, Some(StartType::Demand));
//! assert_eq!(service.binary_path.as_deref(), Some(r"C:\Windows\System32\drivers\widget.sys"));
//! assert_eq!(service.origin.to_string(), "acme.inf:10");
//! # Ok::<(), inf_model::Error>(())
//! ```
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `serde` | `Serialize` for every result, in the layout of the `infkit` command's JSON |
//! | `store` | `Store`: parallel scans of folders, driver stores and Windows images |
//! | `msi` | `Msi`: services from MSI packages and IDT exports |
//! | `save` | `Inf::save`, which replaces a file atomically |

mod codes;
mod control_flags;
mod decoration;
mod diagnostic;
mod directives;
mod dump;
mod entry_points;
mod error;
mod include;
mod inf;
mod input;
mod install;
mod list;
mod macros;
mod matching;
mod models;
#[cfg(feature = "msi")]
mod msi;
mod number;
mod origin;
mod package;
mod path;
mod read;
mod resolver;
mod rows;
#[cfg(feature = "store")]
mod store;
mod target;
mod text;
mod version;

pub use inf_core;
pub use inf_core::{CodePage, Limit, Limits, Options, Severity};

#[cfg(feature = "msi")]
pub use self::msi::Msi;
pub use codes::codes;
pub use control_flags::ControlFlags;
pub use diagnostic::Diagnostic;
pub use directives::public::*;
pub use dump::{Dump, DumpEntry, DumpSection};
pub use error::{Error, InvalidValue};
pub use include::{IncludeRequest, IncludeSource};
pub use inf::Inf;
pub use input::Input;
pub use install::{Directive, Include, Install, InstallKind, RawEntry, Unresolved, UnresolvedKind};
pub use list::{List, ListIter};
pub use matching::{Device, Match};
pub use models::Model;
pub use origin::{Origin, Security};
pub use package::Package;
pub use path::WindowsPath;
pub use resolver::Resolver;
pub use rows::{Cell, Table};
#[cfg(feature = "store")]
pub use store::{Scan, SeenDiagnostics, Store, StoreFile};
pub use target::{Arch, Locale, OsVersion, ProductType, Target};
pub use version::{DriverVer, Version};
