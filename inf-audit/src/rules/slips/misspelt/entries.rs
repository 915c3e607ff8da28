//! The names before the `=` of a line.

use std::cell::LazyCell;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Edit, Field, Section};
use inf_model::RawEntry;
use inf_model::syntax::{Contents, Syntax};

use crate::facts::file::FileFacts;
use crate::facts::lines::Placed;
use crate::facts::spelling::{Dictionary, Guess};
use crate::facts::text::{is, stem, without_platform};
use crate::sink::FindingSink;

static DIRECTIVES: LazyLock<Dictionary> = LazyLock::new(|| {
    // `NV*` stands for a family of names.
    let names = Syntax::directives().map(|it| it.name).filter(|it| !it.ends_with('*'));
    Dictionary::new(names).with_aliases(&[
        ("AddRegistry", "AddReg"),
        ("DeleteReg", "DelReg"),
        ("DeleteFiles", "DelFiles"),
        ("DeleteService", "DelService"),
    ])
});

/// What the registry and `sc.exe` call the entries of a service.
const SERVICE_ALIASES: &[(&str, &str)] = &[
    ("Start", "StartType"),
    ("Type", "ServiceType"),
    ("ImagePath", "ServiceBinary"),
    ("Group", "LoadOrderGroup"),
    ("ObjectName", "StartName"),
    ("Dependency", "Dependencies"),
    ("DependOnService", "Dependencies"),
];

/// The entries of the sections that Windows finds by name. Some take a decoration after a dot.
static TABLES: LazyLock<[(&str, Dictionary); 2]> = LazyLock::new(|| {
    let version = "Signature Class ClassGuid Provider ExtensionId LayoutFile CatalogFile DriverVer \
        PnpLockdown DriverPackageDisplayName DriverPackageType";
    let flags = "ExcludeFromSelect CopyFilesOnly InteractiveInstall RequestAdditionalSoftware";
    let aliases = &[("DriverVersion", "DriverVer"), ("Catalog", "CatalogFile")];
    [
        ("Version", Dictionary::new(version.split(' ')).with_aliases(aliases)),
        ("ControlFlags", Dictionary::new(flags.split(' '))),
    ]
});

/// Checks the lines that installs reach, and that the model could only keep raw.
pub(super) fn check_directives(file: &FileFacts<'_>, report: &mut FindingSink) {
    let schemas: LazyCell<HashMap<_, _>, _> = LazyCell::new(|| {
        let bodies = file.settings().bodies.iter();
        bodies.map(|it| (Caseless(it.section.name()), it.contents)).collect()
    });
    let mut seen = HashSet::default();
    for package in file.packages() {
        for raw in package.installs.iter().flat_map(|install| &install.raw) {
            if package.is_own(&raw.origin)
                && seen.insert(raw.origin.line())
                && let Some(placed) = package.entry_at(&raw.origin)
            {
                let contents = schemas.get(&Caseless(placed.section.name())).copied();
                check_line(file, raw, placed, contents, report);
            }
        }
    }
}

fn check_line(
    file: &FileFacts<'_>,
    raw: &RawEntry,
    placed: Placed<'_>,
    contents: Option<&Contents>,
    report: &mut FindingSink,
) {
    let entries = contents.map_or(&[][..], |it| it.entries);
    let valid = |name: &str| {
        entries.iter().find(|it| is(Some(name), it.name)).or_else(|| Syntax::of_directive(name))
    };
    let Some((key, written)) = placed.entry.key().zip(raw.key.as_deref()) else {
        // `AddReg Keys` and `AddReg: Keys` start with a valid name, but have no key.
        let first = raw.fields.first().map_or("", String::as_str);
        let word = first.split([' ', '\t', ':', '-']).next().unwrap_or_default();
        if let Some(syntax) = valid(word).filter(|_| word != first || raw.fields.len() > 1) {
            let message = format_args!("{} lacks its `=`, so the line is ignored", syntax.name);
            report.at_span(file.inf(), placed.entry.span(), message);
        }
        return;
    };
    if valid(written).is_some() {
        return;
    }
    // Only sections take a platform after their names.
    if let Some(syntax) = valid(without_platform(written)) {
        return report_key(file, placed, key, syntax.name, None, report);
    }
    let own = Dictionary::new(entries.iter().map(|it| it.name)).with_aliases(SERVICE_ALIASES);
    // Beside the valid entry, a similar one is the vendor's own. A directive may be repeated.
    let is_wanted = |it: &Guess<'_>| {
        valid(it.name).is_some_and(|it| it.is_list || lacks(placed.section, it.name))
    };
    if let Some(guess) = own.guess(written).filter(is_wanted).or_else(|| DIRECTIVES.guess(written))
    {
        report_key(file, placed, key, guess.name, guess.distance, report);
    }
}

