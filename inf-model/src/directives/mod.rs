//! One module for each directive, and the list of them: the fields of an [`Install`].

pub(crate) mod auto_logger;
pub(crate) mod com;
pub(crate) mod component;
pub(crate) mod copy_files;
mod declaration;
pub(crate) mod device_settings;
pub(crate) mod dispatch;
pub(crate) mod dll;
pub(crate) mod driver_ver;
pub(crate) mod event_provider;
pub(crate) mod file_list;
pub(crate) mod filter;
pub(crate) mod imaging;
pub(crate) mod ini;
pub(crate) mod install_kind;
pub(crate) mod interface;
pub(crate) mod log_config;
mod nesting;
pub(crate) mod network;
pub(crate) mod power;
pub(crate) mod printer;
pub(crate) mod profile;
pub(crate) mod property;
pub(crate) mod registry;
pub(crate) mod requirement;
pub(crate) mod service;
mod simple;
pub(crate) mod software;
pub mod syntax;
pub(crate) mod umdf;
pub(crate) mod vendor;
pub(crate) mod wdf;
pub(crate) mod wmi;

use crate::base::list::List;
use crate::base::origin::Origin;
use crate::directives::device_settings::DeviceSettings;
use crate::directives::install_kind::InstallKind;
use crate::read::notes::{Directive, Include, RawEntry, Unresolved};

