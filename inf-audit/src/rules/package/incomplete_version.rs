use inf_model::Severity;

use crate::facts::package::PackageFacts;
use crate::facts::text::after;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct IncompleteVersion;

impl Rule for IncompleteVersion {
    const ABOUT: About = About::new("incomplete-version", Severity::Error)
        .reason("Signing needs Class, ClassGuid, Provider, DriverVer and CatalogFile, and only Microsoft may be the provider Microsoft.")
        .fix("add the entry to [Version], and name yourself as the provider")
        .infverif(&[1204, 1233, 1234])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let version = &package.version;
        let has_entry =
            |key| inf.document().section("Version").is_some_and(|it| it.entry(key).is_some());
        // In a package with devices, `missing-version-entry` reports a missing DriverVer.
        let has_driver_ver = has_entry("DriverVer")
            || inf.is_template()
            || inf.document().section("Manufacturer").is_some();
        let entries = [
            ("Class", version.class.is_some(), 1234),
            ("ClassGuid", version.class_guid.is_some(), 1234),
            ("Provider", version.provider.is_some(), 1234),
            ("DriverVer", has_driver_ver, 1234),
            ("CatalogFile", version.catalog_file.is_some() || package.installs.is_empty(), 1233),
        ];
        for (key, _, number) in entries.into_iter().filter(|(_, is_given, _)| !is_given) {
            report.at_version(inf, key, format_args!("[Version] has no {key}")).infverif(number);
        }
        if let Some(provider) =
            version.provider.as_deref().filter(|it| after(it, "Microsoft").is_some())
        {
            let message = format_args!("only Microsoft may give `{provider}` as the provider");
            report.at_version(inf, "Provider", message).infverif(1204);
        }
    }
}
