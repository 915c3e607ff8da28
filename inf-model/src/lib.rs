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
//! | `serde` | `Serialize` and `Deserialize` for every result, in the layout of the `infkit` command's JSON |
//! | `schema` | `schemars::JsonSchema` for the same |
//! | `store` | `Store`: parallel scans of folders, driver stores and Windows images |
//! | `msi` | `Msi`: services from MSI packages and IDT exports |
//! | `save` | `Inf::save`, which replaces a file atomically |

// Each of these imports only from those before it: base, source, read, directives, references,
// resolve, msi, input, store, views. They import by a module's own path, never through this file.
mod base;
mod directives;
mod input;
#[cfg(feature = "msi")]
mod msi;
mod read;
pub mod references;
mod resolve;
mod source;
#[cfg(feature = "store")]
mod store;
mod views;

pub use inf_core;
pub use inf_core::{CodePage, Limit, Limits, Options, Severity};
pub use inf_vfs;
pub use inf_vfs::{
    ArchiveFault, FileInfo, FileKind, FileSystem, FolderEntry, Memo, MemoryFiles, ReadSeek,
};

#[cfg(feature = "msi")]
pub use self::msi::Msi;
pub use base::codes::codes;
pub use base::diagnostic::Diagnostic;
pub use base::documented::Documented;
pub use base::driver_version::DriverVersion;
pub use base::error::Error;
pub use base::inbox::is_inbox_inf;
pub use base::invalid_value::InvalidValue;
pub use base::list::{List, ListIter};
pub use base::location::Location;
pub use base::origin::Origin;
pub use base::security::Security;
pub use base::target::{Arch, Locale, OsVersion, ProductType, Target};
pub use directives::device_settings::{DeviceCharacteristics, DeviceSettings};
pub use directives::install_kind::InstallKind;
pub use directives::*;
pub use input::Input;
pub use read::hkr::RelativeTo;
pub use read::notes::{Directive, Include, RawEntry, Unresolved, UnresolvedKind};
pub use resolve::control_flags::ControlFlags;
pub use resolve::models::Model;
pub use resolve::package::Package;
pub use resolve::resolver::Resolver;
pub use resolve::version::Version;
pub use source::include::{IncludeRequest, IncludeSource};
pub use source::inf::Inf;
pub use source::windows_path::WindowsPath;
#[cfg(feature = "store")]
pub use store::{
    Store, StoreFile, parallel, parallel::Scan, seen::SeenDiagnostics, system::System,
};
pub use views::cell::{Cell, CellKind};
pub use views::dump::{Dump, DumpEntry, DumpSection};
pub use views::matching::{Device, Match};
pub use views::rows::Table;
