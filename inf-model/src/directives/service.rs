//! `AddService` and `DelService`.

use std::fmt;

use inf_core::Caseless;

use super::public::*;
use super::registry::{self, Hkr};
use super::{event_log, service_recovery};
use crate::codes::{MISSING_ENTRY, MISSING_SERVICE_ENTRY};
use crate::macros::choice;
use crate::read::{Block, Line, Parts, Reader};
use crate::{List, Origin, Security};

pub(super) const SERVICES_KEY: &str = r"HKLM\SYSTEM\CurrentControlSet\Services";

/// A driver or Win32 service, from `AddService` or from an MSI package's `ServiceInstall` table.
///
/// A required value that the package lacks is `None`, and has a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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
    /// The file that the package ships for the binary: the `source` of a [`CopiedFile`].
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
    /// `BootFlags`, from the entry or else from the service's `AddReg`.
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
    /// The `AddService` line, or the `ServiceInstall` row.
    pub origin: Origin,
    #[cfg_attr(feature = "serde", serde(skip))]
    entry_origins: Vec<(&'static str, Origin)>,
}

/// Something that must be running before a service starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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

/// A service that `DelService` removes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DeletedService {
    /// Its name.
    pub name: Option<String>,
    /// The flags.
    pub flags: ServiceFlags,
    /// The log of its event source.
    pub log_type: String,
    /// The name of its event source.
    pub event_name: Option<String>,
    /// Its line.
    pub origin: Origin,
}

impl Dependency {
    pub(crate) fn parse(text: &str) -> Self {
        match text.strip_prefix('+') {
            Some(group) => Self { kind: DependencyKind::Group, name: group.to_owned() },
            None => Self { kind: DependencyKind::Service, name: text.to_owned() },
        }
    }
}

impl fmt::Display for Dependency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.kind == DependencyKind::Group { "+" } else { "" }, self.name)
    }
}

impl Service {
    pub(crate) fn new(name: Option<String>, origin: Origin) -> Self {
        macro_rules! with_empty {
            ($($field:ident)*) => { Self { name, origin, $($field: Default::default()),* } };
        }
        with_empty! {
            flags display_name description service_type start_type error_control binary binary_path
            binary_source start_name load_order_group dependencies security required_privileges
            sid_type delayed_auto_start triggers failure_actions boot_flags registry event_log vital
            arguments password component controls permissions entry_origins
        }
    }

    /// The line of an entry such as `"StartType"`, or else the service's own origin.
    pub fn origin_of(&self, entry: &str) -> &Origin {
        let found = self.entry_origins.iter().find(|(name, _)| name.eq_ignore_ascii_case(entry));
        found.map_or(&self.origin, |(_, origin)| origin)
    }

    /// The program in [`binary_path`](Self::binary_path), without quotes and arguments.
    pub fn executable(&self) -> Option<&str> {
        self.binary_path.as_deref().map(crate::path::executable)
    }

    /// What tells two definitions apart, wherever they are written.
    pub(crate) fn identity(&self) -> impl Eq + std::hash::Hash + use<'_> {
        let texts =
            [&self.name, &self.binary, &self.start_name, &self.load_order_group, &self.arguments];
        let codes = (self.service_type, self.start_type, self.error_control, self.boot_flags);
        let rights = (self.security.as_deref(), &self.required_privileges);
        (
            texts.map(|text| text.as_deref().map(Caseless)),
            codes,
            rights,
            &self.dependencies,
            self.origin.row(),
        )
    }
}

pub(super) fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    let mut service = Service::new(line.text(0), line.origin());
    service.flags = line.flags(1);
    match service.name.clone() {
        Some(name) => {
            if let Some(block) = reader.open_required(line, 2) {
                read_definition(reader, &block, &name, &mut service);
            }
            service.event_log = event_log::read(reader, line, &name);
        }
        None if service.flags.contains(ServiceFlags::ASSOCSERVICE) => {}
        None => line
            .report(&MISSING_ENTRY, "AddService needs a name, unless it is the null driver `,2`"),
    }
    reader.install.services.push(service);
}

fn read_definition<'a>(
    reader: &mut Reader<'_, 'a>,
    block: &Block<'a>,
    name: &str,
    service: &mut Service,
) {
    let mut entries = block.settings();
    let mut take = |entry: &'static str, is_required: bool| {
        let line = entries.take(entry);
        service.entry_origins.extend(line.map(|line| (entry, line.origin())));
        if is_required && line.is_none_or(|line| line.value(0).is_empty()) {
            block.report(
                &MISSING_SERVICE_ENTRY,
                format_args!("the service section [{}] has no {entry}", block.name()),
            );
        }
        line
    };
    let mut required_number = |entry| take(entry, true)?.number(0);
    service.service_type = required_number("ServiceType").map(ServiceType::from_bits_retain);
    service.start_type = required_number("StartType").map(Into::into);
    service.error_control = required_number("ErrorControl").map(Into::into);
    (service.binary, service.binary_path) =
        take("ServiceBinary", true).map(|line| line.path(0)).unwrap_or_default();

    let mut optional = |entry| take(entry, false);
    service.display_name = optional("DisplayName").and_then(|line| line.text(0));
    service.description = optional("Description").and_then(|line| line.text(0));
    service.start_name = optional("StartName").and_then(|line| line.text(0));
    service.load_order_group = optional("LoadOrderGroup").and_then(|line| line.text(0));
    service.dependencies = optional("Dependencies")
        .into_iter()
        .flat_map(Line::values)
        .map(|(_, text)| Dependency::parse(&text))
        .collect();
    service.security = optional("Security").and_then(Line::security);
    service.required_privileges =
        optional("RequiredPrivileges").map(|line| line.texts_from(0)).unwrap_or_default();
    service.sid_type = optional("ServiceSidType").and_then(|line| line.number(0)).map(Into::into);
    service.delayed_auto_start = optional("DelayedAutoStart").and_then(|line| line.is_true(0));
    service.failure_actions = optional("FailureActions")
        .and_then(|line| service_recovery::read_failure_actions(reader, line));
    let boot_flags = optional("BootFlags").and_then(|line| line.number(0));
    for line in entries.take_all("AddTrigger") {
        service.triggers.extend(service_recovery::read_triggers(reader, line));
    }

    let hkr = Hkr::new(RelativeTo::Service, Some([SERVICES_KEY, "\\", name].concat()));
    service.registry = registry::read_under(reader, hkr, entries, Parts::SERVICE_INSTALL);
    let from_registry = || registry::final_value(&service.registry, "BootFlags")?.as_u32();
    service.boot_flags = boot_flags.or_else(from_registry).map(BootFlags::from_bits_retain);
}

pub(super) fn delete(reader: &mut Reader<'_, '_>, line: Line<'_, '_>) {
    let name = line.required(0, "a service name");
    reader.install.deleted_services.push(DeletedService {
        flags: line.flags(1),
        log_type: event_log::log_type(line, 2),
        event_name: line.text(3).or_else(|| name.clone()),
        name,
        origin: line.origin(),
    });
}
