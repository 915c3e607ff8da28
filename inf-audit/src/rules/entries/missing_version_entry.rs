use inf_model::Severity;

use crate::facts::era::is_for_9x;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MissingVersionEntry;

impl Rule for MissingVersionEntry {
    const ABOUT: About = About::new("missing-version-entry", Severity::Warning)
        .reason("A device's package needs DriverVer to be ranked, and an extension INF needs ExtensionId.")
        .fix("add the entry to [Version]")
        .infverif(&[1234, 1381]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf().filter(|inf| !inf.is_template()) else { return };
        let Some(section) = inf.document().section("Version") else { return };
        if !package.models.is_empty() && section.entry("DriverVer").is_none() {
            let finding = report.at_version(inf, "DriverVer", "[Version] has no DriverVer");
            // Windows 95 had no DriverVer.
            if is_for_9x(package) {
                finding.severity(Severity::Note);
            }
            finding.infverif(1234);
        }
        if package.version.is_extension && package.version.extension_id.is_none() {
            report.at_version(inf, "ExtensionId", "[Version] has no ExtensionId").infverif(1381);
        }
    }
}
