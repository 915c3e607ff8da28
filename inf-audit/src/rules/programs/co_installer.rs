use inf_model::Severity;

use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// Microsoft's framework co-installers are in most older packages, and are only a note.
const FRAMEWORKS: [&str; 4] =
    ["wdfcoinstaller", "wudfcoinstaller", "wudfupdate", "winusbcoinstaller"];

pub(super) struct CoInstaller;

impl Rule for CoInstaller {
    const ABOUT: About = About::new("co-installer", Severity::Warning)
        .reason(
            "A co-installer or class installer is a DLL that runs as LocalSystem during installs. Microsoft's WDF co-installers are notes, as is an installer for a class that Windows already has.",
        )
        .fix("do the work with directives, or in a service")
        .infverif(&[1303]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines().iter().filter(|line| registers_installer(line)) {
            let Some(value) = line.written_text() else { continue };
            let dlls: Vec<_> = value.strings().iter().filter_map(|entry| dll(entry)).collect();
            if dlls.is_empty() {
                continue;
            }
            let message = line.message("which names code to run during installs");
            let finding = report.at(&line.op.origin, message);
            if package.skips(line) || dlls.into_iter().all(is_framework) {
                finding.severity(Severity::Note);
            }
        }
    }
}

fn registers_installer(line: &RegistryLine<'_>) -> bool {
    (line.op.is_directly_under_hkr() && line.is_named(&["CoInstallers32"]))
        || (line.is_named(&["Installer32"]) && line.is_class_key())
        || line.under_machine(r"system\currentcontrolset\control\codeviceinstallers").is_some()
}

/// The file of an entry `file,function`. A list that was emptied with zeros or quotes has none.
fn dll(entry: &str) -> Option<&str> {
    let file = entry.split(',').next()?.trim();
    file.contains(|letter| !"0\" ".contains(letter)).then_some(file)
}

/// Only a version may follow the name, as digits or as a build's `$PLACEHOLDER$`.
fn is_framework(file: &str) -> bool {
    let file = file.to_ascii_lowercase();
    let version = FRAMEWORKS.iter().find_map(|name| file.strip_prefix(name)?.strip_suffix(".dll"));
    version.map(|it| it.trim_start_matches('_')).is_some_and(|version| {
        version.bytes().all(|it| it.is_ascii_digit())
            || (version.starts_with('$') && version.ends_with("version$"))
    })
}
