//! What Windows Installer forbids in a `ServiceInstall` row.

use inf_core::Severity;

use crate::base::codes::{
    MISSING_SERVICE_ENTRY, MSI_ERROR_CONTROL, MSI_SERVICE_ACCOUNT, MSI_SERVICE_NAME,
    MSI_SERVICE_TYPE, MSI_START_TYPE,
};
use crate::base::diagnostic::Diagnostic;
use crate::directives::service::codes::{ErrorControl, ServiceType, StartType};
use crate::directives::service::definition::Service;
use crate::read::reporter::Reporter;

const LONGEST_NAME: usize = 256;
pub(super) const LOCAL_SYSTEM: &str = "LocalSystem";

pub(super) fn check(service: &Service, report: &Reporter) {
    let flag = |code, message: &dyn std::fmt::Display| {
        report.add(Diagnostic::at_origin(code, &service.origin, message))
    };
    let required = [
        ("Name", service.name.is_some()),
        ("ServiceType", service.service_type.is_some()),
        ("StartType", service.start_type.is_some()),
        ("ErrorControl", service.error_control.is_some()),
    ];
    for (column, _) in required.iter().filter(|(_, is_present)| !is_present) {
        flag(&MISSING_SERVICE_ENTRY, &format_args!("{column} has no valid value"));
    }

    if let Some(kind) = service.service_type {
        let process = kind - ServiceType::INTERACTIVE_PROCESS;
        if kind.is_driver() {
            flag(&MSI_SERVICE_TYPE, &"Windows Installer cannot install a driver");
        } else if kind == ServiceType::INTERACTIVE_PROCESS {
            flag(&MSI_SERVICE_TYPE, &"the interactive flag cannot be used alone");
        } else if process != ServiceType::WIN32_OWN_PROCESS
            && process != ServiceType::WIN32_SHARE_PROCESS
        {
            flag(&MSI_SERVICE_TYPE, &format_args!("{:#x} is not a service type", kind.bits()));
        }
        let account = service.start_name.as_deref().unwrap_or(LOCAL_SYSTEM);
        let is_system = [LOCAL_SYSTEM, r".\LocalSystem", r"NT AUTHORITY\SYSTEM"]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(account));
        let needs_system =
            kind.intersects(ServiceType::INTERACTIVE_PROCESS | ServiceType::WIN32_SHARE_PROCESS);
        if needs_system && !is_system && !account.contains('[') {
            let message =
                "an interactive or shared service runs under another account than LocalSystem";
            // CreateService, which does the work, documents that a shared process can run as any user.
            let is_interactive = kind.contains(ServiceType::INTERACTIVE_PROCESS);
            let severity = if is_interactive { Severity::Error } else { Severity::Note };
            let found = Diagnostic::at_origin(&MSI_SERVICE_ACCOUNT, &service.origin, message);
            report.add(found.with_severity(severity));
        }
    }
    if let Some(start @ (StartType::Boot | StartType::System | StartType::Other(_))) =
        service.start_type
    {
        flag(
            &MSI_START_TYPE,
            &format_args!("Windows Installer cannot use the start type `{start}`"),
        );
    }
    if let Some(control @ (ErrorControl::Severe | ErrorControl::Other(_))) = service.error_control {
        flag(
            &MSI_ERROR_CONTROL,
            &format_args!("Windows Installer does not list the error control `{control}`"),
        );
    }

    if service.name.as_ref().is_some_and(|name| name.contains(['/', '\\'])) {
        flag(&MSI_SERVICE_NAME, &"the service's name has a slash");
    }
    for (column, text) in [("Name", &service.name), ("DisplayName", &service.display_name)] {
        if let Some(length) = text
            .as_ref()
            .map(|text| text.encode_utf16().count())
            .filter(|&length| length > LONGEST_NAME)
        {
            flag(
                &MSI_SERVICE_NAME,
                &format_args!("{column} has {length} characters; {LONGEST_NAME} are allowed"),
            );
        }
    }
}
