//! Compares two versions of a package for one architecture.

use std::rc::Rc;

use foldhash::HashSet;
use inf_audit::Auditor;
use inf_core::LimitError;
use inf_model::{CopiedFile, Limits, UnresolvedKind};

use super::findings;
use super::installs;
use super::matching::differences;
use super::rows::{Row, Rows};
use super::version::PackageVersion;
use crate::facts::installs::{BlindSpots, InstallReader};
use crate::facts::item::Draft;
use crate::facts::package::{self, is_msi, raw_sections};
use crate::facts::spelling::fold;
use crate::facts::triggers::Installs;
use crate::outcome::{Change, Gaps, Risk, UnknownKind};

pub(crate) fn compare(
    sides: &[PackageVersion<'_>; 2],
    auditor: &Auditor,
    limits: &Limits,
    gaps: &mut Gaps,
) -> Result<Vec<Row>, LimitError> {
    let blind = blind_spots(sides);
    let mut rows = settings(sides, &blind, gaps);
    rows.extend(installed(sides, &blind, limits, gaps)?);
    mark_same_version(sides, &mut rows);
    let installs = sides.iter().flat_map(|side| &side.package.installs);
    let unresolved = installs.flat_map(|install| &install.unresolved);
    gaps.extend(unresolved.map(|it| (UnknownKind::Unresolved, it.name.clone())));

    let can_audit = sides.iter().all(|side| side.recorded.is_none());
    match sides.each_ref().map(|side| can_audit.then(|| side.findings(auditor))?) {
        [Some(old), Some(new)] => rows.extend(findings::compare([old, new])),
        _ => drop(gaps.insert((UnknownKind::Findings, String::new()))),
    }
    Ok(rows)
}

fn installed<'p>(
    sides: &'p [PackageVersion<'_>; 2],
    blind: &'p BlindSpots<'p>,
    limits: &Limits,
    gaps: &mut Gaps,
) -> Result<Vec<Row>, LimitError> {
    let unhashed = unhashed_files(sides, gaps);
    let installs = sides.each_ref().map(|side| {
        let contents_of = |file: &CopiedFile| {
            side.contents_of(file).filter(|_| !unhashed.contains(&fold(&file.name)))
        };
        Installs::new(&side.package, InstallReader::new(blind, &contents_of))
    });
    installs::compare(&installs, blind, limits)
}

/// Windows tells versions apart by DriverVer alone, so it takes such an update for the old driver.
fn mark_same_version(sides: &[PackageVersion<'_>; 2], rows: &mut [Row]) {
    let is_driver_ver = |(_, change): &Row| {
        change.kind == "driver_ver"
            || is(change, "version", "driver_version")
            || is(change, "version", "driver_date")
    };
    if rows.iter().any(is_driver_ver) {
        return;
    }
    let binaries =
        sides.iter().flat_map(|side| side.package.files().filter(|it| side.is_binary(it)));
    let binaries: HashSet<_> = binaries.map(|file| fold(&file.name)).collect();
    for (_, change) in rows.iter_mut().filter(|(_, change)| is(change, "file", "sha256")) {
        let is_binary = change.name.as_ref().is_some_and(|name| binaries.contains(&fold(name)));
        change.risk = is_binary.then_some(Risk::SameVersion);
    }
}

fn is(change: &Change, kind: &str, field: &str) -> bool {
    change.kind == kind && change.field.as_deref() == Some(field)
}

fn blind_spots<'s>(sides: &[PackageVersion<'s>; 2]) -> BlindSpots<'s> {
    let mut blind = BlindSpots::default();
    let installs = sides.each_ref().map(|side| &side.package.installs);
    let [old, new] = installs.map(|installs| -> HashSet<_> {
        let unresolved = installs.iter().flat_map(|install| &install.unresolved);
        unresolved.filter(|it| it.kind == UnresolvedKind::Needs).map(|it| fold(&it.name)).collect()
    });
    blind.needs = old.symmetric_difference(&new).cloned().collect();
    let all = || installs.into_iter().flatten();
    let files = all().flat_map(|it| &it.includes).filter(|it| it.path.is_some()).map(|it| &it.name);
    let needed = all().flat_map(|it| &it.directives).flat_map(|it| it.origin.via());
    blind.found = files.chain(needed).map(|name| fold(name)).collect();
    for (side, version) in sides.iter().enumerate() {
        let Some(recorded) = version.recorded else { continue };
        blind.saved.push(recorded);
        // An older release saved as raw lines the directives that this one has a typed form for.
        let [own, other] = [side, 1 - side].map(|side| -> HashSet<_> {
            installs[side].iter().flat_map(|it| &it.directives).map(|it| it.name).collect()
        });
        blind.directives.extend(other.difference(&own).map(|name| fold(name)));
    }
    blind
}

