//! Replaces the archives that a walk has met with the packages in them.

use std::path::Path;
use std::sync::PoisonError;

use foldhash::{HashMap, HashSet};
use inf_core::Caseless;
use inf_vfs::{Archive, Budget, Format, Location, has_archive_name, has_installer_name};

use crate::base::location::file_options;
use crate::store::found::{Found, Named, Search};
use crate::store::parallel;
use crate::store::walk::walk;

/// An archive that a user names is always opened. An MSI package's cabinets follow the setting.
pub(super) fn open_named(file: &Location, search: &Search) -> Named {
    let itself = Found::new(file.clone());
    let format = match file.archive_format(true) {
        Ok(Some(format)) if format != Format::Installer || search.opens_archives => format,
        _ => return Named::Files([itself].into_iter().chain(problems_under(file)).collect()),
    };
    let (is_unpacked, inside) = match file.open_archive(format, &new_budget(search)) {
        Ok(Some(root)) if format != Format::Installer => return Named::Folder(root),
        Ok(Some(root)) => (has_members(&root), packages_in(&root, search)),
        Ok(None) => (false, Vec::new()),
        Err(cause) => (false, vec![Found::problem(file, &cause)]),
    };
    let itself = (format == Format::Installer).then_some(Found { is_unpacked, ..itself });
    Named::Files(itself.into_iter().chain(inside).collect())
}

/// The packages under `root` by path, with those in archives if they are wanted.
pub(super) fn packages_under(root: &Location, search: &Search) -> Vec<Found> {
    // The archive may have been scanned before, which must not count against this scan.
    search_under(root, search, root.archive().map(|archive| archive.budget().fork()))
}

fn packages_in(root: &Location, outer: &Search) -> Vec<Found> {
    let search = Search { threads: 1, opens_archives: true, ..outer.clone() };
    search_under(root, &search, root.archive().map(|archive| archive.budget().clone()))
}

/// `shared` is the budget of the archive that `root` is in, if it is in one.
fn search_under(root: &Location, search: &Search, shared: Option<Budget>) -> Vec<Found> {
    let is_candidate = |it: &Found| it.problem.is_none() && search.may_open(it.location.path());
    let (candidates, mut found): (Vec<_>, Vec<_>) =
        walk(root, search).into_iter().partition(is_candidate);
    found.extend(problems_under(root));
    root.keep_descriptions();

    let (mut claimed, mut unread) = (Claimed::default(), Vec::new());
    for file in in_opening_order(candidates) {
        if claimed.has(&file.location) {
            continue;
        }
        let budget = shared.clone().unwrap_or_else(|| new_budget(search));
        let Some(inner) = examine(file, &budget, search, &mut found) else { continue };
        claimed.add_parts_of(&inner);
        if inner.archive().is_some_and(Archive::is_large) {
            search
                .large_cabinets
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(inner.clone());
        }
        // Inside an archive, going on at once finds the bytes still cached, and spends the shared
        // budget in a fixed order.
        match shared {
            Some(_) => found.extend(packages_in(&inner, search)),
            None => unread.push(inner),
        }
    }
    found.extend(parallel::map(&unread, search.threads, |it| packages_in(it, search)).concat());
    found.sort_by(|a, b| a.location.path().cmp(b.location.path()));
    found
}

/// Sorts files into stored order, but puts each MSI package before the other files under its
/// folder, since it may claim them as its cabinets.
fn in_opening_order(mut files: Vec<Found>) -> Vec<Found> {
    files.sort_by_cached_key(|file| file.location.stored_order());
    let mut first_under: HashMap<&Path, usize> = HashMap::default();
    for (index, file) in files.iter().enumerate() {
        for folder in file.location.path().ancestors().skip(1) {
            first_under.entry(folder).or_insert(index);
        }
    }
    let place = |(index, file): (usize, &Found)| match file.location.path() {
        path if has_installer_name(path) => (path.parent().map_or(0, |it| first_under[it]), false),
        _ => (index, true),
    };
    let places = Vec::from_iter(files.iter().enumerate().map(place));
    let mut placed = Vec::from_iter(places.into_iter().zip(files));
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, file)| file).collect()
}

