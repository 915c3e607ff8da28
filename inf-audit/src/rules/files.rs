//! Where files come from and go to.

use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::{Caseless, Field, Section};
use inf_model::{InstallKind, List, Package, Severity};

use crate::category::Category;
use crate::facts::era::is_for_9x;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{before, dirid, is_in_store, number};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Files",
    category: Category::Install,
    rules: &[
        &BadSourceEntry,
        &ChangesStoreFile,
        &MissingFileName,
        &MovedInStore,
        &UnknownDirid,
        &UnknownSourceDisk,
    ],
};

struct BadSourceEntry;

impl Rule for BadSourceEntry {
    const ABOUT: About = About::new("bad-source-entry", Severity::Error)
        .reason("The source and destination sections list each name once, disks by number, files by their full names, and no catalog.")
        .fix("correct or remove the line")
        .infverif(&[1008, 1213, 1231, 1294])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for table in ["SourceDisksNames", "SourceDisksFiles", "DestinationDirs"] {
            for section in file.sections_like(table) {
                let mut seen = HashSet::default();
                for entry in section.entries() {
                    let Some(name) = entry.name().and_then(|it| file.name(it)) else { continue };
                    let is_file = table == "SourceDisksFiles";
                    let (number, fault) = if !seen.insert(Caseless(name.clone())) {
                        (1294, "is listed twice")
                    } else if table == "SourceDisksNames" && number(&name).is_none() {
                        (1008, "is not a number, as a disk must be")
                    } else if is_file && entry.key().is_none() {
                        (1008, "has no disk")
                    } else if is_file && before(&name, ".cat").is_some() {
                        (1213, "is a catalog, which only CatalogFile may name")
                    } else if is_file && name.ends_with('_') && name.contains('.') {
                        (1231, "is the name of a compressed file")
                    } else {
                        continue;
                    };
                    report
                        .at_span(file.inf(), entry.span(), format_args!("`{name}` {fault}"))
                        .infverif(number);
                }
            }
        }
    }
}

struct ChangesStoreFile;

impl Rule for ChangesStoreFile {
    const ABOUT: About = About::new("changes-store-file", Severity::Warning)
        .reason("Windows owns the files in dirid 13: a package cannot delete or rename them, or set their permissions. In an uninstall section it is policy.")
        .fix("remove the directive or the .security section")
        .infverif(&[1101, 1102]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for file in package.copied_files().iter().filter(|it| is_in_store(&it.destination)) {
            if let Some(security) = file.security.as_ref().filter(|it| package.is_own(it.origin()))
            {
                report
                    .at(security.origin(), "a file in dirid 13 cannot have a security descriptor")
                    .infverif(1101);
            }
        }
        let installs = || package.installs.iter().filter(|install| !install.legacy_uninstall);
        let deleted = List::distinct(installs().map(|it| &it.deleted_files))
            .map(|it| (&it.destination, &it.origin));
        let renamed = List::distinct(installs().map(|it| &it.renamed_files))
            .map(|it| (&it.destination, &it.origin));
        let lists: HashSet<_> = deleted
            .chain(renamed)
            .filter(|it| is_in_store(it.0))
            .map(|it| Caseless(it.1.section()))
            .collect();
        for install in installs().filter(|_| !lists.is_empty()) {
            for directive in
                install.directives.iter().filter(|it| matches!(it.name, "DelFiles" | "RenFiles"))
            {
                let fields = package
                    .entry_at(&directive.origin)
                    .into_iter()
                    .flat_map(|it| it.entry.fields());
                for list in fields.map(Field::value).filter(|it| lists.contains(&Caseless(&**it))) {
                    let message = format_args!(
                        "{} cannot act on [{list}], which is in dirid 13",
                        directive.name
                    );
                    let finding = report.at(&directive.origin, message).infverif(1102);
                    if install.kind == InstallKind::Uninstall {
                        finding.on_request();
                    }
                }
            }
        }
    }
}

struct MissingFileName;

impl Rule for MissingFileName {
    const ABOUT: About = About::new("missing-file-name", Severity::Error)
        .reason("A line of a file list names no file.")
        .fix("start the line with the name, or remove it")
        .infverif(&[1229]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let copied = package.copied_files().iter().map(|it| (&it.name, &it.origin));
        let deleted = List::distinct(package.installs.iter().map(|it| &it.deleted_files))
            .map(|it| (&it.name, &it.origin));
        let renamed = List::distinct(package.installs.iter().map(|it| &it.renamed_files))
            .map(|it| (&it.name, &it.origin));
        for (_, origin) in copied.chain(deleted).chain(renamed).filter(|(name, _)| name.is_empty())
        {
            report.at(origin, "this line names no file");
        }
    }
}

struct MovedInStore;

