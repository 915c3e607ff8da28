//! Every typed directive: where it may stand, and what reads it.

use super::*;

pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) parts: Parts,
    pub(super) universal: bool,
    pub(super) read: for<'a> fn(&mut Reader<'_, 'a>, Line<'_, 'a>),
}

impl Row {
    /// Within a section, Windows deletes registry entries first and changes bits last.
    pub(super) fn phase(&self) -> i8 {
        match self.name {
            "DelReg" => -1,
            "BitReg" => 1,
            _ => 0,
        }
    }
}

pub(super) fn find(name: &str, line: Line<'_, '_>) -> Option<&'static Row> {
    static VENDOR_OPTION: Row = row("NV*", MAIN, UNIVERSAL, vendor::add);
    let named = TABLE.iter().find(|row| row.name.eq_ignore_ascii_case(name));
    named.or_else(|| vendor::is_option(name, line).then_some(&VENDOR_OPTION))
}

const MAIN: Parts = Parts::MAIN;
const FILES: Parts = MAIN.union(Parts::CO_INSTALLERS).union(Parts::ADD_INTERFACE);
const DEVICE: Parts = FILES.union(Parts::HW);
const REGISTRY: Parts = DEVICE.union(Parts::SERVICE_INSTALL);
const UNIVERSAL: bool = true;
const DESKTOP_ONLY: bool = false;

const fn row(
    name: &'static str,
    parts: Parts,
    universal: bool,
    read: for<'a> fn(&mut Reader<'_, 'a>, Line<'_, 'a>),
) -> Row {
    Row { name, parts, universal, read }
}

/// The most frequent come first.
static TABLE: &[Row] = &[
    row("AddReg", REGISTRY, UNIVERSAL, registry::add),
    row("AddInterface", Parts::INTERFACES, UNIVERSAL, interface::add),
    row("CopyFiles", FILES, UNIVERSAL, files::copy),
    row("AddService", Parts::SERVICES, UNIVERSAL, service::add),
    row("DelReg", REGISTRY, DESKTOP_ONLY, registry::delete),
    row("DelService", Parts::SERVICES, DESKTOP_ONLY, service::delete),
    row("BitReg", REGISTRY, DESKTOP_ONLY, registry::change_bits),
    row("DelFiles", FILES, DESKTOP_ONLY, files::delete),
    row("RenFiles", FILES, DESKTOP_ONLY, files::rename),
    row("CopyINF", MAIN, UNIVERSAL, general::copy_inf),
    row("DriverVer", MAIN, UNIVERSAL, general::driver_ver),
    row("FeatureScore", MAIN, UNIVERSAL, general::feature_score),
    row("ExcludeID", MAIN, UNIVERSAL, general::exclude_id),
    row("Reboot", MAIN, UNIVERSAL, general::reboot),
    row("LegacyUninstall", MAIN, UNIVERSAL, |r, l| {
        r.install.legacy_uninstall = l.is_true(0) == Some(true)
    }),
    row("AddProperty", DEVICE, UNIVERSAL, property::add),
    row("DelProperty", DEVICE, DESKTOP_ONLY, property::delete),
    row("AddPowerSetting", DEVICE, UNIVERSAL, power::add),
    row("RegisterDlls", MAIN, DESKTOP_ONLY, dll::register),
    row("UnregisterDlls", MAIN, DESKTOP_ONLY, dll::unregister),
    row("LogConfig", MAIN.union(Parts::LOG_CONFIG_OVERRIDE), DESKTOP_ONLY, log_config::read),
    row("ProfileItems", MAIN, DESKTOP_ONLY, profile::read),
    row("UpdateInis", FILES, DESKTOP_ONLY, ini::update),
    row("UpdateIniFields", FILES, DESKTOP_ONLY, ini::update_fields),
    row("Ini2Reg", FILES, DESKTOP_ONLY, ini::to_registry),
    row("AddFilter", Parts::FILTERS, UNIVERSAL, filter::add),
    row("AddSoftware", Parts::SOFTWARE, UNIVERSAL, software::add),
    row("AddComponent", Parts::COMPONENTS, UNIVERSAL, component::add),
    row("AddEventProvider", Parts::EVENTS, UNIVERSAL, event_provider::add),
    row("AddComServer", Parts::COM, UNIVERSAL, com::add),
    row("WMIInterface", Parts::WMI, UNIVERSAL, wmi::add),
    row("KmdfService", Parts::WDF, UNIVERSAL, wdf::add_kmdf),
    row("UmdfService", Parts::WDF, UNIVERSAL, wdf::add_umdf),
    row("UmdfServiceOrder", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).service_order = l.texts_from(0)
    }),
    row("UmdfDispatcher", Parts::WDF, UNIVERSAL, |r, l| wdf::umdf(r, l).dispatcher = l.text(0)),
    row("UmdfHostProcessSharing", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).host_process_sharing = l.text(0)
    }),
    row("UmdfHostPriority", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).host_priority = l.text(0)
    }),
    row("UmdfDirectHardwareAccess", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).direct_hardware_access = l.text(0)
    }),
    row("UmdfRegisterAccessMode", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).register_access_mode = l.text(0)
    }),
    row("UmdfImpersonationLevel", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).impersonation_level = l.text(0)
    }),
    row("UmdfMethodNeitherAction", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).method_neither_action = l.text(0)
    }),
    row("UmdfKernelModeClientPolicy", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).kernel_mode_client_policy = l.text(0)
    }),
    row("UmdfFileObjectPolicy", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).file_object_policy = l.text(0)
    }),
    row("UmdfFsContextUsePolicy", Parts::WDF, UNIVERSAL, |r, l| {
        wdf::umdf(r, l).fs_context_use_policy = l.text(0)
    }),
    row("Characteristics", MAIN, UNIVERSAL, |r, l| {
        network::of(r, l).characteristics = Some(l.flags(0))
    }),
    row("BusType", MAIN, UNIVERSAL, |r, l| network::of(r, l).bus_type = l.number(0)),
    row("*IfType", MAIN, UNIVERSAL, |r, l| network::of(r, l).if_type = l.number(0)),
    row("*MediaType", MAIN, UNIVERSAL, |r, l| network::of(r, l).media_type = l.number(0)),
    row("*PhysicalMediaType", MAIN, UNIVERSAL, |r, l| {
        network::of(r, l).physical_media_type = l.number(0)
    }),
    row("*IfConnectorPresent", MAIN, UNIVERSAL, |r, l| {
        network::of(r, l).if_connector_present = l.is_true(0)
    }),
    row("*ConnectionType", MAIN, UNIVERSAL, |r, l| network::of(r, l).connection_type = l.number(0)),
    row("*DirectionType", MAIN, UNIVERSAL, |r, l| network::of(r, l).direction_type = l.number(0)),
    row("*AccessType", MAIN, UNIVERSAL, |r, l| network::of(r, l).access_type = l.number(0)),
    row("Port1DeviceNumber", MAIN, UNIVERSAL, |r, l| {
        network::of(r, l).port1_device_number = l.number(0)
    }),
    row("Port1FunctionNumber", MAIN, UNIVERSAL, |r, l| {
        network::of(r, l).port1_function_number = l.number(0)
    }),
];
