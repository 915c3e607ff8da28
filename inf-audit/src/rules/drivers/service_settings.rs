//! Settings of a service that cannot work or may not be used.

use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{Framework, Install, InstallKind, Service, Severity};

use crate::facts::package::PackageFacts;
use crate::facts::text::{is, is_any, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct AccountWithoutDomain;

impl Rule for AccountWithoutDomain {
    const ABOUT: About = About::new("account-without-domain", Severity::Warning)
        .reason("Windows Installer wants a service's account with its domain, and fails the install on a name that it cannot look up.")
        .fix("write .\\name for a local account, or NT AUTHORITY\\LocalService");

    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {
        // A property in brackets may bring the domain.
        let is_bare =
            |name: &&str| !name.contains(['\\', '@', '[']) && !is(Some(name), "LocalSystem");
        let account = service.start_name.as_deref().filter(|_| install.kind == InstallKind::Msi);
        if let Some(name) = account.filter(is_bare) {
            report.at(&service.origin, format_args!("the account `{name}` has no domain part"));
        }
    }
}

pub(super) struct BadUmdfService;

impl Rule for BadUmdfService {
    const ABOUT: About = About::new("bad-umdf-service", Severity::Error)
        .reason("A UMDF driver is loaded only if UmdfServiceOrder lists it. DriverCLSID in UMDF 2 is policy.")
        .fix("list each UmdfService in UmdfServiceOrder")
        .infverif(&[1400, 1401]);

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let order = install.umdf.iter().flat_map(|it| &it.service_order);
        let order: HashSet<_> = order.map(Caseless).collect();
        let drivers = install.wdf_services.iter().filter(|it| it.framework == Framework::Umdf);
        for service in drivers.filter(|it| package.is_own(&it.origin)) {
            if let Some(name) = service.name.as_ref().filter(|it| !order.contains(&Caseless(it))) {
                let message = format_args!("UmdfServiceOrder does not list `{name}`");
                let finding = report.at(&service.origin, message);
                finding.infverif(1400);
                // In an extension INF, the order may be given by the driver that it extends.
                if package.version.is_extension {
                    finding.on_request();
                }
            }
            if service.driver_clsid.is_some()
                && is(service.library_version.as_deref().map(stem), "2")
            {
                let message = "UMDF 2 does not use DriverCLSID";
                report.at(&service.origin, message).infverif(1401).on_request();
            }
        }
    }
}

pub(super) struct ReservedServiceName;

impl Rule for ReservedServiceName {
    const ABOUT: About = About::new("reserved-service-name", Severity::Error)
        .reason("Microsoft keeps some service names for its samples. The list is not published; these are the ones known.")
        .fix("rename the service")
        .infverif(&[1293])
        .on_request();

    fn check_service(&self, service: &Service, _: &Install, report: &mut FindingSink) {
        if let Some(name) =
            service.name.as_deref().filter(|it| is_any(Some(it), &["dynambus", "statbus"]))
        {
            report.at(&service.origin, format_args!("the name `{name}` is reserved"));
        }
    }
}

pub(super) struct UnbalancedServicePath;

impl Rule for UnbalancedServicePath {
    const ABOUT: About = About::new("unbalanced-service-path", Severity::Error)
        .reason("A quote in a service's path is not closed, so Windows cannot tell the program from its arguments.")
        .fix("quote the path inside the value, as in \"\"\"%13%\\My Agent.exe\"\" -run\"")
        .infverif(&[1254]);

    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {
        if let Some(binary) =
            service.binary.as_deref().filter(|it| it.matches('"').count() % 2 == 1)
            && install.kind != InstallKind::Msi
        {
            let message = format_args!("`{binary}` has a quote that is not closed");
            report.at(service.origin_of("ServiceBinary"), message);
        }
    }
}

pub(super) struct WrongServiceSetting;

impl Rule for WrongServiceSetting {
    const ABOUT: About = About::new("wrong-service-setting", Severity::Warning)
        .reason("Some settings are only for Win32 services, and BootFlags is only for drivers.")
        .fix("remove the entry, or correct ServiceType")
        .infverif(&[1252]);

    fn check_service(&self, service: &Service, install: &Install, report: &mut FindingSink) {
        let Some(kind) = service.service_type.filter(|_| install.kind != InstallKind::Msi) else {
            return;
        };
        let entries = [
            ("RequiredPrivileges", kind.is_driver() && !service.required_privileges.is_empty()),
            ("ServiceSidType", kind.is_driver() && service.sid_type.is_some()),
            ("DelayedAutoStart", kind.is_driver() && service.delayed_auto_start.is_some()),
            ("FailureActions", kind.is_driver() && service.failure_actions.is_some()),
            ("AddTrigger", kind.is_driver() && !service.triggers.is_empty()),
            ("BootFlags", kind.is_win32() && service.boot_flags.is_some()),
        ];
        for (entry, _) in entries.into_iter().filter(|(_, is_wrong)| *is_wrong) {
            let what = if kind.is_driver() { "a driver" } else { "a Win32 service" };
            report.at(service.origin_of(entry), format_args!("{what} cannot have {entry}"));
        }
    }
}
