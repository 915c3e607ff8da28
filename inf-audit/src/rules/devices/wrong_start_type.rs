use inf_model::{Install, InstallKind, Service, ServiceFlags, ServiceType, Severity, StartType};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct WrongStartType;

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
