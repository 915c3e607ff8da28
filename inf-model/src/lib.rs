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
//! The modules below group the API by topic. Each name in them, but for those of [`sddl`], can also
//! be imported from the root.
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
// resolve, msi, state, input, store, views. They import by a module's own path, never through this file.
mod base;
mod directives;
mod input;
#[cfg(feature = "msi")]
mod msi;
mod read;
pub mod references;
mod resolve;
mod source;
mod state;
#[cfg(feature = "store")]
mod store;
mod views;

pub use directives::syntax;
pub use inf_vfs::Memo;
#[cfg(feature = "store")]
pub use store::parallel;
pub use {inf_core, inf_vfs};

/// Opening a file from a disk, from memory or from an archive, and finding the files that it includes.
pub mod reading {
    pub use inf_core::{CodePage, Edit, EditError, Limit, Limits, Options};
    pub use inf_vfs::{FileInfo, FileKind, FileSystem, FolderEntry, MemoryFiles, ReadSeek};

    pub use crate::base::inbox::is_inbox_inf;
    pub use crate::base::location::Location;
    pub use crate::input::Input;
    #[cfg(feature = "msi")]
    pub use crate::msi::Msi;
    pub use crate::source::include::{IncludeRequest, IncludeSource};
    pub use crate::source::inf::{Inf, InfFile};
}

/// What a file installs on one machine: the [`Resolver`], the [`Package`] and its installs.
pub mod packages {
    pub use crate::base::documented::Documented;
    pub use crate::base::driver_version::DriverVersion;
    pub use crate::base::list::{List, ListIter};
    pub use crate::base::origin::Origin;
    pub use crate::base::target::{Arch, Locale, OsVersion, ProductType, Target};
    pub use crate::directives::Install;
    pub use crate::directives::driver_ver::DriverVer;
    pub use crate::directives::install_kind::InstallKind;
    pub use crate::directives::requirement::{Requirement, RequirementKind};
    pub use crate::read::notes::{Directive, Include, RawEntry, Unresolved, UnresolvedKind};
    pub use crate::resolve::control_flags::ControlFlags;
    pub use crate::resolve::models::Model;
    pub use crate::resolve::package::Package;
    pub use crate::resolve::resolver::Resolver;
    pub use crate::resolve::version::Version;
}

/// Services and drivers, with their event logs, triggers, failure actions and tracing.
pub mod services {
    pub use crate::directives::auto_logger::{AutoLogger, AutoLoggerAction, AutoLoggerProvider};
    pub use crate::directives::event_provider::{ChannelType, EventChannel, EventProvider};
    pub use crate::directives::service::DeletedService;
    pub use crate::directives::service::codes::{
        BootFlags, ErrorControl, ServiceControlEvents, ServiceFlags, ServiceSidType, ServiceType,
        StartType,
    };
    pub use crate::directives::service::definition::{
        Dependency, DependencyKind, Service, ServiceOverride, ServiceVia,
    };
    pub use crate::directives::service::event_log::{EventLog, EventTypes, LogType};
    pub use crate::directives::service::msi::{Password, ServiceControl, ServicePermission};
    pub use crate::directives::service::recovery::{
        FailureAction, FailureActionType, FailureActions, Trigger, TriggerAction, TriggerData,
        TriggerDataType, TriggerType,
    };
    pub use crate::directives::umdf::UmdfSettings;
    pub use crate::directives::wdf::{Framework, WdfService};
}

/// Registry lines, what each one does, and what a sequence of them leaves behind.
pub mod registry {
    pub use crate::base::security::Security;
    pub use crate::directives::registry::change::RegChange;
    pub use crate::directives::registry::key::normalize_key;
    pub use crate::directives::registry::op::{RegAction, RegBits, RegEffect, RegFlags, RegOp};
    pub use crate::directives::registry::outcome::{RegOutcome, Registry};
    pub use crate::directives::registry::root::RegRoot;
    pub use crate::directives::registry::value::RegValue;
    pub use crate::read::hkr::RelativeTo;
    pub use crate::state::not_modelled::{NotModelled, NotModelledKind};
    pub use crate::state::options::StateOptions;
    pub use crate::state::reg_file::RegFile;
    pub use crate::state::result::State;
}

/// Security descriptors, from their text in SDDL to their parts or their bytes.
pub mod sddl {
    pub use crate::base::sddl::binary::{EncodingError, to_binary};
    pub use crate::base::sddl::descriptor::{Ace, AceKind, Acl, Descriptor};
    pub use crate::base::sddl::parse::SddlError;
}

/// Files that are copied, renamed, deleted or edited, and their paths on Windows.
pub mod files {
    pub use crate::directives::copy_files::{CopiedFile, CopiedInf, CopyFlags};
    pub use crate::directives::file_list::{DeleteFlags, DeletedFile, RenamedFile};
    pub use crate::directives::ini::{IniAction, IniChange};
    pub use crate::source::windows_path::WindowsPath;
}

/// What an install sets for a device or its class, and which driver a device would get.
pub mod devices {
    pub use crate::directives::device_settings::{DeviceCharacteristics, DeviceSettings};
    pub use crate::directives::filter::{Filter, FilterPosition};
    pub use crate::directives::imaging::{ImagingCapabilities, ImagingEvent, ImagingSettings};
    pub use crate::directives::interface::Interface;
    pub use crate::directives::log_config::{LogConfig, LogConfigKind, Resource, ResourceKind};
    pub use crate::directives::network::{NetworkCharacteristics, NetworkSettings};
    pub use crate::directives::power::{PowerDefault, PowerRange, PowerSetting, PowerValue};
    pub use crate::directives::printer::PrinterSettings;
    pub use crate::directives::property::{
        PropertyAction, PropertyFlags, PropertyOp, PropertyType,
    };
    pub use crate::directives::vendor::VendorOption;
    pub use crate::directives::wmi::WmiInterface;
    pub use crate::views::matching::{Device, Match};
}

/// Software that comes with a driver: components, setup programs, COM servers and shortcuts.
pub mod programs {
    pub use crate::directives::com::{ComClass, ComServer};
    pub use crate::directives::component::Component;
    pub use crate::directives::dll::{DllAction, DllFlags, DllRegistration};
    pub use crate::directives::profile::{ProfileItem, ProfileItemFlags};
    pub use crate::directives::software::{Software, SoftwareType};
}

/// What is wrong with a file, and why a file gave no result.
pub mod diagnostics {
    pub use inf_core::Severity;
    pub use inf_vfs::ArchiveFault;

    pub use crate::base::codes::codes;
    pub use crate::base::diagnostic::Diagnostic;
    pub use crate::base::error::Error;
    pub use crate::base::invalid_value::InvalidValue;
}

/// Flat views of a package or a file, as the command prints them.
pub mod tables {
    pub use crate::views::cell::{Cell, CellKind};
    pub use crate::views::dump::{Dump, DumpEntry, DumpSection};
    pub use crate::views::rows::Table;
}

/// Many packages at once: folders, driver stores and Windows images. This needs the feature `store`.
#[cfg(feature = "store")]
pub mod stores {
    pub use crate::store::parallel::Scan;
    pub use crate::store::pattern::PathPattern;
    pub use crate::store::seen::SeenDiagnostics;
    pub use crate::store::system::System;
    pub use crate::store::{Store, StoreFile};
}

// These names are also at the root, so that one `use` line serves a program.
#[cfg(feature = "store")]
#[doc(no_inline)]
pub use stores::*;
#[doc(no_inline)]
pub use {
    devices::*, diagnostics::*, files::*, packages::*, programs::*, reading::*, registry::*,
    services::*, tables::*,
};