impl Rule for MovedInStore {
    const ABOUT: About = About::new("moved-in-store", Severity::Error)
        .reason("The driver store keeps the layout of the package, so a file in dirid 13 cannot get another name or folder.")
        .fix("give it the same name and subfolder in [SourceDisksFiles] and [DestinationDirs]")
        .infverif(&[1100]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for file in package.copied_files().iter().filter(|it| package.is_own(&it.origin)) {
            let Some(place) = file.destination.as_deref().and_then(|it| it.strip_prefix(r"%13%\"))
            else {
                continue;
            };
            if Caseless(&file.name) != Caseless(&file.source_name) {
                let message = format_args!(
                    "`{}` cannot be renamed `{}` in the driver store",
                    file.source_name, file.name
                );
                report.at(&file.origin, message);
            } else if let Some(source) =
                file.source.as_deref().filter(|it| !path_parts(it).eq(path_parts(place)))
            {
                let message = format_args!(
                    "`{source}` stays where it is in the driver store, and is not at `%13%\\{place}`"
                );
                report.at(&file.origin, message).subject(format_args!("{source}\0{place}"));
            }
        }
    }
}

fn path_parts(path: &str) -> impl Iterator<Item = Caseless<&str>> {
    path.split(['\\', '/']).filter(|name| !matches!(*name, "" | ".")).map(Caseless)
}

struct UnknownDirid;

impl Rule for UnknownDirid {
    const ABOUT: About = About::new("unknown-dirid", Severity::Warning)
        .reason("A file goes to a dirid that Windows does not define. One that the package's own installer may define is policy.")
        .fix("use a documented dirid, best 13")
        .infverif(&[1241, 1242, 1243]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let is_old = LazyCell::new(|| is_for_9x(package));
        let mut seen = HashSet::default();
        for file in package.copied_files() {
            let Some(id) = file.destination.as_deref().and_then(dirid) else { continue };
            let (number, fault) = match id {
                0 | 1 | 10..=13 | 17 | 18 | 20 | 21 | 23..=25 | 30 | 50..=55 | 66000..=66004 => {
                    continue;
                }
                16384..32768 if file.destination_path.is_some() => continue,
                16384..32768 => (1242, "is no folder on a disk"),
                32768.. => (1241, "is defined only if an installer does so"),
                _ => (1243, "is not one that Windows NT has"),
            };
            if package.is_own(&file.origin) && seen.insert(file.origin.section()) {
                let message =
                    format_args!("[{}] goes to dirid {id}, which {fault}", file.origin.section());
                let finding = report.at(&file.origin, message).subject(id).infverif(number);
                if number == 1241 || *is_old {
                    finding.on_request();
                }
            }
        }
    }
}

struct UnknownSourceDisk;

impl Rule for UnknownSourceDisk {
    const ABOUT: About = About::new("unknown-source-disk", Severity::Error)
        .reason("A file is on a disk that `[SourceDisksNames]` does not list for the architecture, so Windows cannot find it.")
        .fix("list the disk in [SourceDisksNames]")
        .infverif(&[1008, 1016, 1273]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let mut arches = HashSet::default();
        let packages = file.packages().iter().filter(|it| {
            it.rejected.is_none()
                && it.version.layout_files.is_empty()
                && !it.copied_files().is_empty()
        });
        for package in packages.filter(|it| arches.insert(it.target.arch)) {
            let arch = package.target.arch.name();
            let entries = |name: &str| {
                let names = [format!("{name}.{arch}"), name.to_owned()];
                let sections = names.map(|name| file.references().sections_named(&name));
                sections.into_iter().flatten().flat_map(Section::entries)
            };
            let id = |field| Some(file.name(field)?).map(|it| number(&it).ok_or(Caseless(it)));
            let disks: HashSet<_> =
                entries("SourceDisksNames").filter_map(|it| id(it.name()?)).collect();
            // Windows 9x has no driver store.
            let staged = LazyCell::new(|| (!is_for_9x(package)).then(|| staged_files(package)));
            let mut seen = HashSet::default();
            for entry in entries("SourceDisksFiles") {
                let Some(disk) = entry.key().and(entry.field(0)).and_then(id) else { continue };
                if disks.contains(&disk) {
                    continue;
                }
                let Some(name) = entry.key().and_then(|it| file.name(it)) else { continue };
                if !seen.insert(Caseless(name.clone())) {
                    continue;
                }
                let (number, fault) = match disk {
                    Ok(disk) => (
                        1273,
                        format!("is on disk {disk}, which [SourceDisksNames] lacks for {arch}"),
                    ),
                    Err(_) => (1008, "has no number for its disk".into()),
                };
                let finding =
                    report.at_span(file.inf(), entry.span(), format_args!("`{name}` {fault}"));
                finding.infverif(number);
                if staged.as_ref().is_some_and(|it| it.contains(&Caseless(&*name))) {
                    finding.infverif(1016);
                } else {
                    finding.on_request();
                }
            }
        }
    }
}

/// The files that go into the driver store. A right click installs the others from where they are.
fn staged_files(package: &Package) -> HashSet<Caseless<&str>> {
    let installs = package.installs.iter().filter(|it| it.kind == InstallKind::Device);
    List::distinct(installs.map(|it| &it.files))
        .map(|it| Caseless(it.source_name.as_str()))
        .collect()
}