/// Makes `Install` and the routes from one list, so that they cannot disagree.
macro_rules! list_directives {
    ($($(#[$meta:meta])* $field:ident: $type:ty $(= $directives:path)?,)*) => {
        /// What one install section does, with its companions and the sections that it needs.
        ///
        /// Lists are in the order that Windows applies them.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct Install {
            /// The section's name, decoration included.
            pub section: String,
            /// What makes Windows run it.
            pub kind: InstallKind,
            /// The section's header, or the line that names it if it does not exist.
            pub origin: Origin,
            $($(#[$meta])* #[cfg_attr(feature = "serde", serde(default))] pub $field: $type,)*
        }

        impl Install {
            pub(crate) fn new(section: String, kind: InstallKind, origin: Origin) -> Self {
                Self { section, kind, origin, $($field: Default::default()),* }
            }
        }

        fn routes() -> Vec<declaration::Route<Install>> {
            let mut routes = Vec::new();
            $($(routes.extend($directives.iter().map(|directive| {
                directive.route(|install: &mut Install| &mut install.$field)
            }));)?)*
            routes
        }
    };
}

// In `field: Type = LIST`, the directives that `LIST` declares fill in the field.
list_directives! {
    /// `DriverVer`, where the section overrides the one in `[Version]`.
    driver_ver: Option<driver_ver::DriverVer> = driver_ver::DIRECTIVES,
    /// The first `FeatureScore` directly in the section. Lower ranks better.
    feature_score: Option<u8> = simple::FEATURE_SCORE,
    /// `ExcludeID` directly in the section: devices that it does not install.
    exclude_ids: Vec<String> = simple::EXCLUDE_ID,
    /// Whether `Reboot` asks for a restart.
    reboot: bool = simple::REBOOT,
    /// `LegacyUninstall`: only Windows before 10 version 1903 runs this uninstall section.
    legacy_uninstall: bool = simple::LEGACY_UNINSTALL,
    /// `Include`.
    includes: Vec<Include>,
    /// `AddService`.
    services: Vec<service::definition::Service> = service::ADD_SERVICE,
    /// The services that no `AddService` adds, but whose `Type`, `Start` and `ImagePath` the
    /// install's registry lines write.
    registry_services: Vec<service::definition::Service>,
    /// `DelService`.
    deleted_services: Vec<service::DeletedService> = service::DEL_SERVICE,
    /// `AddReg`, `DelReg` and `BitReg`. Services, event logs and interfaces hold their own.
    registry: List<registry::op::RegOp> = registry::DIRECTIVES,
    /// The registry values that have a special meaning for the device or class.
    device_settings: DeviceSettings,
    /// `CopyFiles`.
    files: List<copy_files::CopiedFile> = copy_files::COPY_FILES,
    /// `DelFiles`.
    deleted_files: List<file_list::DeletedFile> = file_list::DEL_FILES,
    /// `RenFiles`.
    renamed_files: List<file_list::RenamedFile> = file_list::REN_FILES,
    /// `CopyINF`.
    copied_infs: Vec<copy_files::CopiedInf> = copy_files::COPY_INF,
    /// `AddProperty` and `DelProperty`.
    properties: List<property::PropertyOp> = property::DIRECTIVES,
    /// `AddInterface`.
    interfaces: Vec<interface::Interface> = interface::DIRECTIVES,
    /// `AddFilter`.
    filters: Vec<filter::Filter> = filter::DIRECTIVES,
    /// `AddSoftware`.
    software: Vec<software::Software> = software::DIRECTIVES,
    /// `AddComponent`.
    components: Vec<component::Component> = component::DIRECTIVES,
    /// `AddEventProvider`.
    event_providers: Vec<event_provider::EventProvider> = event_provider::DIRECTIVES,
    /// `AddComServer`.
    com_servers: Vec<com::ComServer> = com::DIRECTIVES,
    /// `WMIInterface`.
    wmi_interfaces: Vec<wmi::WmiInterface> = wmi::DIRECTIVES,
    /// `KmdfService` and `UmdfService`.
    wdf_services: Vec<wdf::WdfService> = wdf::DIRECTIVES,
    /// `AddPowerSetting`.
    power_settings: List<power::PowerSetting> = power::DIRECTIVES,
    /// `LogConfig`, and the `.FactDef` section.
    log_configs: Vec<log_config::LogConfig> = log_config::DIRECTIVES,
    /// `ProfileItems`.
    profile_items: Vec<profile::ProfileItem> = profile::DIRECTIVES,
    /// `UpdateInis`, `UpdateIniFields` and `Ini2Reg`.
    ini_changes: List<ini::IniChange> = ini::DIRECTIVES,
    /// `RegisterDlls` and `UnregisterDlls`.
    dlls: List<dll::DllRegistration> = dll::DIRECTIVES,
    /// The `Umdf*` directives that apply to the whole device.
    umdf: Option<umdf::UmdfSettings> = umdf::DIRECTIVES,
    /// The directives of network adapters and components, such as `*IfType`.
    network: Option<network::NetworkSettings> = network::DIRECTIVES,
    /// Switches for a vendor's own installer.
    vendor_options: Vec<vendor::VendorOption> = vendor::DIRECTIVES,
    /// `AddAutoLogger` and `UpdateAutoLogger`.
    auto_loggers: Vec<auto_logger::AutoLogger> = auto_logger::DIRECTIVES,
    /// The entries of the Image class, such as `SubClass`.
    imaging: Option<imaging::ImagingSettings> = imaging::DIRECTIVES,
    /// The entries of the Printer class, such as `DriverFile`.
    printer: Option<printer::PrinterSettings> = printer::DIRECTIVES,
    /// `OptionDesc`: what a DefaultInstall calls itself.
    option_desc: Option<String> = simple::OPTION_DESC,
    /// What it needs that older Windows lacks. The newest need comes first, and so gives the oldest
    /// Windows that the install works on.
    requirements: Vec<requirement::Requirement>,
    /// Each directive behind the fields above.
    directives: Vec<Directive>,
    /// Every other line, as written.
    raw: Vec<RawEntry>,
    /// What could not be found. Unless this is empty, the install may do more than it shows.
    unresolved: Vec<Unresolved>,
}

impl Install {
    /// Its [`services`](Self::services), then its [`registry_services`](Self::registry_services).
    pub fn all_services(&self) -> impl Iterator<Item = &service::definition::Service> {
        self.services.iter().chain(&self.registry_services)
    }

    /// Its own registry changes, and those of its services, event logs and interfaces.
    pub fn registry_lists(&self) -> impl Iterator<Item = &List<registry::op::RegOp>> {
        let services = self.services.iter().flat_map(|service| {
            [&service.registry]
                .into_iter()
                .chain(service.event_log.as_ref().map(|log| &log.registry))
        });
        let interfaces = self.interfaces.iter().map(|interface| &interface.registry);
        [&self.registry].into_iter().chain(services).chain(interfaces)
    }
}
