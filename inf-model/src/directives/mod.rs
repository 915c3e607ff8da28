//! One module for each directive, and the list of them: the fields of an [`Install`].

mod auto_logger;
mod com;
mod component;
pub(crate) mod copy_files;
mod copy_inf;
mod declaration;
mod del_service;
pub(crate) mod device_settings;
pub(crate) mod dispatch;
mod dll;
pub(crate) mod driver_ver;
mod event_provider;
mod file_list;
mod filter;
mod imaging;
mod ini;
pub(crate) mod install_kind;
mod interface;
mod listing;
mod log_config;
mod nesting;
mod network;
mod power;
mod printer;
mod profile;
mod property;
pub(crate) mod registry;
pub(crate) mod service;
mod simple;
mod software;
pub mod syntax;
mod syntax_index;
mod umdf;
mod vendor;
mod wdf;
mod wmi;

pub use auto_logger::{AutoLogger, AutoLoggerAction, AutoLoggerProvider};
pub use com::{ComClass, ComServer};
pub use component::Component;
pub use copy_files::{CopiedFile, CopyFlags};
pub use copy_inf::CopiedInf;
pub use del_service::DeletedService;
pub use dll::{DllAction, DllFlags, DllRegistration};
pub use driver_ver::DriverVer;
pub use event_provider::{ChannelType, EventChannel, EventProvider};
pub use file_list::{DeleteFlags, DeletedFile, RenamedFile};
pub use filter::Filter;
pub use imaging::{ImagingCapabilities, ImagingEvent, ImagingSettings};
pub use ini::{IniAction, IniChange};
pub use interface::Interface;
pub use log_config::{LogConfig, LogConfigKind, Resource, ResourceKind};
pub use network::{NetworkCharacteristics, NetworkSettings};
pub use power::{PowerDefault, PowerRange, PowerSetting, PowerValue};
pub use printer::PrinterSettings;
pub use profile::{ProfileItem, ProfileItemFlags};
pub use property::{PropertyAction, PropertyFlags, PropertyOp, PropertyType};
pub use registry::change::RegChange;
pub use registry::effect::RegEffect;
pub use registry::key::normalize_key;
pub use registry::op::{RegAction, RegBits, RegFlags, RegOp};
pub use registry::outcome::{RegOutcome, Registry};
pub use registry::root::RegRoot;
pub use registry::value::RegValue;
pub use service::codes::{
    BootFlags, ErrorControl, ServiceControlEvents, ServiceFlags, ServiceSidType, ServiceType,
    StartType,
};
pub use service::definition::{Dependency, DependencyKind, Service};
pub use service::event_log::{EventLog, EventTypes};
pub use service::msi::{Password, ServiceControl, ServicePermission};
pub use service::recovery::{
    FailureAction, FailureActionType, FailureActions, Trigger, TriggerAction, TriggerData,
};
pub use software::{Software, SoftwareType};
pub use umdf::UmdfSettings;
pub use vendor::VendorOption;
pub use wdf::{Framework, WdfService};
pub use wmi::WmiInterface;

use crate::base::list::List;
use crate::base::origin::Origin;
use crate::directives::device_settings::DeviceSettings;
use crate::directives::install_kind::InstallKind;
use crate::directives::listing::list_directives;
use crate::read::notes::{Directive, Include, RawEntry, Unresolved};

// In `field: Type = LIST`, the directives that `LIST` declares fill in the field.
list_directives! {
    /// `DriverVer`, where the section overrides the one in `[Version]`.
    driver_ver: Option<DriverVer> = driver_ver::DIRECTIVES,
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
    services: Vec<Service> = service::DIRECTIVES,
    /// `DelService`.
    deleted_services: Vec<DeletedService> = del_service::DIRECTIVES,
    /// `AddReg`, `DelReg` and `BitReg`. Services, event logs and interfaces hold their own.
    registry: List<RegOp> = registry::DIRECTIVES,
    /// The registry values that have a special meaning for the device or class.
    device_settings: DeviceSettings,
    /// `CopyFiles`.
    files: List<CopiedFile> = copy_files::DIRECTIVES,
    /// `DelFiles`.
    deleted_files: List<DeletedFile> = file_list::DEL_FILES,
    /// `RenFiles`.
    renamed_files: List<RenamedFile> = file_list::REN_FILES,
    /// `CopyINF`.
    copied_infs: Vec<CopiedInf> = copy_inf::DIRECTIVES,
    /// `AddProperty` and `DelProperty`.
    properties: List<PropertyOp> = property::DIRECTIVES,
    /// `AddInterface`.
    interfaces: Vec<Interface> = interface::DIRECTIVES,
    /// `AddFilter`.
    filters: Vec<Filter> = filter::DIRECTIVES,
    /// `AddSoftware`.
    software: Vec<Software> = software::DIRECTIVES,
    /// `AddComponent`.
    components: Vec<Component> = component::DIRECTIVES,
    /// `AddEventProvider`.
    event_providers: Vec<EventProvider> = event_provider::DIRECTIVES,
    /// `AddComServer`.
    com_servers: Vec<ComServer> = com::DIRECTIVES,
    /// `WMIInterface`.
    wmi_interfaces: Vec<WmiInterface> = wmi::DIRECTIVES,
    /// `KmdfService` and `UmdfService`.
    wdf_services: Vec<WdfService> = wdf::DIRECTIVES,
    /// `AddPowerSetting`.
    power_settings: List<PowerSetting> = power::DIRECTIVES,
    /// `LogConfig`, and the `.FactDef` section.
    log_configs: Vec<LogConfig> = log_config::DIRECTIVES,
    /// `ProfileItems`.
    profile_items: Vec<ProfileItem> = profile::DIRECTIVES,
    /// `UpdateInis`, `UpdateIniFields` and `Ini2Reg`.
    ini_changes: List<IniChange> = ini::DIRECTIVES,
    /// `RegisterDlls` and `UnregisterDlls`.
    dlls: List<DllRegistration> = dll::DIRECTIVES,
    /// The `Umdf*` directives that apply to the whole device.
    umdf: Option<UmdfSettings> = umdf::DIRECTIVES,
    /// The directives of network adapters and components, such as `*IfType`.
    network: Option<NetworkSettings> = network::DIRECTIVES,
    /// Switches for a vendor's own installer.
    vendor_options: Vec<VendorOption> = vendor::DIRECTIVES,
    /// `AddAutoLogger` and `UpdateAutoLogger`.
    auto_loggers: Vec<AutoLogger> = auto_logger::DIRECTIVES,
    /// The entries of the Image class, such as `SubClass`.
    imaging: Option<ImagingSettings> = imaging::DIRECTIVES,
    /// The entries of the Printer class, such as `DriverFile`.
    printer: Option<PrinterSettings> = printer::DIRECTIVES,
    /// `OptionDesc`: what a DefaultInstall calls itself.
    option_desc: Option<String> = simple::OPTION_DESC,
    /// Each directive behind the fields above.
    directives: Vec<Directive>,
    /// Every other line, as written.
    raw: Vec<RawEntry>,
    /// What could not be found. Unless this is empty, the install may do more than it shows.
    unresolved: Vec<Unresolved>,
}
