//! Whether each device gets a driver that can start.

use std::cell::LazyCell;

use foldhash::HashMap;
use inf_core::Caseless;
use inf_model::{
    Arch, Install, InstallKind, Package, Service, ServiceFlags, ServiceType, Severity, StartType,
    UnresolvedKind,
};

use crate::category::Category;
use crate::facts::era::may_be_for_9x;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, is, is_any};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Devices",
    category: Category::Install,
    rules: &[&NoFunctionDriver, &SeveralFunctionDrivers, &WrongStartType],
};

/// Classes that Windows installs in a way of their own, without a function driver.
const NOT_DEVICES: [&str; 7] =
    ["Modem", "Monitor", "NetClient", "NetService", "NetTrans", "Printer", "PrintQueue"];
/// Classes whose devices work without a service, though InfVerif wants the null driver.
const DRIVERLESS: [&str; 4] = ["AudioProcessingObject", "Firmware", "Image", "SoftwareComponent"];

struct NoFunctionDriver;

impl Rule for NoFunctionDriver {
    const ABOUT: About = About::new("no-function-driver", Severity::Error)
        .reason("A device needs one service with the flag 0x2, or the null driver. An install with no driver at all is a warning, and policy where the device works without one.")
        .fix("add the flag to its driver's AddService, or write AddService = ,2")
        .infverif(&[1296]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // This says of each install whether its devices need a driver. Without an ID there is none.
        let installs = LazyCell::new(|| {
            let mut installs = HashMap::<_, bool>::default();
            for model in &package.models {
                for id in model.hardware_id.iter().chain(&model.compatible_ids) {
                    *installs.entry(Caseless(model.install.as_str())).or_default() |= !runs_raw(id);
                }
            }
            installs
        });
        for install in &package.installs {
            if install.kind != InstallKind::Device
                || package.version.is_extension
                || function_drivers(install).next().is_some()
                || !needs_driver(package, install)
            {
                continue;
            }
            let Some(&is_needed) = installs.get(&Caseless(install.section.as_str())) else {
                continue;
            };
            let message = format_args!("[{}] gives the device no function driver", install.section);
            let finding = report.at(&install.origin, message);
            // A bus can run some devices without a driver, so having none at all may be meant.
            if !install.services.iter().flat_map(|it| it.service_type).any(|it| it.is_driver()) {
                finding.severity(Severity::Warning);
            }
            let is_raw = !is_needed && install.services.is_empty();
            if is_raw || is_any(package.version.class.as_deref(), &DRIVERLESS) {
                finding.on_request();
            }
        }
    }
}

/// Whether the ID is of a software component, or of a SCSI device that its bus runs without a driver.
fn runs_raw(id: &str) -> bool {
    [r"SWC\", r"SCSI\Processor", r"SCSI\Enclosure", r"SCSI\Array", r"SCSI\Other"]
        .iter()
        .any(|it| after(id, it).is_some())
}

fn needs_driver(package: &Package, install: &Install) -> bool {
    let may_be_elsewhere = install
        .unresolved
        .iter()
        .any(|it| it.kind != UnresolvedKind::Section || it.name == install.section);
    let is_driverless = is_any(package.version.class.as_deref(), &NOT_DEVICES);
    // Windows 9x has no services, and its files fit any x86 by having no decorations.
    let is_for_9x = package.target.arch == Arch::X86
        && may_be_for_9x(install, package)
        && install.services.is_empty();
    !may_be_elsewhere && !is_driverless && !is_for_9x
}

struct SeveralFunctionDrivers;

impl Rule for SeveralFunctionDrivers {
    const ABOUT: About = About::new("several-function-drivers", Severity::Error)
        .reason("Only one service of a device can have the flag 0x2, and none in an extension INF.")
        .fix("remove the flag from filters and helper services")
        .infverif(&[1211, 1383]);

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let mut drivers = function_drivers(install);
        if package.version.is_extension {
            for driver in drivers.filter(|driver| driver.name.is_some()) {
                let message = "an extension INF cannot give the device its function driver";
                report.at(&driver.origin, message).infverif(1383);
            }
        } else if let Some(first) = drivers.next() {
            let first_name = first.name.as_deref().unwrap_or_default();
            // A section may replace the driver that it inherits through Needs.
            let is_rival = |other: &&Service| {
                !is(other.name.as_deref().or(Some("")), first_name)
                    && other.origin.via().len() == first.origin.via().len()
            };
            for other in drivers.filter(is_rival) {
                let name = first.name.as_deref().unwrap_or("the null driver");
                let message = format_args!("`{name}` is the function driver already");
                report.at(&other.origin, message).infverif(1211);
            }
        }
    }
}

struct WrongStartType;

impl Rule for WrongStartType {
    const ABOUT: About = About::new("wrong-start-type", Severity::Error)
        .reason("A function driver cannot be disabled and should not be auto-start, and only drivers start at boot.")
        .fix("use StartType = 3 unless the driver is needed to boot")
        .infverif(&[1014, 1251, 1252]);

    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {
        let kind = install.kind;
        let is_function_driver =
            kind == InstallKind::Device && service.flags.contains(ServiceFlags::ASSOCSERVICE);
        let is_win32 =
            kind != InstallKind::Msi && service.service_type.is_some_and(ServiceType::is_win32);
        let (severity, number, message) = match service.start_type {
            Some(StartType::Disabled) if is_function_driver => (
                Severity::Error,
                Some(1251),
                "the function driver is disabled, so the device cannot start",
            ),
            Some(StartType::Auto) if is_function_driver => {
                (Severity::Warning, None, "a Plug and Play driver should not be auto-start")
            }
            Some(StartType::Boot | StartType::System) if is_win32 => {
                (Severity::Error, Some(1252), "a Win32 service cannot have boot or system start")
            }
            Some(StartType::Other(_)) if kind != InstallKind::Msi => {
                (Severity::Error, Some(1014), "the start type is not one of 0 to 4")
            }
            _ => return,
        };
        report.at(service.origin_of("StartType"), message).severity(severity).infverif(number);
    }
}

/// The services with the flag 0x2, the null driver included. Only a device has any.
fn function_drivers(install: &Install) -> impl Iterator<Item = &Service> {
    let services = install.services.iter().filter(|_| install.kind == InstallKind::Device);
    services.filter(|service| service.flags.contains(ServiceFlags::ASSOCSERVICE))
}
