//! Lists the files under one path.

use foldhash::HashMap;

use crate::base::location::file_options;
#[cfg(feature = "archive")]
use crate::store::archives::{open_named, packages_under};
use crate::store::found::{Found, Named, Search};
use crate::store::image::Image;
#[cfg(not(feature = "archive"))]
use crate::store::walk::walk as packages_under;
use inf_vfs::{FileKind, Location};

pub(super) struct Listing {
    pub(super) found: Vec<Found>,
    /// The names in `Windows/INF`, each with the store package that it is a copy of, or itself.
    pub(super) inbox: Vec<(String, Found)>,
}

impl Listing {
    pub(super) fn of(found: Vec<Found>) -> Self {
        Self { found, inbox: Vec::new() }
    }
}

/// What a path that was given stands for.
pub(super) fn identify(path: &Location, search: &Search) -> Named {
    match path.enter(&file_options(&search.options)) {
        Ok(folder) if folder.kind() == Some(FileKind::Folder) => Named::Folder(folder),
        #[cfg(feature = "archive")]
        Ok(file) => open_named(&file, search),
        #[cfg(not(feature = "archive"))]
        Ok(file) => Named::Files(vec![Found::new(file)]),
        Err(cause) => Named::Files(vec![Found::problem(path, &cause)]),
    }
}

/// The packages under `root`, which is the root of `image` if there is one.
pub(super) fn list(root: &Location, image: Option<&Image>, search: &Search) -> Listing {
    match image {
        Some(image) if image.is_installation => list_installation(image, search),
        Some(image) => link_copies(packages_under(root, search), image),
        None => Listing::of(packages_under(root, search)),
    }
}

/// The rest of an installation is mostly WinSxS, which holds every inbox driver once more.
pub(super) fn list_installation(image: &Image, search: &Search) -> Listing {
    // The drivers of an installed MSI package are in the store, and its cabinets are often gone.
    let closed = &Search { opens_archives: false, ..search.clone() };
    let folders = [(&image.inf, search), (&image.installer, closed), (&image.repository, search)];
    let found = folders.into_iter().filter_map(|(it, how)| Some(packages_under(it.as_ref()?, how)));
    link_copies(found.flatten().collect(), image)
}

/// Takes each file in `Windows/INF` that has the bytes of a store package out of `found`, and notes
/// its name on that package.
fn link_copies(mut found: Vec<Found>, image: &Image) -> Listing {
    let size =
        |file: &Location| file.info().ok().filter(|it| it.kind == FileKind::File).map(|it| it.size);
    let repository = image.repository.as_ref().map(Location::path);
    let is_in_store = |file: &Location| repository.is_some_and(|it| file.path().starts_with(it));
    let mut by_size: HashMap<u64, Vec<usize>> = HashMap::default();
    for (index, file) in found.iter().enumerate().filter(|(_, file)| is_in_store(&file.location)) {
        if let Some(size) = size(&file.location) {
            by_size.entry(size).or_default().push(index);
        }
    }
    let mut by_hash: HashMap<String, usize> = HashMap::default();
    let (mut inbox, mut is_copy) = (Vec::new(), vec![false; found.len()]);
    for index in 0..found.len() {
        let file = &found[index].location;
        if file.path().parent() != image.inf.as_ref().map(Location::path) {
            continue;
        }
        let package = size(file).and_then(|size| {
            for candidate in std::mem::take(by_size.get_mut(&size)?) {
                if let Ok(hash) = found[candidate].location.sha256() {
                    by_hash.entry(hash).or_insert(candidate);
                }
            }
            by_hash.get(&file.sha256().ok()?).copied()
        });
        let name = file.name();
        inbox.push((name.clone(), found[package.unwrap_or(index)].clone()));
        if let Some(package) = package {
            found[package].published_names.push(name);
            is_copy[index] = true;
        }
    }
    let mut is_copy = is_copy.into_iter();
    found.retain(|_| is_copy.next() == Some(false));
    Listing { found, inbox }
}
