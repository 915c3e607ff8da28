//! The entries of `[Version]`.

use inf_core::Section;
use inf_model::Severity;

use crate::facts::classes::{by_guid, by_name};
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, before, companion, is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadCatalogName;

impl Rule for BadCatalogName {
    const ABOUT: About = About::new("bad-catalog-name", Severity::Error)
        .reason("Windows looks for the catalog beside the INF under the name in CatalogFile, and without it the package is unsigned.")
        .fix("give a plain name that ends in .cat, in quotes if it has a comma")
        .infverif(&[1214]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let version = file.accepted().and_then(|document| document.section("Version"));
        for entry in version.into_iter().flat_map(Section::entries) {
            if !entry.key().is_some_and(|key| is(Some(stem(&key.value())), "CatalogFile")) {
                continue;
            }
            let Some(name) = entry.field(0).and_then(|it| file.value(it)) else { continue };
            let is_cut = entry.fields().skip(1).any(|it| !it.value().is_empty());
            let fault = match before(&name, ".cat") {
                None if is_cut => "is cut short by a comma",
                None => "does not end in .cat",
                Some(_) if name.trim_start_matches(r".\").contains(['\\', '/', ':']) => {
                    "has a folder in it"
                }
                Some(_) => continue,
            };
            let message = format_args!("the catalog's name `{name}` {fault}");
            report.at_span(file.inf(), entry.span(), message);
        }
    }
}

const LONGEST_NAME: usize = 31;
/// The class of Microsoft's samples. Windows lacks it, but InfVerif takes it for one of its own.
const SAMPLE: (&str, &str) = ("Sample", "{78a1c341-4539-11d3-b88d-00c04fad5171}");

pub(super) struct BadClass;

impl Rule for BadClass {
    const ABOUT: About = About::new("bad-class", Severity::Warning)
        .reason("Windows goes by ClassGuid, so with another class's GUID the device is not where Class says. A new class needs a short name. That it is not named like one of Windows, and that none of those is installed again, is policy.")
        .fix("take both Class and ClassGuid from one class, and keep [ClassInstall32] for a new one")
        .infverif(&[1280, 1281, 1284, 1285, 1286]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(version) = file.accepted().and_then(|it| it.section("Version")) else { return };
        let inf = file.inf();
        let (name, guid) = (file.setting(version, "Class"), file.setting(version, "ClassGuid"));
        let (of_name, of_guid) =
            (name.as_deref().and_then(by_name), guid.as_deref().and_then(by_guid));
        match (name.as_deref(), of_name, of_guid) {
            (Some(name), _, Some((own, _))) if !is(Some(name), own) => {
                let message = format_args!("this ClassGuid is that of `{own}`, not of `{name}`");
                report
                    .at_version(inf, "Class", message)
                    .infverif(1280)
                    .infverif(of_name.map(|_| 1281));
            }
            (_, Some((own, own_guid)), None) if guid.is_some() => {
                let message = format_args!("the class `{own}` has the GUID {own_guid}");
                report.at_version(inf, "ClassGuid", message).infverif(1281).on_request();
            }
            (Some(name), ..) if is(Some(name), SAMPLE.0) => {
                let message = "the class `Sample` is for samples, and may not ship";
                report.at_version(inf, "Class", message).infverif(1284).on_request();
            }
            (Some(name), ..) if name.chars().count() > LONGEST_NAME => {
                let message =
                    format_args!("the class's name has more than {LONGEST_NAME} characters");
                report.at_version(inf, "Class", message).infverif(1286);
            }
            _ => {}
        }
        let sample = is(guid.as_deref(), SAMPLE.1).then_some(SAMPLE);
        let Some((class, _)) = of_guid.or(of_name.filter(|_| guid.is_none())).or(sample) else {
            return;
        };
        for section in
            file.sections_like("ClassInstall32").filter(|it| companion(it.name()).is_none())
        {
            let message =
                format_args!("[{}] installs `{class}`, which Windows defines", section.name());
            report.at_span(inf, section.span(), message).infverif(1285).on_request();
        }
    }
}

pub(super) struct ImplausibleDriverVer;

impl Rule for ImplausibleDriverVer {
    const ABOUT: About = About::new("implausible-driver-ver", Severity::Warning)
        .reason("Catalog tools refuse a DriverVer with a date in the future, which also outranks every update until then. The version 0.0.0.0 is not valid. That a version has all four numbers is policy.")
        .fix("give the build's date, and a version of four numbers above zero")
        .infverif(&[1217]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let today = report.today;
        let usual = (package.version.order(), &package.version.driver_version, None);
        let overriding = (package.installs.iter().flat_map(|it| &it.driver_ver))
            .filter(|it| package.is_own(&it.origin))
            .map(|it| (it.order(), &it.version, Some(&it.origin)));
        for (order, written, origin) in [usual].into_iter().chain(overriding) {
            let mut fault = |message: String, number: Option<u16>, is_policy| {
                let finding = match origin {
                    Some(origin) => report.at(origin, message),
                    None => report.at_version(inf, "DriverVer", message),
                };
                finding.infverif(number);
                if is_policy {
                    finding.on_request();
                }
            };
            if today.is_some_and(|today| today.is_well_before(order.date)) {
                let (year, month, day) = order.date;
                fault(format!("the date {month:02}/{day:02}/{year} is in the future"), None, false);
            }
            // A driver build stamps a template's version. What is no version is `bad-driver-ver`.
            let Some(text) = written.as_deref().filter(|it| is_version(it) && !inf.is_template())
            else {
                continue;
            };
            if order.numbers == [0; 4] {
                fault(format!("`{text}` is not a valid version"), Some(1217), false);
            } else if text.split('.').count() < 4 {
                fault(format!("the version `{text}` does not have four numbers"), Some(1217), true);
            }
        }
    }
}

fn is_version(text: &str) -> bool {
    text.split('.').count() <= 4 && text.split('.').all(|part| part.trim().parse::<u16>().is_ok())
}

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
