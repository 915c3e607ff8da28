//! Replaces the archives that a walk has met with the packages in them.

use std::io;
use std::path::Path;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use inf_core::Caseless;

use crate::files::archive::bytes::budget::Budget;
use crate::files::archive::format::{
    Format, has_archive_name, has_compressed_inf_name, has_installer_name, may_be_archive,
};
use crate::files::archive::mounted::Archive;
use crate::files::archive::open::open;
use crate::files::location::Location;
use crate::store::ahead::Ahead;
use crate::store::found::{Found, Named, Search};
use crate::store::parallel;
use crate::store::walk::walk;

/// An archive that is named is always opened, but an MSI package's cabinets count as met.
pub(super) fn open_named(file: &Location, search: &Search) -> Named {
    let itself = Found::new(file.clone());
    let format = match Format::of(file, true) {
        Ok(Some(format)) if format != Format::Installer || search.opens_archives => format,
        _ => return Named::Files([itself].into_iter().chain(problems_under(file)).collect()),
    };
    let (is_unpacked, inside) = match open(file, format, &Budget::new(&search.options)) {
        Ok(Some(archive)) if format != Format::Installer => return Named::Folder(archive.root()),
        Ok(Some(archive)) => (archive.member_count() > 0, packages_in(&archive, false, search)),
        Ok(None) => (false, Vec::new()),
        Err(cause) => (false, vec![Found::problem(file.clone(), &cause)]),
    };
    let itself = (format == Format::Installer).then_some(Found { is_unpacked, ..itself });
    Named::Files(itself.into_iter().chain(inside).collect())
}

/// The packages under `root` by path, with those in archives if they are wanted.
pub(super) fn packages_under(root: &Location, search: &Search) -> Vec<Found> {
    // The archive may have stayed open, and an earlier scan of it must not count.
    search_under(root, false, search, Archive::around(root).map(|archive| archive.budget.fork()))
}

/// `is_shipped` says that all under `root` may be files of a package outside it. `shared` is the
/// budget of the archive that `root` is in.
fn search_under(
    root: &Location,
    is_shipped: bool,
    search: &Search,
    shared: Option<Budget>,
) -> Vec<Found> {
    let is_candidate = |file: &Found| {
        search.opens_archives && file.problem.is_none() && may_be_archive(file.location.path())
    };
    let (candidates, mut found): (Vec<_>, Vec<_>) =
        walk(root, search).into_iter().partition(is_candidate);
    let (count, around) = (found.len(), Archive::around(root));
    let compressed = candidates.iter().filter(|it| has_compressed_inf_name(it.location.path()));
    let folders = found.iter().chain(compressed).filter_map(|it| it.location.path().parent());
    let folders = folders.chain(is_shipped.then(|| root.path()));
    let mut ahead = Ahead::new(root, folders.clone(), search);
    let folders: HashSet<_> =
        folders.take_while(|_| search.read_ahead.is_some()).map(Path::to_owned).collect();
    found.extend(problems_under(root));

    let (mut claimed, mut unread) = (Claimed::default(), Vec::new());
    for (position, file) in in_order(candidates, around) {
        if claimed.has(&file.location) {
            continue;
        }
        ahead.make_way_for(position);
        let budget = shared.clone().unwrap_or_else(|| Budget::new(&search.options));
        let Some(archive) = examine(file, &budget, &mut found) else { continue };
        claimed.add_parts_of(&archive);
        // It may be one that an INF names. A small one is quickly read when that is known.
        let is_shipped = archive.is_large()
            && !has_installer_name(archive.container.path())
            && archive.container.path().ancestors().any(|it| folders.contains(it));
        // Inside an archive, going on at once finds the bytes still cached, and spends the shared
        // budget in a fixed order.
        match around {
            Some(_) => found.extend(packages_in(&archive, is_shipped, search)),
            None => unread.push((archive, is_shipped)),
        }
    }
    ahead.finish();
    let each = search.for_one_of(unread.len());
    let list = move |(archive, is_shipped): &_| packages_in(archive, *is_shipped, &each);
    found.extend(parallel::map(&unread, search.threads, list).into_iter().flatten());
    if found.len() > count {
        found.sort_by(|a, b| a.location.path().cmp(b.location.path()));
    }
    found
}

