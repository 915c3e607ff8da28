//! What services run, and as whom.

use inf_core::Edit;
use inf_model::{Install, InstallKind, Origin, Service, ServiceType, Severity};

use crate::category::Category;
use crate::facts::folders::{Exposure, exposure};
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Services",
    category: Category::Security,
    rules: &[
        &UnquotedServicePath,
        &WritableServiceBinary,
        &InteractiveService,
        &SensitivePrivilege,
        &MsiServicePassword,
    ],
};

struct UnquotedServicePath;

impl Rule for UnquotedServicePath {
    const ABOUT: About = About::new("unquoted-service-path", Severity::Warning)
        .reason("Windows tries each prefix of an unquoted path with spaces, so a planted program can run as the service.")
        .fix("quote the path inside the value, as in \"\"\"%16422%\\Acme\\agent.exe\"\"\", or use %13%");

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        // Windows Installer adds the quotes itself.
        if install.kind != InstallKind::Msi {
            install.all_services().for_each(|service| check_quotes(service, package, report));
        }
    }
}

fn check_quotes(service: &Service, package: &PackageFacts<'_>, report: &mut FindingSink) {
    let (Some(command), Some(program)) = (&service.binary_path, service.executable()) else {
        return;
    };
    let is_quoted = command.starts_with('"');
    if service.service_type.is_some_and(ServiceType::is_win32)
        && !is_quoted
        && program.contains(' ')
    {
        let written = service.binary.as_deref().unwrap_or_default();
        let message = format_args!("`{written}` expands to a path with a space, and has no quotes");
        let origin = service.origin_of("ServiceBinary");
        let finding = report.at(origin, message).covers(&service.name);
        // With arguments, only the author knows where the program's name ends.
        if program == command
            && written.to_ascii_lowercase().find(".exe") == written.len().checked_sub(4)
            && let Some(placed) = package.entry_at(origin).filter(|it| it.entry.fields().len() == 1)
            && let Some(field) = placed.entry.field(0)
        {
            finding.repair(Edit::set_field(placed.path(), 0, &format!("\"{}\"", field.value())));
        }
    }
}

struct WritableServiceBinary;

impl Rule for WritableServiceBinary {
    const ABOUT: About = About::new("writable-service-binary", Severity::Error)
        .reason("A service's binary is in a folder where users can create or change files.")
        .fix("install it under %13%, %11% or Program Files");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            if line.key().is_some_and(|key| key.service().is_some())
                && line.is_named(&["ImagePath", "ServiceDll", "FailureCommand"])
                && let Some(value) = line.written_text()
            {
                value.strings().iter().for_each(|path| check_folder(path, &line.op.origin, report));
            }
        }
    }

    fn check_install(&self, install: &Install, _: &PackageFacts<'_>, report: &mut FindingSink) {
        for driver in &install.wdf_services {
            driver.binary_path.iter().for_each(|path| check_folder(path, &driver.origin, report));
        }
    }

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        // A path that a registry line writes is checked with the package.
        let is_from_registry = service.overrides.iter().any(|it| it.name == "ImagePath");
        if let Some(program) = service.executable().filter(|_| !is_from_registry) {
            check_folder(program, service.origin_of("ServiceBinary"), report);
        }
    }
}

fn check_folder(program: &str, origin: &Origin, report: &mut FindingSink) {
    match exposure(program) {
        Some(Exposure::Writable) => {
            report.at(origin, format_args!("users can write to the folder of `{program}`"));
        }
        Some(Exposure::AtDriveRoot) => {
            let message = format_args!(
                "`{program}` is in a folder at a drive's root, which users can write to by default"
            );
            report.at(origin, message).severity(Severity::Warning);
        }
        None => {}
    }
}

struct InteractiveService;

impl Rule for InteractiveService {
    const ABOUT: About = About::new("interactive-service", Severity::Warning)
        .reason("An interactive service runs as LocalSystem with access to a desktop.")
        .fix("remove 0x100 from the service type, and put the interface in a separate program");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if service.service_type.is_some_and(|kind| kind.contains(ServiceType::INTERACTIVE_PROCESS))
        {
            let name = service.name.as_deref().unwrap_or_default();
            let message = format_args!("`{name}` may interact with the desktop");
            report.at(service.origin_of("ServiceType"), message);
        }
    }
}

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

struct SensitivePrivilege;

impl Rule for SensitivePrivilege {
    const ABOUT: About = About::new("sensitive-privilege", Severity::Warning)
        .reason("A service asks for a privilege that amounts to full control of the machine.")
        .fix("drop the privilege unless the service needs it");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        let is_required = |name: &&str| {
            service.required_privileges.iter().any(|own| own.eq_ignore_ascii_case(name))
        };
        let privileges: Vec<_> = SENSITIVE_PRIVILEGES.into_iter().filter(is_required).collect();
        if !privileges.is_empty() {
            let message = format!("the service requires {}", privileges.join(", "));
            report.at(service.origin_of("RequiredPrivileges"), message).covers(privileges);
        }
    }
}

struct MsiServicePassword;

impl Rule for MsiServicePassword {
    const ABOUT: About = About::new("msi-service-password", Severity::Error)
        .reason("Anyone who has the package can read a password that is stored in it.")
        .fix("pass the password as a hidden property at install time, or use a virtual account");

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if service.password.as_ref().is_some_and(|password| password.stored) {
            report.at(&service.origin, "the account's password is stored in the package");
        }
    }
}
