//! Whether each install has what it needs, and what else it runs.

use foldhash::HashSet;
use inf_model::{
    Install, InstallKind, Package, ServiceFlags, Severity, SoftwareType, UnresolvedKind,
};

use super::{Findings, is};
use crate::codes::*;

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

pub(super) fn check(package: &Package, findings: &mut Findings) {
    let mut seen = HashSet::default();
    for install in &package.installs {
        if install.kind == InstallKind::Device {
            check_function_driver(package, install, findings);
        }
        for dll in install.dlls.parts().filter(|part| seen.insert(part.as_ptr())).flatten() {
            let name = dll.binary.as_deref().unwrap_or_default();
            findings.add(
                &REGISTER_DLL,
                &dll.origin,
                format_args!("`{name}` will run to {} itself", dll.action),
            );
        }
        for software in &install.software {
            let program =
                software.binary.as_ref().or(software.id.as_ref()).map_or("", String::as_str);
            let is_store_app = software.software_type == Some(SoftwareType::Store);
            let severity = if is_store_app { Severity::Note } else { ADD_SOFTWARE.severity };
            findings.add_as(
                severity,
                &ADD_SOFTWARE,
                &software.origin,
                format_args!("`{program}` will be installed after the device"),
            );
        }
    }
    // Inbox files are listed in a layout file, and an included file answers for its own.
    for file in package
        .files()
        .filter(|file| file.source.is_none() && package.version.layout_files.is_empty())
    {
        if file.origin.file() == package.path && !file.source_name.is_empty() {
            findings.add(
                &MISSING_SOURCE_FILE,
                &file.origin,
                format_args!("`{}` is not in [SourceDisksFiles]", file.source_name),
            );
        }
    }
}

fn check_function_driver(package: &Package, install: &Install, findings: &mut Findings) {
    let drivers: Vec<_> = install
        .services
        .iter()
        .filter(|service| service.flags.contains(ServiceFlags::ASSOCSERVICE))
        .collect();
    if package.version.is_extension {
        for driver in drivers.iter().filter(|driver| driver.name.is_some()) {
            findings.add(
                &SEVERAL_FUNCTION_DRIVERS,
                &driver.origin,
                "an extension INF cannot give the device its function driver",
            );
        }
    } else if let Some(first) = drivers.first() {
        let first_name = first.name.as_deref().unwrap_or_default();
        // A section may replace the driver that it inherits through Needs.
        let is_rival = |other: &&&inf_model::Service| {
            !is(other.name.as_deref().or(Some("")), first_name)
                && other.origin.via().len() == first.origin.via().len()
        };
        for other in drivers.iter().filter(is_rival) {
            let message = format_args!(
                "`{}` is the function driver already",
                first.name.as_deref().unwrap_or("the null driver")
            );
            findings.add(&SEVERAL_FUNCTION_DRIVERS, &other.origin, message);
        }
    } else if needs_driver(package, install) {
        // A bus can run some devices without a driver, so having none at all may be meant.
        let has_driver =
            install.services.iter().any(|it| it.service_type.is_some_and(|kind| kind.is_driver()));
        findings.add_as(
            if has_driver { NO_FUNCTION_DRIVER.severity } else { Severity::Warning },
            &NO_FUNCTION_DRIVER,
            &install.origin,
            format_args!("[{}] gives the device no function driver", install.section),
        );
    }
}

fn needs_driver(package: &Package, install: &Install) -> bool {
    let may_be_elsewhere = install
        .unresolved
        .iter()
        .any(|it| it.kind != UnresolvedKind::Section || it.name == install.section);
    let is_driverless =
        DRIVERLESS_CLASSES.iter().any(|class| is(package.version.class.as_deref(), class));
    // Windows 9x has no services, and its files fit any x86 by having no decorations.
    let is_for_9x = package.target.arch == inf_model::Arch::X86
        && !is(package.version.signature.as_deref(), "$Windows NT$")
        && !install.section.to_lowercase().contains(".nt")
        && install.services.is_empty();
    !may_be_elsewhere && !is_driverless && !is_for_9x
}