/// The changes to `[Version]`, `[ControlFlags]`, the signer and the sections that raw lines name.
fn settings(sides: &[PackageVersion<'_>; 2], blind: &BlindSpots<'_>, gaps: &mut Gaps) -> Vec<Row> {
    let mut items =
        sides.each_ref().map(|it| package::settings(&it.package, it.inf(), &blind.saved));
    let mut are_trusted = false;
    if let [Some(old), Some(new)] = sides.each_ref().map(PackageVersion::signer) {
        are_trusted = old["trusted"] == true && new["trusted"] == true;
        for (side, signer) in [old, new].into_iter().enumerate().filter(|it| !it.1.is_null()) {
            let origin = package::catalog_line(&sides[side].package, sides[side].inf());
            let draft = Draft { origin, ..Draft::new("signer", signer, &[]) };
            items[side].push(draft.named_by("signer", &[]));
        }
    } else if !sides.iter().all(|side| is_msi(&side.package)) {
        gaps.insert((UnknownKind::Signer, String::new()));
    }
    if let [Some(old), Some(new)] = sides.each_ref().map(PackageVersion::inf) {
        match [raw_sections(&sides[0].package, old), raw_sections(&sides[1].package, new)] {
            [Ok(old), Ok(new)] => {
                items[0].extend(old);
                items[1].extend(new);
            }
            _ => drop(gaps.insert((UnknownKind::Package, String::new()))),
        }
    }
    let [old, new] = items.map(|items| items.into_iter().map(Rc::new).collect::<Vec<_>>());
    let mut rows = Rows::default();
    rows.add(&differences([&old, &new]));
    let mut rows = Vec::from_iter(rows.by_id.into_iter().map(|(id, (change, _))| (id, change)));
    // A new signer always has a new key, so that is not a second change.
    if rows.iter().any(|(_, change)| is(change, "signer", "signer")) {
        rows.retain(|(_, change)| !is(change, "signer", "signer_key"));
    }
    // A trusted authority vouches that a renewed key is the same signer's, and no look-alike's.
    for (_, change) in rows.iter_mut().filter(|row| is(&row.1, "signer", "signer_key")) {
        change.risk = change.risk.filter(|_| !are_trusted);
    }
    rows
}

/// The names, in upper case, of the files that a side copies but does not have at hand.
fn unhashed_files(sides: &[PackageVersion<'_>; 2], gaps: &mut Gaps) -> HashSet<String> {
    let absent = sides.iter().flat_map(|side| {
        side.package
            .files()
            .filter(|file| side.contents_of(file).is_none())
            .map(|it| fold(&it.name))
    });
    let unhashed: HashSet<_> = absent.collect();
    let in_old: HashSet<_> = sides[0].package.files().map(|file| fold(&file.name)).collect();
    for file in sides[1].package.files() {
        if [&unhashed, &in_old].iter().all(|names| names.contains(&fold(&file.name))) {
            gaps.insert((UnknownKind::Contents, file.name.clone()));
        }
    }
    // Only the tables of an MSI package are read.
    let services = sides[1].package.services().filter(|service| service.component.is_some());
    for binary in services.filter_map(|service| service.binary.as_deref()) {
        let name = binary.rsplit(['\\', ']']).next().unwrap_or(binary);
        gaps.insert((UnknownKind::Contents, name.to_owned()));
    }
    unhashed
}
