use inf_core::Edit;
use inf_model::{CopiedFile, InstallKind, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MissingPnpLockdown;

impl Rule for MissingPnpLockdown {
    const ABOUT: About = About::new("missing-pnp-lockdown", Severity::Note)
        .reason("Without PnpLockdown, programs with administrator rights can replace the driver's files.")
        .fix("add PnpLockdown = 1 to [Version]")
        .infverif(&[1324]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let is_driver_package = package
            .installs
            .iter()
            .any(|it| matches!(it.kind, InstallKind::Device | InstallKind::Default));
        if is_driver_package && package.version.pnp_lockdown != Some(true) {
            let finding = report.at_version(inf, "PnpLockdown", "PnpLockdown is not set to 1");
            // The driver store is protected anyway, so there the entry changes nothing.
            let is_in_store = |file: &&CopiedFile| {
                file.destination.as_ref().is_some_and(|it| it.starts_with("%13%"))
            };
            let is_absent = inf
                .document()
                .section("Version")
                .is_some_and(|it| it.entry("PnpLockdown").is_none());
            if is_absent && package.copied_files().iter().all(is_in_store) {
                finding.repair(Edit::set("Version", "PnpLockdown", ["1"]));
            }
        }
    }
}
