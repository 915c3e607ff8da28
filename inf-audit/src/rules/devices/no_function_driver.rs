use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{Arch, Install, InstallKind, Model, Package, Severity, UnresolvedKind};

use crate::facts::function_driver::function_drivers;
use crate::facts::package::PackageFacts;
use crate::facts::text::{is, is_any};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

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

pub(super) struct NoFunctionDriver;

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
        && !is(package.version.signature.as_deref(), "$Windows NT$")
        && !install.section.to_lowercase().contains(".nt")
        && install.services.is_empty();
    !may_be_elsewhere && !is_driverless && !is_for_9x
}