/// Checks `[Version]` and `[ControlFlags]`.
pub(super) fn check_tables(file: &FileFacts<'_>, report: &mut FindingSink) {
    for (table, names) in &*TABLES {
        let Some(section) = file.inf().document().section(table) else { continue };
        for (index, entry) in section.entries().enumerate() {
            let Some(key) = entry.key() else { continue };
            let written = key.value();
            let (name, decoration) = written.split_at(stem(&written).len());
            let Some(guess) = names.guess(name) else { continue };
            let meant = [guess.name, decoration].concat();
            if lacks(section, &meant) {
                let placed = Placed { section, index, entry };
                report_key(file, placed, key, &meant, guess.distance, report);
            }
        }
    }
}

/// Checks the keys of `[DestinationDirs]` that name no section, against the lists that it lacks.
pub(super) fn check_destinations(file: &FileFacts<'_>, report: &mut FindingSink) {
    let Some(section) = file.inf().document().section("DestinationDirs") else { return };
    let lacking = LazyCell::new(|| {
        let keys = section.entries().filter_map(|it| file.name(it.key()?));
        let mut known: HashSet<_> = keys.map(Caseless).collect();
        let files = file.packages().iter().flat_map(|package| package.copied_files());
        let lists = files.map(|it| it.origin.section());
        // A single file has the origin of its install section, which is no list.
        let is_list = |name: &&str| {
            let section = file.inf().document().section(name);
            section.is_some_and(|it| it.entry("CopyFiles").is_none())
        };
        let names = ["DefaultDestDir"].into_iter().chain(lists);
        let names = names.filter(|&name| known.insert(Caseless(name.into())));
        Dictionary::new(names.filter(|name| *name == "DefaultDestDir" || is_list(name)))
    });
    for (index, entry) in section.entries().enumerate() {
        if let Some(key) = entry.key()
            && let Some(name) = file.name(key).filter(|it| !is(Some(it), "DefaultDestDir"))
            && file.references().sections_named(&name).is_empty()
            && let Some(guess) = lacking.guess(&name)
        {
            // Two lists of the author's may differ in one letter, and be meant to.
            let distance = guess.distance.filter(|&it| it == 0 || guess.name == "DefaultDestDir");
            report_key(file, Placed { section, index, entry }, key, guess.name, distance, report);
        }
    }
}

fn report_key(
    file: &FileFacts<'_>,
    placed: Placed<'_>,
    key: Field<'_>,
    meant: &str,
    distance: Option<usize>,
    report: &mut FindingSink,
) {
    let message = format_args!("Windows ignores `{}` in [{}]", key.value(), placed.section.name());
    let finding = report.at_span(file.inf(), key.span(), message);
    finding.did_you_mean(meant).suggest(meant);
    if distance.is_some_and(|it| it <= 1) && lacks(placed.section, meant) {
        finding.repair(Edit::set_key(placed.path(), meant));
    }
}

/// Whether the section is known to lack an entry. A huge one is not searched again for each line.
fn lacks(section: Section<'_>, key: &str) -> bool {
    section.entry_count() <= 500 && section.entry(key).is_none()
}
