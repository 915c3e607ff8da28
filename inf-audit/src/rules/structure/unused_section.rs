use foldhash::HashSet;
use inf_core::{Caseless, Section};
use inf_model::Severity;
use inf_model::syntax::COMPANIONS;

use crate::facts::file::FileFacts;
use crate::facts::shape::models::{STAMPED, models_sections};
use crate::facts::text::{before, is, is_any, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// Sections that Windows looks for by name, and that name no others.
const TABLES: [&str; 9] = [
    "Version",
    "Strings",
    "Manufacturer",
    "SourceDisksNames",
    "SourceDisksFiles",
    "DestinationDirs",
    "ControlFlags",
    "DeviceInstall32",
    "OEM URLS",
];
const ENTRY_POINTS: [&str; 7] = [
    "DefaultInstall",
    "DefaultUninstall",
    "ClassInstall32",
    "ClassInstall",
    "InterfaceInstall32",
    "PrinterPackageInstallation",
    "SignatureAttributes",
];
/// The companions that only the installer of one class reads.
const CLASS_COMPANIONS: [&str; 9] = [
    ".Remove",
    ".Remove.Services",
    ".PosDup",
    ".NoResDup",
    ".Det",
    ".ExcludeId",
    ".SoftwareSettings",
    ".OpenGLSoftwareSettings",
    ".GeneralConfigData",
];

pub(super) struct UnusedSection;

impl Rule for UnusedSection {
    const ABOUT: About = About::new("unused-section", Severity::Warning)
        .reason("Nothing leads to a section on any target, usually because of a slip elsewhere.")
        .fix("name it where it was meant to be used, or remove it")
        .infverif(&[2083])
        .about_spelling()
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let mut search = Search { file, used: HashSet::default(), pending: Vec::new() };
        search.follow_models();
        let is_entry_point = |it: &Section<'_>| is_any(Some(stem(it.name())), &ENTRY_POINTS);
        for section in document.sections().filter(is_entry_point) {
            search.reach(section.name());
        }
        search.follow_directives();
        let is_used = |it: Section<'_>| search.used.contains(&it.span().start());
        for section in document.sections() {
            let protected = before(section.name(), ".security").and_then(|it| document.section(it));
            if !is_used(section)
                && !protected.is_some_and(is_used)
                && !is_any(Some(stem(section.name())), &TABLES)
                && !file.has_diagnostic(section.line(), |it| it.code == "stranded-section")
            {
                report.at_span(
                    file.inf(),
                    section.span(),
                    format_args!("nothing uses [{}]", section.name()),
                );
            }
        }
    }
}

/// It takes any field of a directive for a section's name, since classes have directives of their own.
struct Search<'f, 'a> {
    file: &'f FileFacts<'a>,
    used: HashSet<usize>,
    pending: Vec<Section<'a>>,
}

impl Search<'_, '_> {
    /// Whether the section exists.
    fn reach(&mut self, name: &str) -> bool {
        let section = self.file.inf().document().section(name);
        self.pending.extend(section.filter(|it| self.used.insert(it.span().start())));
        section.is_some()
    }

    fn follow_models(&mut self) {
        let (file, mut seen) = (self.file, HashSet::default());
        for models in models_sections(file) {
            self.used.insert(models.section.span().start());
            let arches = match models.arch.as_str() {
                "" => &["x86"],
                "$arch$" => &STAMPED[..],
                arch => &[arch],
            };
            for name in models.section.entries().filter_map(|it| file.name(it.field(0)?)) {
                if seen.insert((Caseless(name.clone()), models.arch.clone())) {
                    arches.iter().for_each(|arch| self.reach_install(&name, arch));
                }
            }
        }
    }

    fn reach_install(&mut self, name: &str, arch: &str) {
        let native = [format!("{name}.NT{arch}"), format!("{name}.NT$ARCH$")];
        for names in [&native[..], &[format!("{name}.NT")], &[name.to_owned()]] {
            // Both spellings are one section once the file is stamped.
            if names.iter().filter(|name| self.reach(name)).count() > 0 {
                for ending in COMPANIONS.iter().chain(&CLASS_COMPANIONS) {
                    for name in names {
                        self.reach(&format!("{name}{ending}"));
                    }
                }
                return;
            }
        }
    }

    fn follow_directives(&mut self) {
        let file = self.file;
        while let Some(section) = self.pending.pop() {
            for entry in section.entries() {
                let Some(key) = entry.key() else { continue };
                let may_be_decorated = is(Some(&key.value()), "AddInterface")
                    || is(Some(section.name()), "InterfaceInstall32");
                for name in entry.fields().filter_map(|it| file.name(it)) {
                    self.reach(&name);
                    for arch in STAMPED.iter().filter(|_| may_be_decorated) {
                        self.reach_install(&name, arch);
                    }
                }
            }
        }
    }
}
