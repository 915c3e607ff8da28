//! A service, wherever it is defined.

use std::fmt;

use inf_core::Caseless;

use crate::base::list::List;
use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::base::uncompared::Uncompared;
use crate::directives::registry::op::RegOp;
use crate::directives::registry::value::RegValue;
use crate::directives::service::codes::{
    BootFlags, ErrorControl, ServiceFlags, ServiceSidType, ServiceType, StartType,
};
use crate::directives::service::event_log::EventLog;
use crate::directives::service::msi::{Password, ServiceControl, ServicePermission};
use crate::directives::service::recovery::{FailureActions, Trigger};

/// A driver or Win32 service, from `AddService`, registry lines or an MSI package's tables.
///
/// Its fields are what the install leaves in its key, where registry lines can override an entry.
/// A required value that the package lacks is `None`, and has a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Service {
    /// The service's name. `None` is the null driver, `AddService = ,2`: the device needs none.
    pub name: Option<String>,
    /// The flags of `AddService`.
    pub flags: ServiceFlags,
    /// `DisplayName`.
    pub display_name: Option<String>,
    /// `Description`. Empty where an MSI package erases the existing one.
    pub description: Option<String>,
    /// `ServiceType`.
    pub service_type: Option<ServiceType>,
    /// `StartType`.
    pub start_type: Option<StartType>,
    /// `ErrorControl`.
    pub error_control: Option<ErrorControl>,
    /// `ServiceBinary` as written, such as `%12%\acme.sys`.
    pub binary: Option<String>,
    /// [`binary`](Self::binary) on a default installation; see [`WindowsPath`](crate::WindowsPath).
    pub binary_path: Option<String>,
    /// The file that the package ships for the binary: the `source` of a [`CopiedFile`](crate::CopiedFile).
    pub binary_source: Option<String>,
    /// `StartName`: a Win32 service's account, or a driver's object name.
    pub start_name: Option<String>,
    /// `LoadOrderGroup`.
    pub load_order_group: Option<String>,
    /// `Dependencies`.
    pub dependencies: Vec<Dependency>,
    /// `Security`, or an MSI package's first `MsiLockPermissionsEx` row for the service.
    pub security: Option<Security>,
    /// `RequiredPrivileges`.
    pub required_privileges: Vec<String>,
    /// `ServiceSidType`.
    pub sid_type: Option<ServiceSidType>,
    /// `DelayedAutoStart`.
    pub delayed_auto_start: Option<bool>,
    /// `AddTrigger`.
    pub triggers: Vec<Trigger>,
    /// `FailureActions`.
    pub failure_actions: Option<FailureActions>,
    /// `BootFlags`.
    pub boot_flags: Option<BootFlags>,
    /// `AddReg`, `DelReg` and `BitReg`, with HKR as the service's key.
    pub registry: List<RegOp>,
    /// The event source that is set up for it.
    pub event_log: Option<EventLog>,
    /// MSI: whether the whole install fails if the service cannot be installed.
    pub vital: bool,
    /// MSI: the command-line arguments.
    pub arguments: Option<String>,
    /// MSI: the account's password, if the row has one.
    pub password: Option<Password>,
    /// MSI: the component that installs it.
    pub component: Option<String>,
    /// MSI: its `ServiceControl` rows.
    pub controls: Vec<ServiceControl>,
    /// MSI: each `MsiLockPermissionsEx` row for it.
    pub permissions: Vec<ServicePermission>,
    /// The `ImagePath` value that Windows writes, such as `\SystemRoot\System32\drivers\acme.sys`.
    pub image_path: Option<String>,
    /// The `AddService` line, the line that writes `ImagePath`, or the `ServiceInstall` row.
    pub origin: Origin,
    /// What creates it.
    #[cfg_attr(feature = "serde", serde(default = "add_service"))]
    pub via: ServiceVia,
    /// The fields that registry lines decide, each with its line.
    #[cfg_attr(feature = "serde", serde(default))]
    pub overrides: Vec<ServiceOverride>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) entry_origins: Uncompared<Vec<(&'static str, Origin)>>,
}

choice! {
    /// What creates a [`Service`].
    ServiceVia {
        /// An `AddService` line.
        AddService = "add_service",
        /// Registry lines alone.
        Registry = "registry",
        /// A row of an MSI package's `ServiceInstall` table.
        Msi = "msi",
    }
}

#[cfg(feature = "serde")]
fn add_service() -> ServiceVia {
    ServiceVia::AddService
}

