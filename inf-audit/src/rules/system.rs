//! Registry changes that reach beyond the package.

use foldhash::HashSet;
use inf_model::{RegEffect, RegRoot, RegValue, Severity};

use crate::category::Category;
use crate::facts::package::PackageFacts;
use crate::facts::recipes::is_standard;
use crate::facts::registry::RegistryLine;
use crate::facts::translations::names_program;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "System settings",
    category: Category::Security,
    rules: &[&SensitiveRegistryKey, &ForeignServiceKey],
};

/// Windows also reads the keys that end like this from a user's hive.
const PER_USER: [&str; 3] = [r"\policies", r"\systemcertificates", r"\winlogon"];

/// A key, the values under it that matter (none means all), and what it controls.
const SENSITIVE: [(&str, &[&str], &str); 20] = [
    ("sam", &[], "accounts"),
    ("security", &[], "security policy"),
    (r"software\policies", &[], "group policy"),
    (r"software\microsoft\windows\currentversion\policies", &[], "group policy"),
    (r"software\microsoft\windows defender", &[], "Microsoft Defender"),
    (r"software\microsoft\systemcertificates", &[], "trusted certificates"),
    (r"software\microsoft\driver signing", &[], "driver signature checks"),
    (r"software\microsoft\active setup\installed components", &["StubPath"], "what runs at logon"),
    (r"software\microsoft\windows nt\currentversion\winlogon", &[], "what runs at logon"),
    (
        r"software\microsoft\windows nt\currentversion\image file execution options",
        &[],
        "how programs start",
    ),
    (
        r"software\microsoft\windows nt\currentversion\windows",
        &["AppInit_DLLs", "LoadAppInit_DLLs", "RequireSignedAppInit_DLLs"],
        "DLLs in every process",
    ),
    (r"system\currentcontrolset\control\session manager\appcertdlls", &[], "DLLs in every process"),
    (r"system\currentcontrolset\control\session manager\knowndlls", &[], "DLLs in every process"),
    (
        r"system\currentcontrolset\control\session manager",
        &["BootExecute", "SetupExecute", "PendingFileRenameOperations"],
        "what happens at boot",
    ),
    (r"system\currentcontrolset\control\lsa", &[], "authentication"),
    (r"system\currentcontrolset\control\securityproviders", &[], "authentication"),
    (r"system\currentcontrolset\control\ci", &[], "code integrity"),
    (r"system\currentcontrolset\control\deviceguard", &[], "code integrity"),
    (r"system\currentcontrolset\control\safeboot", &[], "what loads in safe mode"),
    (
        r"system\currentcontrolset\services\sharedaccess\parameters\firewallpolicy",
        &[],
        "the firewall",
    ),
];

struct SensitiveRegistryKey;

impl Rule for SensitiveRegistryKey {
    const ABOUT: About = About::new("sensitive-registry-key", Severity::Warning)
        .reason("The key or value controls security, or what code Windows loads. A class's standard recipe is a note.")
        .fix("keep the driver's settings under HKR");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            if let Some(subject) = sensitive_subject(line) {
                report
                    .at_registry_line(line, format_args!("which controls {subject}"))
                    .note_if(is_standard(line, package));
            }
        }
    }
}

/// What the line controls, if that is sensitive.
fn sensitive_subject(line: &RegistryLine<'_>) -> Option<&'static str> {
    let (key, effect) = (line.key()?, line.op.effect()?);
    let replaces_program = match key.service() {
        Some((_, "")) => line.is_named(&["ImagePath", "ObjectName", "FailureCommand"]),
        Some((_, "parameters")) => line.is_named(&["ServiceDll"]),
        _ => false,
    };
    if replaces_program {
        return Some("what a service runs or as whom, behind the back of AddService");
    }
    let is_hit = |(parent, names, _): &&(&str, &[&str], _)| {
        let is_under = key.under(parent).is_some()
            && (key.under_machine(parent).is_some()
                || PER_USER.iter().any(|end| parent.ends_with(end)));
        (is_under && (names.is_empty() || line.is_named(names)))
            || (effect == RegEffect::DeleteKey && key.holds_machine(parent))
    };
    SENSITIVE.iter().find(is_hit).map(|(_, _, subject)| *subject)
}

/// Keys under `Services` that any driver may add to. The last two are from Windows 9x.
const NOT_SERVICES: [&str; 3] = ["eventlog", "vxd", "class"];

/// The service's own key, and the subkeys in which Windows keeps what decides how a service works.
const USUAL_SUBKEYS: [&str; 11] = [
    "",
    "config",
    "instances",
    "linkage",
    "networkprovider",
    "parameters",
    "performance",
    "security",
    "startoverride",
    "timeproviders",
    "triggerinfo",
];

struct ForeignServiceKey;

impl Rule for ForeignServiceKey {
    const ABOUT: About = About::new("foreign-service-key", Severity::Warning)
        .reason("The package changes the key of a service that it does not install. A class's standard recipe is a note.")
        .fix("change only your own services, through HKR in their sections");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let installs = || package.installs.iter();
        let added = lower_case(installs().flat_map(|it| it.all_services()).map(|it| &it.name));
        let deleted = lower_case(installs().flat_map(|it| &it.deleted_services).map(|it| &it.name));
        let changes = || {
            let lines = package.registry_lines().iter();
            lines.filter_map(|line| Some((line, line.key()?.service()?, line.op.effect()?)))
        };
        let removals = changes().filter(|it| it.1.1.is_empty() && it.2 == RegEffect::DeleteKey);
        let removed: HashSet<_> = removals.map(|(_, (service, _), _)| service).collect();
        for (line, (service, subkey), effect) in changes() {
            // HKR has a full key only in a section of the package's own service.
            let is_own = line.op.root == RegRoot::Hkr
                || NOT_SERVICES.contains(&service)
                || added.contains(service)
                || (effect.deletes() && deleted.contains(service));
            if !is_own {
                let remark = format_args!("but the package does not install `{service}`");
                let finding = report.at_registry_line(line, remark);
                // The line that deletes the whole key says it all.
                let is_covered = effect == RegEffect::DeleteValue && removed.contains(service);
                finding.note_if(is_covered || is_standard(line, package));
                if is_private_setting(line, subkey) {
                    finding.cause(format_args!(r"{service}\{subkey}"));
                    finding.covers([format_args!("{:?} {:?}", line.op.name, line.op.value)]);
                }
            }
        }
    }
}

/// Whether the line writes a setting that names no program, in a subkey of the vendor's invention.
fn is_private_setting(line: &RegistryLine<'_>, subkey: &str) -> bool {
    let mut texts = line.op.value.iter().flat_map(RegValue::strings);
    line.op.effect().is_some_and(RegEffect::writes_data)
        && !USUAL_SUBKEYS.contains(&subkey.split('\\').next().unwrap_or_default())
        && !texts.any(|text| names_program(text))
}

fn lower_case<'a>(names: impl Iterator<Item = &'a Option<String>>) -> HashSet<String> {
    names.flatten().map(|name| name.to_lowercase()).collect()
}