/// Opens `file` if it is an archive, and adds to `found` what it is itself: a package or a problem.
fn examine(
    file: Found,
    budget: &Budget,
    search: &Search,
    found: &mut Vec<Found>,
) -> Option<Location> {
    let location = &file.location;
    let has_package_name = has_installer_name(location.path());
    let format = match location.archive_format(false) {
        Ok(Some(format)) => format,
        Err(cause) if has_archive_name(location.path()) => {
            found.push(Found::problem(location, &cause));
            return None;
        }
        _ => {
            found.extend((has_package_name || search.lists_every_file).then_some(file));
            return None;
        }
    };
    let root = location.open_archive(format, budget).unwrap_or_else(|cause| {
        found.push(Found::problem(location, &cause));
        None
    });
    if format == Format::Installer && (has_package_name || root.is_some()) {
        found.push(Found { is_unpacked: root.as_ref().is_some_and(has_members), ..file });
    }
    root
}

fn new_budget(search: &Search) -> Budget {
    Budget::new(&file_options(&search.options))
}

fn has_members(root: &Location) -> bool {
    root.archive().is_some_and(|archive| !archive.is_empty())
}

fn problems_under(root: &Location) -> impl Iterator<Item = Found> {
    root.archive_problems().map(|(place, fault)| Found::problem(&place, &fault.clone().into()))
}

/// Calls `read` for the files under `folders`, and in the large cabinets there, that are in a
/// cabinet. Each outermost archive is one job, and is gone through once.
pub(super) fn read_in_stored_order(
    folders: HashSet<Location>,
    search: &Search,
    read: impl Fn(Location) + Sync,
) {
    let paths: HashSet<_> = folders.iter().map(Location::path).collect();
    let mut cabinets = search.large_cabinets.lock().unwrap_or_else(PoisonError::into_inner).clone();
    cabinets.retain(|root| {
        root.container().is_some_and(|file| !has_installer_name(file.path()))
            && root.path().ancestors().skip(1).any(|folder| paths.contains(folder))
    });
    let mut by_archive: HashMap<_, Vec<_>> = HashMap::default();
    for folder in folders.iter().filter(|folder| folder.is_sequential()).chain(&cabinets) {
        let outermost = std::iter::successors(Some(folder), |it| it.container()).last();
        by_archive.entry(outermost).or_default().push(folder.clone());
    }
    parallel::map(&Vec::from_iter(by_archive.into_values()), search.threads, |folders| {
        let files = Location::files_in_stored_order(folders.iter().cloned());
        files.into_iter().for_each(|file| read(file.expanded()));
    });
}

/// The cabinets that have been read as parts of other files.
#[derive(Default)]
pub(super) struct Claimed(HashSet<(Caseless<String>, Option<u64>)>);

impl Claimed {
    fn add_parts_of(&mut self, root: &Location) {
        self.0.extend(root.archive_files().iter().skip(1).map(identity));
    }

    fn has(&self, file: &Location) -> bool {
        !self.0.is_empty() && self.0.contains(&identity(file))
    }

    /// Whether it is a part of a split set that an earlier path named, as with `*.cab`.
    pub(super) fn is_repeated(&mut self, named: &Named) -> bool {
        let Named::Folder(root) = named else { return false };
        let is_whole = root.archive().is_some_and(|archive| archive.root() == root.path());
        root.container().filter(|_| is_whole).is_some_and(|file| {
            let is_claimed = self.has(file);
            self.add_parts_of(root);
            is_claimed
        })
    }
}

/// This is the same for each spelling that a disk may accept for a file.
fn identity(file: &Location) -> (Caseless<String>, Option<u64>) {
    (Caseless(file.to_string()), file.info().ok().map(|info| info.size))
}
