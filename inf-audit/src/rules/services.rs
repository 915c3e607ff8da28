//! What services run, as whom, and when.

use inf_model::{
    InstallKind, Origin, Package, Service, ServiceFlags, ServiceType, Severity, StartType,
};

use super::Findings;
use crate::codes::*;

/// Each of these lets its holder become LocalSystem or enter the kernel.
const SENSITIVE_PRIVILEGES: [&str; 9] = [
    "SeAssignPrimaryTokenPrivilege",
    "SeBackupPrivilege",
    "SeCreateTokenPrivilege",
    "SeDebugPrivilege",
    "SeImpersonatePrivilege",
    "SeLoadDriverPrivilege",
    "SeRestorePrivilege",
    "SeTakeOwnershipPrivilege",
    "SeTcbPrivilege",
];

const WRITABLE_FOLDERS: [&str; 14] = [
    r"c:\users\",
    r"c:\programdata\",
    r"c:\windows\temp\",
    r"c:\windows\tasks\",
    r"c:\windows\tracing\",
    r"c:\windows\system32\tasks\",
    r"c:\windows\system32\spool\drivers\color\",
    r"%userprofile%\",
    r"%appdata%\",
    r"%localappdata%\",
    r"%temp%\",
    r"%tmp%\",
    r"%public%\",
    r"%allusersprofile%\",
];
const PROTECTED_FOLDERS: [&str; 3] =
    [r"c:\windows\", r"c:\program files\", r"c:\program files (x86)\"];

pub(super) fn check(package: &Package, findings: &mut Findings) {
    for install in &package.installs {
        for service in install.services.iter().filter(|service| service.name.is_some()) {
            check_binary(service, install.kind, findings);
            check_rights(service, findings);
            check_start_type(service, install.kind, findings);
        }
        for driver in &install.wdf_services {
            driver.binary_path.iter().for_each(|path| check_folder(path, &driver.origin, findings));
        }
    }
}

fn check_binary(service: &Service, kind: InstallKind, findings: &mut Findings) {
    let (Some(command), Some(program)) = (&service.binary_path, service.executable()) else {
        return;
    };
    let origin = service.origin_of("ServiceBinary");
    // Windows Installer adds the quotes itself.
    let is_quoted = command.starts_with('"') || kind == InstallKind::Msi;
    if service.service_type.is_some_and(ServiceType::is_win32)
        && !is_quoted
        && program.contains(' ')
    {
        let written = service.binary.as_deref().unwrap_or_default();
        findings.add(
            &UNQUOTED_SERVICE_PATH,
            origin,
            format_args!("`{written}` expands to a path with a space, and has no quotes"),
        );
    }
    check_folder(program, origin, findings);
}

/// The path in lower case, with `.` and `..` applied.
fn normalize(path: &str) -> String {
    let mut names = Vec::new();
    for name in path.split(['\\', '/']) {
        match name {
            "" | "." => {}
            ".." => names.truncate(names.len().saturating_sub(1).max(1)),
            name => names.push(name),
        }
    }
    names.join("\\").to_lowercase()
}

fn check_folder(program: &str, origin: &Origin, findings: &mut Findings) {
    let path = normalize(program);
    let is_under = |folders: &[&str]| folders.iter().any(|folder| path.starts_with(folder));
    if is_under(&WRITABLE_FOLDERS) {
        findings.add(
            &WRITABLE_SERVICE_BINARY,
            origin,
            format_args!("users can write to the folder of `{program}`"),
        );
    } else if path.get(1..3) == Some(":\\")
        && path[3..].contains('\\')
        && !is_under(&PROTECTED_FOLDERS)
    {
        let message = format_args!(
            "`{program}` is in a folder at a drive's root, which users can write to by default"
        );
        findings.add_as(Severity::Warning, &WRITABLE_SERVICE_BINARY, origin, message);
    }
}

fn check_rights(service: &Service, findings: &mut Findings) {
    if service.service_type.is_some_and(|kind| kind.contains(ServiceType::INTERACTIVE_PROCESS)) {
        findings.add(
            &INTERACTIVE_SERVICE,
            service.origin_of("ServiceType"),
            "the service may interact with the desktop",
        );
    }
    let is_required =
        |name: &&str| service.required_privileges.iter().any(|own| own.eq_ignore_ascii_case(name));
    let privileges: Vec<_> = SENSITIVE_PRIVILEGES.into_iter().filter(is_required).collect();
    if !privileges.is_empty() {
        let message = format_args!("the service requires {}", privileges.join(", "));
        findings.add(&SENSITIVE_PRIVILEGE, service.origin_of("RequiredPrivileges"), message);
    }
    if service.password.as_ref().is_some_and(|password| password.stored) {
        findings.add(
            &MSI_SERVICE_PASSWORD,
            &service.origin,
            "the account's password is stored in the package",
        );
    }
}

fn check_start_type(service: &Service, kind: InstallKind, findings: &mut Findings) {
    let is_function_driver =
        kind == InstallKind::Device && service.flags.contains(ServiceFlags::ASSOCSERVICE);
    let is_win32 =
        kind != InstallKind::Msi && service.service_type.is_some_and(ServiceType::is_win32);
    let (severity, message) = match service.start_type {
        Some(StartType::Disabled) if is_function_driver => {
            (Severity::Error, "the function driver is disabled, so the device cannot start")
        }
        Some(StartType::Auto) if is_function_driver => {
            (Severity::Warning, "a Plug and Play driver should not be auto-start")
        }
        Some(StartType::Boot | StartType::System) if is_win32 => {
            (Severity::Error, "a Win32 service cannot have boot or system start")
        }
        Some(StartType::Other(_)) if kind != InstallKind::Msi => {
            (Severity::Error, "the start type is not one of 0 to 4")
        }
        _ => return,
    };
    findings.add_as(severity, &WRONG_START_TYPE, service.origin_of("StartType"), message);
}
