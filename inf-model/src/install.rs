use crate::directives::public::*;
use crate::macros::choice;
use crate::read::Line;
use crate::{DriverVer, List, Origin};

choice! {
    /// What makes Windows run an install.
    InstallKind {
        /// A device that matches a model.
        Device = "device",
        /// `[DefaultInstall]`: the file is installed by hand or by a program.
        Default = "default",
        /// `[DefaultUninstall]`.
        Uninstall = "uninstall",
        /// `[ClassInstall32]`: the first device of a new setup class.
        Class = "class",
        /// A section named in `[InterfaceInstall32]`.
        InterfaceClass = "interface_class",
        /// The `ServiceInstall` table of an MSI package.
        Msi = "msi",
    }
}

/// What one install section does, with its companions and the sections that it needs.
///
/// Lists are in the order that Windows applies them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Install {
    /// The section's name, decoration included.
    pub section: String,
    /// What makes Windows run it.
    pub kind: InstallKind,
    /// The section's header, or the line that names it if it does not exist.
    pub origin: Origin,
    /// `DriverVer`, where the section overrides the one in `[Version]`.
    pub driver_ver: Option<DriverVer>,
    /// The first `FeatureScore` directly in the section. Lower ranks better.
    pub feature_score: Option<u8>,
    /// `ExcludeID` directly in the section: devices that it does not install.
    pub exclude_ids: Vec<String>,
    /// Whether `Reboot` asks for a restart.
    pub reboot: bool,
    /// `LegacyUninstall`: only Windows before 10 version 1903 runs this uninstall section.
    pub legacy_uninstall: bool,
    /// `Include`.
    pub includes: Vec<Include>,
    /// `AddService`.
    pub services: Vec<Service>,
    /// `DelService`.
    pub deleted_services: Vec<DeletedService>,
    /// `AddReg`, `DelReg` and `BitReg`. Services, event logs and interfaces hold their own.
    pub registry: List<RegOp>,
    /// The registry values that have a special meaning for the device or class.
    pub device_settings: DeviceSettings,
    /// `CopyFiles`.
    pub files: List<CopiedFile>,
    /// `DelFiles`.
    pub deleted_files: List<DeletedFile>,
    /// `RenFiles`.
    pub renamed_files: List<RenamedFile>,
    /// `CopyINF`.
    pub copied_infs: Vec<CopiedInf>,
    /// `AddProperty` and `DelProperty`.
    pub properties: List<PropertyOp>,
    /// `AddInterface`.
    pub interfaces: Vec<Interface>,
    /// `AddFilter`.
    pub filters: Vec<Filter>,
    /// `AddSoftware`.
    pub software: Vec<Software>,
    /// `AddComponent`.
    pub components: Vec<Component>,
    /// `AddEventProvider`.
    pub event_providers: Vec<EventProvider>,
    /// `AddComServer`.
    pub com_servers: Vec<ComServer>,
    /// `WMIInterface`.
    pub wmi_interfaces: Vec<WmiInterface>,
    /// `KmdfService` and `UmdfService`.
    pub wdf_services: Vec<WdfService>,
    /// `AddPowerSetting`.
    pub power_settings: List<PowerSetting>,
    /// `LogConfig`, and the `.FactDef` section.
    pub log_configs: Vec<LogConfig>,
    /// `ProfileItems`.
    pub profile_items: Vec<ProfileItem>,
    /// `UpdateInis`, `UpdateIniFields` and `Ini2Reg`.
    pub ini_changes: List<IniChange>,
    /// `RegisterDlls` and `UnregisterDlls`.
    pub dlls: List<DllRegistration>,
    /// The `Umdf*` directives that apply to the whole device.
    pub umdf: Option<UmdfSettings>,
    /// The directives of network adapters and components, such as `*IfType`.
    pub network: Option<NetworkSettings>,
    /// Switches for a vendor's own installer.
    pub vendor_options: Vec<VendorOption>,
    /// Each directive behind the fields above.
    pub directives: Vec<Directive>,
    /// Every other line, as written.
    pub raw: Vec<RawEntry>,
    /// What could not be found. Unless this is empty, the install may do more than it shows.
    pub unresolved: Vec<Unresolved>,
}

impl Install {
    pub(crate) fn new(section: String, kind: InstallKind, origin: Origin) -> Self {
        macro_rules! with_empty {
            ($($field:ident)*) => { Self { section, kind, origin, $($field: Default::default()),* } };
        }
        with_empty! {
            driver_ver feature_score exclude_ids reboot includes services deleted_services registry
            device_settings files deleted_files renamed_files copied_infs properties interfaces
            filters software components event_providers com_servers wmi_interfaces wdf_services
            power_settings log_configs profile_items ini_changes dlls umdf network directives raw
            unresolved legacy_uninstall vendor_options
        }
    }

    pub(crate) fn registry_lists(&self) -> impl Iterator<Item = &List<RegOp>> {
        let services = self.services.iter().flat_map(|service| {
            [&service.registry]
                .into_iter()
                .chain(service.event_log.as_ref().map(|log| &log.registry))
        });
        let interfaces = self.interfaces.iter().map(|interface| &interface.registry);
        [&self.registry].into_iter().chain(services).chain(interfaces)
    }
}

/// A directive that was read into typed data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Directive {
    /// Its name, as Microsoft spells it. `NV*` stands for any [`VendorOption`].
    pub name: &'static str,
    /// Whether a Universal INF may use it.
    pub universal: bool,
    /// Its line.
    pub origin: Origin,
}

impl Directive {
    pub(crate) fn new(name: &'static str, universal: bool, line: Line<'_, '_>) -> Self {
        Self { name, universal, origin: line.origin() }
    }
}

/// A line that has no typed form, with its strings substituted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct RawEntry {
    /// What stands before the `=`.
    pub key: Option<String>,
    /// The fields.
    pub fields: Vec<String>,
    /// Its line.
    pub origin: Origin,
}

/// A file named by `Include`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Include {
    /// The name as written.
    pub name: String,
    /// The file that was used, if one was found.
    pub path: Option<String>,
    /// The `Include` line.
    pub origin: Origin,
}

choice! {
    /// What kind of thing could not be resolved.
    UnresolvedKind {
        /// A file named by `Include`.
        Include = "include",
        /// A section named by `Needs`.
        Needs = "needs",
        /// A section named by any other line.
        Section = "section",
        /// MSI formatted text that only has a value at install time, such as `[SERVICEACCOUNT]`.
        Property = "property",
        /// A row of an MSI table, such as a service's component.
        Row = "row",
    }
}

/// Something that an install refers to but that could not be found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Unresolved {
    /// What kind of thing it is.
    pub kind: UnresolvedKind,
    /// Its name.
    pub name: String,
    /// The line that refers to it.
    pub origin: Origin,
}

impl Unresolved {
    pub(crate) fn new(kind: UnresolvedKind, name: &str, origin: Origin) -> Self {
        Self { kind, name: name.to_owned(), origin }
    }
}
