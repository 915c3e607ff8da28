use inf_model::Severity;

use crate::facts::lists::distinct;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct RegisterDll;

impl Rule for RegisterDll {
    const ABOUT: About = About::new("register-dll", Severity::Warning)
        .reason(
            "RegisterDlls and UnregisterDlls run a file's code as LocalSystem during the install.",
        )
        .fix("write the registration with AddReg or AddComServer");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for dll in distinct(package.installs.iter().map(|install| &install.dlls)) {
            let name = dll.binary.as_deref().unwrap_or_default();
            report.at(&dll.origin, format_args!("`{name}` will run to {} itself", dll.action));
        }
    }
}
