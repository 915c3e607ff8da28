//! What a Universal INF may not use.

use std::cell::LazyCell;
use std::fmt::Display;

use inf_model::{
    CopiedFile, Inf, Install, InstallKind, List, Origin, RegAction, RegFlags, RegOp, RegRoot,
    Severity, SoftwareType, WindowsPath,
};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::text::is_any;
use crate::profile::Profile;
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic =
    Topic { title: "Universal INF", category: Category::Policy, rules: &[&NotUniversal] };

const FORBIDDEN_COMPANIONS: [&str; 3] = [".CoInstallers", ".FactDef", ".LogConfigOverride"];
const OPEN_KEYS: [&str; 2] = [r"software\classes", r"software\microsoft\windows media foundation"];

struct NotUniversal;

impl Rule for NotUniversal {
    const ABOUT: About = About::new("not-universal", Severity::Error)
        .reason("A Universal INF may not use this. Signing and isolation forbid most of it too.")
        .fix("remove it, or ship the package for desktop Windows only")
        .infverif(&[1144, 1212, 1300, 1302, 1304, 1305, 1306, 1307, 1308, 1309, 2009])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        let mut forbid = |span, number: Option<u16>, what: &str| {
            let message = format_args!("a Universal INF may not {what}");
            report.at_span(file.inf(), span, message).infverif(number);
        };
        for section in document.sections() {
            let ending = section.name().rfind('.').map_or("", |dot| &section.name()[dot..]);
            if let Some(suffix) =
                FORBIDDEN_COMPANIONS.iter().find(|it| it.eq_ignore_ascii_case(ending))
            {
                // InfVerif objects to the line that registers a co-installer, not to its section.
                let number = (*suffix != ".CoInstallers").then_some(1300);
                forbid(section.span(), number, &format!("have a {suffix} section"));
            }
        }
        let makers = document.section("Manufacturer").into_iter().flat_map(|it| it.entries());
        for decoration in makers.flat_map(|maker| maker.fields().skip(1)) {
            if decoration.value().split('.').skip(3).take(2).any(|part| !part.is_empty()) {
                forbid(decoration.span(), None, "ask for a product type or suite");
            }
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.inf() else { return };
        let mut check = Check { inf, package, report, has_numbers: true };
        // Every Windows that has Universal INFs skips an uninstall with LegacyUninstall.
        let run = || package.installs.iter().filter(|install| !install.legacy_uninstall);
        for has_numbers in [true, false] {
            check.has_numbers = has_numbers;
            let run = || run().filter(|install| is_read_by_infverif(install) == has_numbers);
            run().for_each(|install| check.install(install));
            List::distinct(run().flat_map(Install::registry_lists))
                .for_each(|op| check.registry(op));
            List::distinct(run().map(|install| &install.files)).for_each(|file| check.file(file));
        }
    }
}

/// InfVerif does not look into the sections that keep a file from being a primitive driver.
fn is_read_by_infverif(install: &Install) -> bool {
    install.kind != InstallKind::Uninstall && !lacks_architecture(install)
}

fn lacks_architecture(install: &Install) -> bool {
    install.kind == InstallKind::Default
        && is_any(Some(&install.section), &["DefaultInstall", "DefaultInstall.NT"])
}

struct Check<'a, 'p> {
    /// Whether InfVerif would see what is being checked.
    has_numbers: bool,
    inf: &'a Inf,
    package: &'a PackageFacts<'p>,
    report: &'a mut FindingSink,
}

impl Check<'_, '_> {
    /// `numbers` are InfVerif's codes. They are left out where another rule reports that code, or
    /// where InfVerif allows what the documentation forbids.
    fn forbid(&mut self, origin: &Origin, numbers: &[u16], what: impl Display) {
        if self.package.is_own(origin) {
            let finding = self.report.at(origin, format_args!("a Universal INF may not {what}"));
            for &number in numbers.iter().filter(|_| self.has_numbers) {
                finding.infverif(number);
            }
        }
    }

    fn install(&mut self, install: &Install) {
        let deletes_global_keys = LazyCell::new(|| {
            let mut lines = List::distinct(install.registry_lists());
            lines.any(|op| op.action == RegAction::Delete && op.root != RegRoot::Hkr)
        });
        for directive in install.directives.iter().filter(|directive| !directive.universal) {
            let numbers: &[u16] = match directive.name {
                "LogConfig" => &[1300, 2009],
                "DelService" | "DelFiles" => &[1302],
                "DelReg" if !*deletes_global_keys => &[],
                "DelReg" | "DelProperty" | "BitReg" => &[1308],
                "RenFiles" => &[1309],
                _ => &[1307],
            };
            self.forbid(&directive.origin, numbers, format_args!("use {}", directive.name));
        }
        for software in &install.software {
            if software.software_type == Some(SoftwareType::Binary) {
                self.forbid(&software.origin, &[1144], "run a program with SoftwareType 1");
            }
        }
        let origin = &install.origin;
        if install.kind == InstallKind::Class {
            self.forbid(origin, &[], "have [ClassInstall32]");
        } else if install.kind == InstallKind::Default {
            if lacks_architecture(install) {
                self.forbid(origin, &[], "have [DefaultInstall] without an architecture");
            }
            if self.inf.document().section("Manufacturer").is_some() {
                let message =
                    "a Universal INF may not have both [Manufacturer] and [DefaultInstall]";
                self.report.at(origin, message).infverif(1212);
            }
        }
    }

    fn registry(&mut self, op: &RegOp) {
        if op.action != RegAction::Add || op.root == RegRoot::Hkr {
            return;
        }
        let line = RegistryLine::new(op);
        if !OPEN_KEYS.iter().any(|open| line.under_machine(open).is_some()) {
            let key = op.key().unwrap_or_else(|| op.root.to_string());
            self.forbid(&op.origin, &[1304], format_args!("write to `{key}`"));
        }
        // Only InfVerif's documentation forbids this; the page on Universal INFs does not.
        if op.flags.contains(RegFlags::APPEND) && self.package.profile() != Profile::Default {
            self.forbid(&op.origin, &[1305], "append to a list outside HKR");
        }
    }

    fn file(&mut self, file: &CopiedFile) {
        let Some(destination) = &file.destination else { return };
        let is_in_subfolder = destination.matches('\\').count() > 1;
        match WindowsPath::new(destination, self.inf, self.package.target.arch).dirid {
            Some(13) if !file.name.eq_ignore_ascii_case(&file.source_name) => {
                let what = format_args!("rename `{}` in the driver store", file.source_name);
                self.forbid(&file.origin, &[], what);
            }
            Some(11..=13) => {}
            Some(10) if is_in_subfolder => {}
            _ => self.forbid(&file.origin, &[1306], format_args!("copy a file to `{destination}`")),
        }
    }
}
