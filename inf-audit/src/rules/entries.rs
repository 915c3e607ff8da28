//! Lines that cannot work as they are written.

use foldhash::HashSet;
use inf_core::{Edit, EntryPath};
use inf_model::{
    Arch, Inf, Install, InstallKind, Package, RegEffect, RegFlags, RegRoot, RegValue, Severity,
};

use crate::category::Category;
use crate::facts::era::is_for_9x;
use crate::facts::package::PackageFacts;
use crate::facts::text::is_guid;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Entries",
    category: Category::Install,
    rules: &[
        &HkrWithoutKey,
        &AppendWithoutMultiSz,
        &BadGuid,
        &MissingVersionEntry,
        &MissingSourceFile,
    ],
};

struct HkrWithoutKey;

impl Rule for HkrWithoutKey {
    const ABOUT: About = About::new("hkr-without-key", Severity::Error)
        .reason("HKR stands for nothing under DefaultInstall and DefaultUninstall. Deleting under it is a warning.")
        .fix("move the line to a service's AddReg, or name the full key");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            let op = line.op;
            if op.root == RegRoot::Hkr && op.relative_to.is_none() {
                let finding =
                    report.at_registry_line(line, "but HKR is no key where no device is installed");
                if op.effect().is_some_and(RegEffect::deletes) {
                    finding.severity(Severity::Warning);
                }
            }
        }
    }
}

struct AppendWithoutMultiSz;

impl Rule for AppendWithoutMultiSz {
    const ABOUT: About = About::new("append-without-multi-sz", Severity::Error)
        .reason("The flag APPEND is valid only for a REG_MULTI_SZ value.")
        .fix("use the flags 0x00010008")
        .infverif(&[1265]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.registry_lines().iter().map(|line| line.op) {
            if op.flags.contains(RegFlags::APPEND)
                && let Some(value) = &op.value
                && !matches!(value, RegValue::MultiSz(_))
            {
                let message =
                    format_args!("APPEND is set on a value of type {}", value.type_name());
                let finding = report.at(&op.origin, message);
                // Windows 9x has no such flag.
                if is_for_9x(package) {
                    finding.on_request();
                }
            }
        }
    }
}

struct BadGuid;

impl Rule for BadGuid {
    const ABOUT: About = About::new("bad-guid", Severity::Error)
        .reason("A field that must be a GUID is not one.")
        .fix("write it as {xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx}")
        .infverif(&[1010, 1019, 1380]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let version = &package.version;
        let entries = [
            ("ClassGuid", &version.class_guid, 1010),
            ("ExtensionId", &version.extension_id, 1380),
        ];
        for (key, guid, number) in entries {
            if let Some(message) = guid_mistake(guid, inf) {
                let finding = report.at_version(inf, key, message).infverif(number);
                let written =
                    inf.document().section("Version").and_then(|it| it.entry(key)?.field(0));
                let braced = written.map(|it| format!("{{{}}}", it.value()));
                if let Some(braced) = braced.filter(|it| is_guid(it)) {
                    finding.repair(Edit::set_field(EntryPath::key("Version", key), 0, &braced));
                }
            }
        }
    }

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let Some(inf) = package.accepted_inf() else { return };
        let interfaces = install.interfaces.iter().map(|it| (&it.class_guid, &it.origin));
        let providers = install.event_providers.iter().map(|it| (&it.guid, &it.origin));
        let triggers =
            install.services.iter().flat_map(|it| &it.triggers).map(|it| (&it.subtype, &it.origin));
        let classes =
            install.com_servers.iter().flat_map(|it| &it.classes).map(|it| (&it.clsid, &it.origin));
        for (guid, origin) in interfaces.chain(providers).chain(triggers).chain(classes) {
            if let Some(message) = guid_mistake(guid, inf) {
                report.at(origin, message).infverif(1019);
            }
        }
    }
}

fn guid_mistake(guid: &Option<String>, inf: &Inf) -> Option<String> {
    let text = guid.as_deref()?;
    // An undefined string has its own finding, and a build fills in a template's placeholders.
    let is_excused = text.starts_with('%') || (inf.is_template() && text.contains(['$', '@']));
    (!is_guid(text) && !is_excused).then(|| format!("`{text}` is not a GUID in braces"))
}

struct MissingVersionEntry;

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

struct MissingSourceFile;

impl Rule for MissingSourceFile {
    const ABOUT: About = About::new("missing-source-file", Severity::Error)
        .reason("A copied file that `[SourceDisksFiles]` does not list is not staged in the driver store. In a package from before Vista it is a warning, and a right-click installer needs no list.")
        .fix("list the file in [SourceDisksFiles]")
        .infverif(&[1230]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        // Windows' own packages list their files in a separate layout file.
        if !package.version.layout_files.is_empty() {
            return;
        }
        let mut seen = HashSet::default();
        for install in &package.installs {
            let files = install.files.parts().filter(|it| seen.insert((it.as_ptr(), install.kind)));
            for file in files.flatten().filter(|file| file.source.is_none()) {
                if package.is_own(&file.origin) && !file.source_name.is_empty() {
                    let message =
                        format_args!("`{}` is not in [SourceDisksFiles]", file.source_name);
                    match unlisted_severity(install, package) {
                        Some(severity) => report.at(&file.origin, message).severity(severity),
                        None => report.at(&file.origin, message).on_request(),
                    };
                }
            }
        }
    }
}

fn unlisted_severity(install: &Install, package: &Package) -> Option<Severity> {
    let is_primitive = package.version.class_guid.is_some()
        && install
            .section
            .to_ascii_lowercase()
            .split_once(".nt")
            .is_some_and(|(_, arch)| !arch.is_empty());
    match install.kind {
        // A right click runs it from its own folder, so it never enters the driver store.
        InstallKind::Default if !is_primitive => None,
        InstallKind::Uninstall => None,
        _ if predates_driver_store(package) => Some(Severity::Warning),
        _ => Some(Severity::Error),
    }
}

/// Whether it was made for a Windows before Vista, which stages nothing.
fn predates_driver_store(package: &Package) -> bool {
    let date = package.version.driver_date.as_deref();
    let year = date.and_then(|it| it.get(..4)?.parse::<u16>().ok());
    package.target.os.major < 6 && year.map_or(package.target.arch == Arch::X86, |it| it < 2007)
}
