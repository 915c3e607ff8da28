//! Finds the packages in a tree of folders.

use std::io;
use std::path::Path;

use inf_vfs::{FileKind, Location};

use crate::store::found::{Found, Search, has_extension};
use crate::store::parallel;

/// Everything under `root`, by path. The folders of each depth are listed in parallel.
pub(super) fn walk(root: &Location, search: &Search) -> Vec<Found> {
    let (mut found, mut folders) = (Vec::new(), vec![root.clone()]);
    while !folders.is_empty() {
        let listed = parallel::map(&folders, search.threads, |folder| list(folder, root, search));
        folders.clear();
        for (files, subfolders) in listed {
            found.extend(files);
            folders.extend(subfolders);
        }
    }
    found.sort_by(|a, b| a.location.path().cmp(b.location.path()));
    found
}

/// The packages and the subfolders of one folder.
fn list(folder: &Location, root: &Location, search: &Search) -> (Vec<Found>, Vec<Location>) {
    let (mut found, mut subfolders) = (Vec::new(), Vec::new());
    let entries = folder.list().inspect_err(|cause| found.push(Found::problem(folder, cause)));
    for entry in entries.unwrap_or_default() {
        let (location, is_link) = (|| folder.join(&entry.name), entry.kind == FileKind::Link);
        if !search.excluded.is_empty() && search.excludes(location().path(), root.path()) {
            continue;
        }
        if entry.kind == FileKind::Folder {
            subfolders.push(location());
        } else if is_link && location().kind() == Some(FileKind::Folder) {
            if leads_elsewhere(&location(), root) {
                let cause = io::Error::other("a link to a folder outside the scan is not followed");
                found.push(Found::problem(&location(), &cause));
            }
        } else if search.lists_every_file || is_wanted(folder, entry.name.as_ref(), search) {
            found.push(Found { is_link, is_from_walk: true, ..Found::new(location()) });
        }
    }
    (found, subfolders)
}

/// A link into the tree, or to above it, hides nothing.
fn leads_elsewhere(link: &Location, root: &Location) -> bool {
    let (Ok(target), Ok(root)) = (link.real(), root.real()) else { return false };
    !target.path().starts_with(root.path()) && !root.path().starts_with(target.path())
}

/// Whether it is a package, or may be an archive that is to be opened.
#[cfg_attr(not(feature = "msi"), expect(unused_variables))]
fn is_wanted(folder: &Location, name: &Path, search: &Search) -> bool {
    #[cfg(feature = "msi")]
    if has_extension(name, &["msi", "msm"])
        || (has_extension(name, &["idt"]) && crate::msi::idt::exports_services(&folder.join(name)))
    {
        return true;
    }
    has_extension(name, &["inf", "inx"]) || search.may_open(name)
}
