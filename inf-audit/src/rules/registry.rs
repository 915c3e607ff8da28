//! Registry changes that run code, reach beyond the package, or cannot work.

use foldhash::HashSet;
use inf_model::{Package, RegAction, RegFlags, RegOp, RegRoot, RegValue, Severity};

use super::{Findings, is};
use crate::codes::*;

const CONTROL_SET: &str = r"system\currentcontrolset";
/// Keys under `Services` that any driver may add to. The last two are from Windows 9x.
const NOT_SERVICES: [&str; 3] = ["eventlog", "vxd", "class"];
const RUN_KEYS: [&str; 6] =
    ["run", "runonce", "runonceex", "runservices", "runservicesonce", r"policies\explorer\run"];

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

/// A key's path in lower case, without its root, and with aliases for the same key folded.
pub(super) struct KeyPath(String);

impl KeyPath {
    pub(super) fn of(op: &RegOp) -> Option<Self> {
        let key = op.key()?.to_lowercase();
        let names = key.split('\\').skip(if op.root == RegRoot::Hku { 2 } else { 1 });
        let names = names.filter(|name| *name != "wow6432node");
        let mut names: Vec<_> = (op.root == RegRoot::Hkcr)
            .then_some(r"software\classes")
            .into_iter()
            .chain(names)
            .collect();
        if let ["system", set, ..] = &mut names[..]
            && set.starts_with("controlset")
        {
            *set = "currentcontrolset";
        }
        Some(Self(names.join("\\")))
    }

    /// What follows `parent`, if this is that key or under it.
    pub(super) fn under(&self, parent: &str) -> Option<&str> {
        under(&self.0, parent)
    }

    /// What follows `Control\Class\{guid}`.
    pub(super) fn class_subkey(&self) -> Option<&str> {
        let rest = under(self.under(CONTROL_SET)?, r"control\class")
            .filter(|rest| rest.starts_with('{'))?;
        Some(split_first(rest).1)
    }

    /// The service whose key this is or is under, and what follows it.
    fn service(&self) -> Option<(&str, &str)> {
        Some(split_first(under(self.under(CONTROL_SET)?, "services")?))
            .filter(|(name, _)| !name.is_empty())
    }
}

fn under<'p>(path: &'p str, parent: &str) -> Option<&'p str> {
    let rest = path.strip_prefix(parent)?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix('\\') }
}

fn split_first(path: &str) -> (&str, &str) {
    path.split_once('\\').unwrap_or((path, ""))
}

pub(super) fn check(package: &Package, findings: &mut Findings) {
    let mut own_services: HashSet<_> = NOT_SERVICES.map(str::to_owned).into_iter().collect();
    for install in &package.installs {
        let names = install
            .services
            .iter()
            .map(|it| &it.name)
            .chain(install.deleted_services.iter().map(|it| &it.name));
        own_services.extend(names.flatten().map(|name| name.to_lowercase()));
    }
    // A section that sets fifty values in one foreign key is one thing to look at.
    let mut reported = HashSet::default();
    for op in package.registry() {
        check_validity(op, findings);
        let key = KeyPath::of(op);
        let runs_code = check_code(op, key.as_ref(), findings);
        let Some(key) = key.filter(|_| !runs_code) else { continue };
        let foreign =
            key.service().map(|(name, _)| name).filter(|name| !own_services.contains(*name));
        let (code, message) = match (sensitivity(op, &key), foreign) {
            (Some(subject), _) => {
                (&SENSITIVE_REGISTRY_KEY, format!("this line controls {subject}"))
            }
            (None, Some(service)) => (
                &FOREIGN_SERVICE_KEY,
                format!("the package changes the service `{service}`, which it does not install"),
            ),
            (None, None) => continue,
        };
        if reported.insert((op.origin.file(), op.origin.section(), message.clone())) {
            findings.add(code, &op.origin, message);
        }
    }
}

fn check_validity(op: &RegOp, findings: &mut Findings) {
    if op.root == RegRoot::Hkr && op.relative_to.is_none() {
        let severity = if op.action == RegAction::Delete {
            Severity::Warning
        } else {
            HKR_WITHOUT_KEY.severity
        };
        findings.add_as(
            severity,
            &HKR_WITHOUT_KEY,
            &op.origin,
            "HKR stands for no key here, since no device is being installed",
        );
    }
    if let Some(value) = op.value.as_ref().filter(|value| !matches!(value, RegValue::MultiSz(_)))
        && op.flags.contains(RegFlags::APPEND)
    {
        findings.add(
            &APPEND_WITHOUT_MULTI_SZ,
            &op.origin,
            format_args!("APPEND is set on a value of type {}", value.type_name()),
        );
    }
}

/// Reports a value that makes Windows run or load something, and says whether it did.
fn check_code(op: &RegOp, key: Option<&KeyPath>, findings: &mut Findings) -> bool {
    let Some(value) = op.value.as_ref().filter(|value| {
        op.action == RegAction::Add && value.strings().iter().any(|text| !text.is_empty())
    }) else {
        return false;
    };
    let is_named = |names: &[&str]| names.iter().any(|name| is(op.name.as_deref(), name));
    let is_under = |parent: &str| key.is_some_and(|key| key.under(parent).is_some());
    let is_class_key = key.is_some_and(|key| key.class_subkey() == Some(""))
        || (op.subkey.is_none() && op.relative_to == Some(inf_model::RelativeTo::Class));
    let version = key.and_then(|key| key.under(r"software\microsoft\windows\currentversion"));

    if version.is_some_and(|rest| RUN_KEYS.iter().any(|run| under(rest, run).is_some())) {
        findings.add(&RUN_ONCE, &op.origin, format_args!("Windows will run `{value}`"));
    } else if (op.root == RegRoot::Hkr && op.subkey.is_none() && is_named(&["CoInstallers32"]))
        || (is_class_key && is_named(&["Installer32"]))
        || is_under(r"system\currentcontrolset\control\codeviceinstallers")
    {
        findings.add_as(
            co_installer_severity(value),
            &CO_INSTALLER,
            &op.origin,
            format_args!("`{value}` will run during installs"),
        );
    } else if is_class_key && is_named(&["UpperFilters", "LowerFilters"]) {
        findings.add(
            &CLASS_FILTER,
            &op.origin,
            format_args!("`{value}` will filter every device of the class"),
        );
    } else {
        return false;
    }
    true
}

/// Microsoft's framework co-installers are in most older packages, and are only a note.
fn co_installer_severity(value: &RegValue) -> Severity {
    let is_framework = |name: &String| {
        ["wdfcoinstaller", "wudfcoinstaller", "wudfupdate", "winusbcoinstaller"]
            .iter()
            .any(|prefix| name.to_lowercase().starts_with(prefix))
    };
    if value.strings().iter().all(is_framework) { Severity::Note } else { CO_INSTALLER.severity }
}

fn sensitivity(op: &RegOp, key: &KeyPath) -> Option<&'static str> {
    let is_any_of = |names: &[&str]| names.iter().any(|name| is(op.name.as_deref(), name));
    if key.service().is_some_and(|(_, rest)| rest.is_empty())
        && is_any_of(&["ImagePath", "ObjectName", "FailureCommand"])
    {
        return Some("what a service runs or as whom, behind the back of AddService");
    }
    let is_hit = |(parent, names, _): &&(&str, &[&str], _)| {
        key.under(parent).is_some() && (names.is_empty() || is_any_of(names))
    };
    SENSITIVE.iter().find(is_hit).map(|(_, _, subject)| *subject)
}
