use inf_model::{Install, InstallKind, Service, Severity};

use crate::facts::text::is;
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
