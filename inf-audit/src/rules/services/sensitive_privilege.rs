use inf_model::{Install, Service, Severity};

use crate::rule::{About, Rule};
use crate::sink::FindingSink;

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

pub(super) struct SensitivePrivilege;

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
            let message = format_args!("the service requires {}", privileges.join(", "));
            report.at(service.origin_of("RequiredPrivileges"), message);
        }
    }
}
