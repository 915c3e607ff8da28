use inf_model::{Install, InstallKind, Service, Severity};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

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
