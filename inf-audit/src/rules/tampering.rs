//! What lets a package be changed, or do other than a reviewer reads.

use foldhash::{HashMap, HashSet};
use inf_core::Edit;
use inf_model::{InstallKind, Limit, Locale, Origin, Package, RegRoot, Severity};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{is_any, is_in_store};
use crate::facts::translations::{MESSAGE_FILES, consequential_locales, names_program};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Tampering",
    category: Category::Security,
    rules: &[&MissingPnpLockdown, &RepeatedSection, &LocaleChangesPath],
};

struct MissingPnpLockdown;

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
            let is_harmless = package.copied_files().iter().all(|it| is_in_store(&it.destination));
            let is_absent = inf
                .document()
                .section("Version")
                .is_some_and(|it| it.entry("PnpLockdown").is_none());
            if is_absent && is_harmless {
                finding.repair(Edit::set("Version", "PnpLockdown", ["1"]));
            }
        }
    }
}

struct RepeatedSection;

impl Rule for RepeatedSection {
    const ABOUT: About = About::new("repeated-section", Severity::Note)
        .reason("Windows merges sections of one name, so a reviewer who reads the first misses the rest. The rules read them all.")
        .fix("join them into one section")
        .infverif(&[1209])
        .about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        if document.rejected().is_some_and(|why| why.code.name == "binary-file") {
            return;
        }
        let repeats = document
            .sections()
            .flat_map(|section| section.spans().skip(1).map(move |span| (section, span)));
        // Reporting one more than the limit lets the audit notice that the limit was passed.
        let most = document.options().limits().get(Limit::Diagnostics).saturating_add(1);
        for (section, span) in repeats.take(most.try_into().unwrap_or(usize::MAX)) {
            let (name, line) = (section.name(), section.line());
            let message = format_args!("[{name}] continues the section on line {line}");
            report.at_span(file.inf(), span, message);
        }
    }
}

/// A path's line, and which of the paths on that line it is.
type Slot<'p> = (&'p str, Option<u32>, &'static str);

struct LocaleChangesPath;

impl Rule for LocaleChangesPath {
    const ABOUT: About = About::new("locale-changes-path", Severity::Warning)
        .reason("A translated string makes some languages install or run a different file, or write a different key.")
        .fix("give the string the same value in every [Strings] section");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let locales = consequential_locales(file.references());
        if locales.is_empty() {
            return;
        }
        let mut reported = HashSet::default();
        for package in file.packages().iter().filter(|it| !it.installs.is_empty()) {
            compare_locales(package, &locales, &mut reported, report);
        }
    }
}

/// Reports each line that is not in `reported`, for the first language that changes it.
fn compare_locales(
    package: &PackageFacts<'_>,
    locales: &[Locale],
    reported: &mut HashSet<(String, Option<u32>)>,
    report: &mut FindingSink,
) {
    let mut usual: HashMap<Slot<'_>, Vec<&str>> = HashMap::default();
    for (origin, role, path) in paths(package) {
        let known = usual.entry((origin.file(), origin.line(), role)).or_default();
        // A line has several paths only where it names several single files.
        if known.last() != Some(&path) && known.len() < 64 {
            known.push(path);
        }
    }
    for &locale in locales {
        let Some(translated) = package.context.resolve(package.target.locale(locale)) else {
            return;
        };
        for (origin, role, path) in paths(&translated) {
            let before = usual.get(&(origin.file(), origin.line(), role));
            let before = before.map_or(&[][..], Vec::as_slice);
            // More percent signs mean a string that this language lacks, not one that it changes.
            let is_new = |old: &&str| {
                !old.eq_ignore_ascii_case(path)
                    && old.matches('%').count() >= path.matches('%').count()
            };
            let is_changed = before.iter().all(is_new) && (!before.is_empty() || !has_token(path));
            if is_changed && reported.insert((origin.file().to_owned(), origin.line())) {
                let instead = before.first().map(|old| format!(" instead of `{old}`"));
                let instead = instead.unwrap_or_default();
                let message = format!("with [Strings.{locale}] the {role} is `{path}`{instead}");
                report.at(origin, message).subject(format_args!("{locale}\0{path}"));
            }
        }
    }
}

fn has_token(path: &str) -> bool {
    let closed = path.rsplit_once('%').map_or("", |(closed, _)| closed);
    closed.split('%').skip(1).step_by(2).any(|it| !it.is_empty() && it.parse::<i32>().is_err())
}

fn paths(package: &Package) -> impl Iterator<Item = (&Origin, &'static str, &str)> {
    let programs = package.installs.iter().flat_map(|install| {
        let services =
            install.services.iter().map(|it| (it.origin_of("ServiceBinary"), &it.binary));
        let drivers = install.wdf_services.iter().map(|it| (&it.origin, &it.binary));
        let software = install.software.iter().map(|it| (&it.origin, &it.binary));
        let dlls = install.dlls.iter().map(|it| (&it.origin, &it.binary));
        services
            .chain(drivers)
            .chain(software)
            .chain(dlls)
            .map(|(origin, path)| (origin, "binary", path.as_deref()))
    });
    let files = package.files().flat_map(|file| {
        [
            (&file.origin, "source", file.source.as_deref()),
            (&file.origin, "destination", file.destination.as_deref()),
        ]
    });
    let registry = package.registry().flat_map(|op| {
        let is_data = op.root == RegRoot::Hkr && is_any(op.name.as_deref(), &MESSAGE_FILES);
        let texts = op.value.iter().filter(|_| !is_data).flat_map(|value| value.strings());
        let program = texts.map(String::as_str).find(|text| names_program(text));
        let key = op.subkey.as_deref().filter(|_| op.root != RegRoot::Hkr);
        [(&op.origin, "key", key), (&op.origin, "value", program)]
    });
    programs
        .chain(files)
        .chain(registry)
        .filter_map(|(origin, role, path)| Some((origin, role, path?)))
}
