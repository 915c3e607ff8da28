//! Code that a package makes Windows run or load, besides its drivers and services.

use foldhash::HashSet;
use inf_model::{Install, List, Severity, SoftwareType};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::facts::folders::{Exposure, exposure};
use crate::facts::key_path::under;
use crate::facts::package::PackageFacts;
use crate::facts::recipes::is_standard;
use crate::facts::registry::RegistryLine;
use crate::facts::text::is_any;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Programs",
    category: Category::Security,
    rules: &[&CoInstaller, &RunOnce, &SetupCommand, &RegisterDll, &AddSoftware, &ClassFilter],
};

/// Microsoft's framework co-installers are in most older packages, and are only a note.
const FRAMEWORKS: [&str; 4] =
    ["wdfcoinstaller", "wudfcoinstaller", "wudfupdate", "winusbcoinstaller"];

struct CoInstaller;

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
            let dlls: Vec<_> =
                value.strings().iter().filter_map(|entry| installer_file(entry)).collect();
            if dlls.is_empty() {
                continue;
            }
            let finding = report.at_registry_line(line, "which names code to run during installs");
            let is_framework = dlls.into_iter().all(is_framework);
            // InfVerif lets Microsoft's own co-installers pass.
            finding.infverif((!is_framework).then_some(1303));
            finding.note_if(is_framework || package.skips(line));
        }
    }
}

fn registers_installer(line: &RegistryLine<'_>) -> bool {
    (line.op.is_directly_under_hkr() && line.is_named(&["CoInstallers32"]))
        || (line.is_named(&["Installer32"]) && line.is_class_key())
        || line.under_machine(r"system\currentcontrolset\control\codeviceinstallers").is_some()
}

/// The file of an entry `file,function`. A list that was emptied with zeros or quotes has none.
fn installer_file(entry: &str) -> Option<&str> {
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

const RUN_KEYS: [&str; 6] =
    ["run", "runonce", "runonceex", "runservices", "runservicesonce", r"policies\explorer\run"];

struct RunOnce;

impl Rule for RunOnce {
    const ABOUT: About = About::new("run-once", Severity::Warning)
        .reason("A Run or RunOnce value starts a program at logon or after the install. One that users can replace is an error, and a class's standard recipe a note.")
        .fix("use a service or AddSoftware");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines().iter().filter(|line| is_run_key(line)) {
            let Some(command) = line.written_text() else { continue };
            let is_writable = |text: &String| exposure(text) == Some(Exposure::Writable);
            // A program in a user's own key runs only as that user, so replacing it gains nothing.
            let is_for_all_users = line.under_machine("software").is_some();
            if is_for_all_users && command.strings().iter().any(is_writable) {
                report
                    .at_registry_line(line, "which Windows will run and users can replace")
                    .severity(Severity::Error);
            } else {
                report
                    .at_registry_line(line, "which Windows will run")
                    .note_if(is_standard(line, package));
            }
        }
    }
}

fn is_run_key(line: &RegistryLine<'_>) -> bool {
    let rest = line.key().and_then(|key| key.under(r"software\microsoft\windows\currentversion"));
    rest.is_some_and(|rest| RUN_KEYS.iter().any(|run| under(rest, run).is_some()))
}

struct SetupCommand;

impl Rule for SetupCommand {
    const ABOUT: About = About::new("setup-command", Severity::Warning)
        .reason("RunPreSetupCommands and RunPostSetupCommands run programs with the installer's rights when Advpack installs the file. Plug and Play passes over them.")
        .fix("do the work with directives, or in a service");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        const DIRECTIVES: [&str; 2] = ["RunPreSetupCommands", "RunPostSetupCommands"];
        let installs = file.packages().iter().flat_map(|package| &package.installs);
        let lines =
            installs.flat_map(|it| &it.raw).filter(|it| is_any(it.key.as_deref(), &DIRECTIVES));
        let mut seen = HashSet::default();
        for name in lines.flat_map(|line| &line.fields) {
            // Flags may follow the section's name, after a colon.
            let sections =
                file.references().sections_named(name.split(':').next().unwrap_or(name).trim());
            for entry in
                sections.into_iter().filter(|it| seen.insert(it.span())).flat_map(|it| it.entries())
            {
                let text = |field| file.references().value(field).unwrap_or_else(|| field.value());
                let key = entry.key().map(|key| format!("{}=", text(key))).unwrap_or_default();
                let rest = entry.fields().map(text).collect::<Vec<_>>().join(",");
                report.at_span(
                    file.inf(),
                    entry.span(),
                    format_args!("the install runs `{key}{rest}`"),
                );
            }
        }
    }
}

struct RegisterDll;

impl Rule for RegisterDll {
    const ABOUT: About = About::new("register-dll", Severity::Warning)
        .reason(
            "RegisterDlls and UnregisterDlls run a file's code as LocalSystem during the install.",
        )
        .fix("write the registration with AddReg or AddComServer");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for dll in List::distinct(package.installs.iter().map(|install| &install.dlls)) {
            let name = dll.binary.as_deref().unwrap_or_default();
            report.at(&dll.origin, format_args!("`{name}` will run to {} itself", dll.action));
        }
    }
}

struct AddSoftware;

impl Rule for AddSoftware {
    const ABOUT: About = About::new("add-software", Severity::Warning)
        .reason("AddSoftware runs an installer as LocalSystem. A link to the Store is only a note.")
        .fix("review the program as part of the driver");

    fn check_install(&self, install: &Install, _: &PackageFacts<'_>, report: &mut FindingSink) {
        for software in &install.software {
            let names = [&software.binary, &software.id, &software.name];
            let program = names.into_iter().flatten().next().map_or("", String::as_str);
            let message = format_args!("`{program}` will be installed after the device");
            let finding = report.at(&software.origin, message).subject(program);
            finding.covers([software.arguments.join("\0")]);
            finding.cause(format_args!("{program} {:?}", software.arguments));
            if software.software_type == Some(SoftwareType::Store) {
                finding.severity(Severity::Note);
            }
        }
    }
}

struct ClassFilter;

impl Rule for ClassFilter {
    const ABOUT: About = About::new("class-filter", Severity::Warning)
        .reason(
            "A class filter is loaded for every device of its class, and sees all their traffic.",
        )
        .fix("filter only your own device, with AddFilter");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.registry_lines() {
            if line.writes_filters() && line.is_class_key() && !package.skips(line) {
                report.at_registry_line(line, "which filters every device of the class");
            }
        }
    }
}
