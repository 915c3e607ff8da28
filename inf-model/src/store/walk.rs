//! Finds the packages in a tree of folders.

use std::ffi::OsStr;
use std::io;
use std::path::Path;

use crate::files::file_system::{FileKind, FolderEntry};
use crate::files::location::Location;
use crate::store::found::{Found, Search};
use crate::store::parallel;

struct Walk {
    root: Location,
    search: Search,
}

#[derive(Clone)]
enum Step {
    Found(Found),
    Unread(Location),
}

/// Everything under `root`, by path. The top of the tree is listed first, then the folders below
/// it are walked in parallel.
pub(super) fn walk(root: &Location, search: &Search) -> Vec<Found> {
    /// With fewer entries than this in the root, one of them may well hold most of the tree.
    const ENOUGH_TO_SHARE: usize = 64;
    let walk = Walk { root: root.clone(), search: search.clone() };
    let mut top = steps_in(root, &walk);
    if top.len() < ENOUGH_TO_SHARE {
        let deeper = |step| match step {
            Step::Unread(folder) => steps_in(&folder, &walk),
            found => vec![found],
        };
        top = top.into_iter().flat_map(deeper).collect();
    }
    let unread_folders = top.iter().filter(|step| matches!(step, Step::Unread(_))).count();
    let threads = if unread_folders > 1 { search.threads } else { 1 };
    parallel::map(&top, threads, |step| follow(step.clone(), &walk)).into_iter().flatten().collect()
}

/// Depth first and without recursion, since a tree may be of any depth.
fn follow(first: Step, walk: &Walk) -> Vec<Found> {
    let (mut found, mut pending) = (Vec::new(), vec![first]);
    while let Some(step) = pending.pop() {
        match step {
            Step::Found(package) => found.push(package),
            Step::Unread(folder) => pending.extend(steps_in(&folder, walk).into_iter().rev()),
        }
    }
    found
}

fn steps_in(folder: &Location, walk: &Walk) -> Vec<Step> {
    match folder.entries() {
        Ok(entries) => entries.iter().filter_map(|entry| classify(folder, entry, walk)).collect(),
        Err(cause) => vec![Step::Found(Found::problem(folder.clone(), &cause))],
    }
}

fn classify(folder: &Location, entry: &FolderEntry, walk: &Walk) -> Option<Step> {
    let location = || folder.join(&entry.name);
    match entry.kind {
        FileKind::Folder => Some(Step::Unread(location())),
        FileKind::Link if location().kind() == Some(FileKind::Folder) => {
            let cause = io::Error::other("a link to a folder outside the scan is not followed");
            leads_elsewhere(&location(), &walk.root)
                .then(|| Step::Found(Found::problem(location(), &cause)))
        }
        kind => is_wanted(folder, &entry.name, &walk.search).then(|| {
            Step::Found(Found { is_link: kind == FileKind::Link, ..Found::new(location()) })
        }),
    }
}

/// A link into the tree, or to above it, hides nothing.
fn leads_elsewhere(link: &Location, root: &Location) -> bool {
    let (Ok(target), Ok(root)) = (link.real(), root.real()) else { return false };
    !target.path().starts_with(root.path()) && !root.path().starts_with(target.path())
}

/// Whether it is a package, or may be an archive that is to be opened.
#[cfg_attr(not(feature = "archive"), expect(unused_variables))]
fn is_wanted(folder: &Location, name: &OsStr, search: &Search) -> bool {
    #[cfg(feature = "archive")]
    if search.opens_archives && crate::files::archive::format::may_be_archive(name.as_ref()) {
        return true;
    }
    let extension = Path::new(name).extension();
    let has = |wanted| extension.is_some_and(|own| own.eq_ignore_ascii_case(wanted));
    #[cfg(feature = "msi")]
    if has("msi")
        || has("msm")
        || (has("idt") && crate::msi::idt::exports_services(&folder.join(name)))
    {
        return true;
    }
    has("inf") || has("inx")
}
