//! Lists the files under one path.

use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashMap;
use walkdir::{DirEntry, WalkDir};

use super::image::Image;
use super::scan::{Jobs, Scan};
use super::shipped::sha256;

#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) path: PathBuf,
    pub(super) published_names: Vec<String>,
    /// Why the path could not be listed. An `io::Error` cannot be cloned.
    pub(super) problem: Option<(io::ErrorKind, String)>,
}

pub(super) struct Listing {
    pub(super) found: Vec<Found>,
    /// The files in `Windows/INF`, each with the store package that it is a copy of, or itself.
    pub(super) inbox: Vec<(PathBuf, PathBuf)>,
}

impl Found {
    fn new(path: &Path, problem: Option<(io::ErrorKind, String)>) -> Self {
        Self { path: path.to_owned(), published_names: Vec::new(), problem }
    }
}

/// The packages under `root`, which is the root of `image` if there is one.
pub(super) fn list(root: &Path, image: Option<&Image>, threads: usize) -> Listing {
    match image {
        Some(image) if image.is_installation => list_installation(image, threads),
        Some(image) => link_copies(walk(root, threads), image),
        None if root.is_dir() => Listing { found: walk(root, threads), inbox: Vec::new() },
        None => Listing { found: vec![Found::new(root, None)], inbox: Vec::new() },
    }
}

/// The rest of an installation is mostly WinSxS, which holds every inbox driver once more.
pub(super) fn list_installation(image: &Image, threads: usize) -> Listing {
    let folders = [&image.inf, &image.installer, &image.repository].into_iter().flatten();
    link_copies(folders.flat_map(|folder| walk(folder, threads)).collect(), image)
}

/// Lists the top of the tree, then walks the folders below it in parallel.
fn walk(root: &Path, threads: usize) -> Vec<Found> {
    /// With fewer entries than this in the root, one of them may well hold most of the tree.
    const ENOUGH_TO_SHARE: usize = 64;
    let (mut depth, mut top) = (1, down_to(1, root));
    if top.len() < ENOUGH_TO_SHARE {
        (depth, top) = (2, down_to(2, root));
    }
    let is_unread = move |entry: &DirEntry| entry.depth() == depth && entry.file_type().is_dir();
    let unread_folders = top.iter().flatten().filter(|entry| is_unread(entry)).count();
    let threads = if unread_folders > 1 { threads } else { 1 };
    let (count, root) = (top.len(), root.to_owned());
    let run = Box::new(move |index: usize| match &top[index] {
        Ok(folder) if is_unread(folder) => {
            let by_name =
                |a: &DirEntry, b: &DirEntry| a.path().as_os_str().cmp(b.path().as_os_str());
            let entries = WalkDir::new(folder.path()).sort_by(by_name).into_iter();
            entries.filter_map(|entry| classify(&entry, &root)).collect()
        }
        entry => Vec::from_iter(classify(entry, &root)),
    });
    Scan::new(Jobs { count, run, size: Box::new(|_| 0) }, threads).flatten().collect()
}

/// Sorts afterwards, because a sorting walk would also read each folder at `depth`.
fn down_to(depth: usize, root: &Path) -> Vec<walkdir::Result<DirEntry>> {
    fn path(entry: &walkdir::Result<DirEntry>) -> Option<&Path> {
        entry.as_ref().map_or_else(walkdir::Error::path, |entry| Some(entry.path()))
    }
    let mut entries = Vec::from_iter(WalkDir::new(root).max_depth(depth));
    entries.sort_by(|a, b| path(a).cmp(&path(b)));
    entries
}

/// A package or a problem, if the entry is either.
fn classify(entry: &walkdir::Result<DirEntry>, root: &Path) -> Option<Found> {
    match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) if entry.path_is_symlink() && entry.path().is_dir() => {
            let problem = (
                io::ErrorKind::Other,
                "a link to a folder outside the scan is not followed".to_owned(),
            );
            leads_elsewhere(entry.path(), root).then(|| Found::new(entry.path(), Some(problem)))
        }
        Ok(entry) => is_package(entry.path()).then(|| Found::new(entry.path(), None)),
        Err(error) => {
            let problem = error.io_error().map(|cause| (cause.kind(), cause.to_string()));
            Some(Found::new(error.path().unwrap_or(root), problem))
        }
    }
}

/// A link into the tree, or to above it, hides nothing.
fn leads_elsewhere(link: &Path, root: &Path) -> bool {
    match (link.canonicalize(), root.canonicalize()) {
        (Ok(target), Ok(root)) => !target.starts_with(&root) && !root.starts_with(&target),
        _ => false,
    }
}

fn is_package(path: &Path) -> bool {
    let has = |extension| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    #[cfg(feature = "msi")]
    if has("msi") || has("msm") || (has("idt") && crate::msi::exports_services(path)) {
        return true;
    }
    has("inf") || has("inx")
}

/// Takes each file in `Windows/INF` that has the bytes of a store package out of `found`, and notes
/// its name on that package.
fn link_copies(mut found: Vec<Found>, image: &Image) -> Listing {
    let size = |path: &Path| path.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
    let mut by_size: HashMap<u64, Vec<usize>> = HashMap::default();
    for (index, file) in found.iter().enumerate() {
        if image.repository.as_ref().is_some_and(|repository| file.path.starts_with(repository)) {
            size(&file.path)
                .into_iter()
                .for_each(|size| by_size.entry(size).or_default().push(index));
        }
    }
    let mut by_hash: HashMap<String, usize> = HashMap::default();
    let (mut inbox, mut is_copy) = (Vec::new(), vec![false; found.len()]);
    for index in 0..found.len() {
        let path = found[index].path.clone();
        if path.parent() != image.inf.as_deref() {
            continue;
        }
        let package = size(&path).and_then(|size| {
            for candidate in std::mem::take(by_size.get_mut(&size)?) {
                if let Ok(hash) = sha256(&found[candidate].path) {
                    by_hash.entry(hash).or_insert(candidate);
                }
            }
            by_hash.get(&sha256(&path).ok()?).copied()
        });
        if let Some(package) = package {
            found[package]
                .published_names
                .extend(path.file_name().map(|name| name.to_string_lossy().into_owned()));
            is_copy[index] = true;
        }
        inbox.push((path, found[package.unwrap_or(index)].path.clone()));
    }
    let mut is_copy = is_copy.into_iter();
    found.retain(|_| is_copy.next() == Some(false));
    Listing { found, inbox }
}
