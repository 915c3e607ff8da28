use inf_core::Edit;
use inf_model::{Install, InstallKind, Service, ServiceType, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnquotedServicePath;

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
            install.services.iter().for_each(|service| check(service, package, report));
        }
    }
}

fn check(service: &Service, package: &PackageFacts<'_>, report: &mut FindingSink) {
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
        let finding = report.at(origin, message);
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
