//! Whether each device gets a driver that can start.

use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{
    Arch, Install, InstallKind, Model, Package, Service, ServiceFlags, ServiceType, Severity,
    StartType, UnresolvedKind,
};

use crate::category::Category;
use crate::facts::era::may_be_for_9x;
use crate::facts::package::PackageFacts;
use crate::facts::text::{is, is_any};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Devices",
    category: Category::Install,
    rules: &[&NoFunctionDriver, &SeveralFunctionDrivers, &WrongStartType],
};

/// Classes whose devices need no service of their own, or that are not devices at all.
const DRIVERLESS_CLASSES: [&str; 11] = [
    "AudioProcessingObject",
    "Firmware",
    "Image",
    "Modem",
    "Monitor",
    "NetClient",
    "NetService",
    "NetTrans",
    "Printer",
    "PrintQueue",
    "SoftwareComponent",
];

struct NoFunctionDriver;

impl Rule for NoFunctionDriver {
    const ABOUT: About = About::new("no-function-driver", Severity::Error)
        .reason("A device needs one service with the flag 0x2, or the null driver. An install with no driver at all is a warning.")
        .fix("add the flag to its driver's AddService, or write AddService = ,2")
        .infverif(&[1296]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // A software component needs no driver, and a model without an ID is no device.
        let is_hardware = |id: &String| !is(id.get(..4), r"SWC\");
        let has_hardware =
            |it: &&Model| it.hardware_id.iter().chain(&it.compatible_ids).any(is_hardware);
        let models = package.models.iter().filter(has_hardware);
        let for_hardware: HashSet<_> = models.map(|it| Caseless(it.install.as_str())).collect();
        for install in &package.installs {
            if install.kind != InstallKind::Device
                || package.version.is_extension
                || function_drivers(install).next().is_some()
                || !needs_driver(package, install)
                || !for_hardware.contains(&Caseless(install.section.as_str()))
            {
                continue;
            }
            let message = format_args!("[{}] gives the device no function driver", install.section);
            let finding = report.at(&install.origin, message);
            // A bus can run some devices without a driver, so having none at all may be meant.
            if !install.services.iter().flat_map(|it| it.service_type).any(|it| it.is_driver()) {
                finding.severity(Severity::Warning);
            }
        }
    }
}

fn needs_driver(package: &Package, install: &Install) -> bool {
    let may_be_elsewhere = install
        .unresolved
        .iter()
        .any(|it| it.kind != UnresolvedKind::Section || it.name == install.section);
    let is_driverless = is_any(package.version.class.as_deref(), &DRIVERLESS_CLASSES);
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