/// A value in a service's key that a registry line decides, in place of the service's own entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ServiceOverride {
    /// The value's name, such as `Start`.
    pub name: String,
    /// The entry that stands for the value in a service's section, such as `StartType`.
    pub entry: String,
    /// The data that it ends with, with dirids expanded. `None` if the line deletes it.
    pub value: Option<RegValue>,
    /// The data that `AddService` writes first, if it writes any.
    pub declared: Option<RegValue>,
    /// The registry line.
    pub origin: Origin,
}

/// Something that must be running before a service starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Dependency {
    /// Whether it is a service or a group.
    pub kind: DependencyKind,
    /// Its name, without a group's `+`.
    pub name: String,
}

choice! {
    /// What a [`Dependency`] names.
    DependencyKind {
        /// A service.
        Service = "service",
        /// A load order group, of which one member must be running.
        Group = "group",
    }
}

impl Dependency {
    pub(crate) fn parse(text: &str) -> Self {
        match text.strip_prefix('+') {
            Some(group) => Self { kind: DependencyKind::Group, name: group.to_owned() },
            None => Self { kind: DependencyKind::Service, name: text.to_owned() },
        }
    }
}

impl std::str::FromStr for Dependency {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self::parse(text))
    }
}

impl fmt::Display for Dependency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.kind == DependencyKind::Group { "+" } else { "" }, self.name)
    }
}

impl Service {
    pub(crate) fn new(name: Option<String>, origin: Origin) -> Self {
        let via = if origin.row().is_some() { ServiceVia::Msi } else { ServiceVia::AddService };
        macro_rules! with_empty {
            ($($field:ident)*) => { Self { name, origin, via, $($field: Default::default()),* } };
        }
        with_empty! {
            flags display_name description service_type start_type error_control binary binary_path
            binary_source start_name load_order_group dependencies security required_privileges
            sid_type delayed_auto_start triggers failure_actions boot_flags registry event_log vital
            arguments password component controls permissions entry_origins image_path overrides
        }
    }

    /// The line that decides an entry such as `"StartType"`: a registry line that overrides it, or
    /// the entry's own. For an entry that has neither, it is the service's origin.
    pub fn origin_of(&self, entry: &str) -> &Origin {
        let overrides = self.overrides.iter().map(|it| (&*it.entry, &it.origin));
        let mut all = overrides.chain(self.entry_origins.0.iter().map(|it| (it.0, &it.1)));
        let found = all.find(|(name, _)| name.eq_ignore_ascii_case(entry));
        found.map_or(&self.origin, |(_, origin)| origin)
    }

    /// The program in [`binary_path`](Self::binary_path), without quotes and arguments.
    pub fn executable(&self) -> Option<&str> {
        self.binary_path.as_deref().map(crate::source::windows_path::executable)
    }

    /// What tells two definitions apart, wherever they are written: all but the lines under
    /// [`registry`](Self::registry), which are rows of their own.
    pub(crate) fn identity(&self) -> impl Eq + std::hash::Hash + use<'_> {
        // Every field is named, so that the compiler asks what to do about a new one.
        let Self {
            name,
            flags,
            display_name,
            description,
            service_type,
            start_type,
            error_control,
            binary,
            binary_path,
            binary_source,
            start_name,
            load_order_group,
            dependencies,
            security,
            required_privileges,
            sid_type,
            delayed_auto_start,
            triggers,
            failure_actions,
            boot_flags,
            event_log,
            arguments,
            origin,
            via,
            // These follow from the others, or from the MSI row.
            image_path: _,
            vital: _,
            password: _,
            component: _,
            controls: _,
            permissions: _,
            registry: _,
            entry_origins: _,
            overrides: _,
        } = self;
        let names = [name, binary, binary_path, binary_source, start_name, load_order_group];
        let codes = (
            flags,
            service_type,
            start_type,
            error_control,
            boot_flags,
            sid_type,
            delayed_auto_start,
        );
        let triggers: Vec<_> = triggers.iter().map(Trigger::identity).collect();
        (
            names.map(|text| text.as_deref().map(Caseless)),
            [display_name, description, arguments],
            codes,
            (security, required_privileges, dependencies),
            (triggers, failure_actions.as_ref().map(FailureActions::identity)),
            event_log.as_ref().map(|log| {
                (&log.log_type, Caseless(&log.name), &log.message_files, log.types_supported)
            }),
            (origin.row(), via),
        )
    }
}