/// By their positions in the archive that they are in, but with each MSI package before the files
/// in its folder, since it may claim them as its cabinets.
fn in_order(files: Vec<Found>, around: Option<&Archive>) -> Vec<(usize, Found)> {
    let position = |path: &Path| around.and_then(|it| it.position(path)).unwrap_or(0);
    let paths = || files.iter().map(|file| file.location.path());
    let installers = paths().filter(|path| has_installer_name(path));
    let mut first: HashMap<_, _> = installers.map(|path| (path.parent(), usize::MAX)).collect();
    let has_installers = !first.is_empty();
    for path in paths().take_while(|_| has_installers) {
        for folder in path.ancestors() {
            first.entry(Some(folder)).and_modify(|first| *first = position(path).min(*first));
        }
    }
    let places = Vec::from_iter(paths().map(|path| match has_installer_name(path) {
        true => first[&path.parent()],
        false => position(path),
    }));
    let mut files = Vec::from_iter(places.into_iter().zip(files));
    files.sort_by_key(|(place, file)| (*place, !has_installer_name(file.location.path())));
    files
}

fn packages_in(archive: &Arc<Archive>, is_shipped: bool, outer: &Search) -> Vec<Found> {
    // Threads only pay where there is something to hash.
    let threads = if outer.read_ahead.is_some() { outer.threads } else { 1 };
    let search =
        Search { options: archive.budget.options, threads, opens_archives: true, ..outer.clone() };
    search_under(&archive.root(), is_shipped, &search, Some(archive.budget.clone()))
}

fn problems_under(root: &Location) -> impl Iterator<Item = Found> {
    let problems = Archive::around(root).into_iter().flat_map(|archive| archive.problems(root));
    problems.map(|(location, fault)| Found::problem(location, &io::Error::from(fault.clone())))
}

/// The cabinets that have been read as parts of other files.
#[derive(Default)]
pub(super) struct Claimed(HashSet<(Caseless<String>, Option<u64>)>);

impl Claimed {
    fn add_parts_of(&mut self, archive: &Archive) {
        self.0.extend(archive.parts.iter().map(identity));
    }

    fn has(&self, file: &Location) -> bool {
        !self.0.is_empty() && self.0.contains(&identity(file))
    }

    /// Whether it is a part of a split set that an earlier path named, as with `*.cab`.
    pub(super) fn is_repeated(&mut self, named: &Named) -> bool {
        let Named::Folder(root) = named else { return false };
        let whole = Archive::around(root).filter(|archive| archive.root_path() == root.path());
        whole.is_some_and(|archive| {
            let is_claimed = self.has(&archive.container);
            self.add_parts_of(archive);
            is_claimed
        })
    }
}

/// The same for each spelling that a disk may accept for a file.
fn identity(file: &Location) -> (Caseless<String>, Option<u64>) {
    (Caseless(file.to_string()), file.info().ok().map(|info| info.size))
}

/// Opens `file` if it is an archive, and adds to `found` what it is itself: a package or a problem.
fn examine(file: Found, budget: &Budget, found: &mut Vec<Found>) -> Option<Arc<Archive>> {
    let location = &file.location;
    let has_package_name = has_installer_name(location.path());
    let format = match Format::of(location, false) {
        Ok(Some(format)) => format,
        Err(cause) if has_archive_name(location.path()) => {
            found.push(Found::problem(file.location, &cause));
            return None;
        }
        _ => {
            found.extend(has_package_name.then_some(file));
            return None;
        }
    };
    let archive = open(location, format, budget).unwrap_or_else(|cause| {
        found.push(Found::problem(location.clone(), &cause));
        None
    });
    if format == Format::Installer && (has_package_name || archive.is_some()) {
        let is_unpacked = archive.as_ref().is_some_and(|archive| archive.member_count() > 0);
        found.push(Found { is_unpacked, ..file });
    }
    archive
}
