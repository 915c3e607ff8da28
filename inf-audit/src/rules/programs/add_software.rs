use inf_model::{Install, Severity, SoftwareType};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct AddSoftware;

impl Rule for AddSoftware {
    const ABOUT: About = About::new("add-software", Severity::Warning)
        .reason("AddSoftware runs an installer as LocalSystem. A link to the Store is only a note.")
        .fix("review the program as part of the driver");

    fn check_install(&self, install: &Install, _: &PackageFacts<'_>, report: &mut FindingSink) {
        for software in &install.software {
            let names = [&software.binary, &software.id, &software.name];
            let program = names.into_iter().flatten().next().map_or("", String::as_str);
            let message = format_args!("`{program}` will be installed after the device");
            let finding = report.at(&software.origin, message);
            if software.software_type == Some(SoftwareType::Store) {
                finding.severity(Severity::Note);
            }
        }
    }
}
