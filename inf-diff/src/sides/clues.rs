//! The clues by which two versions of a package are recognised as the same package.

use std::hash::{BuildHasher, Hash};

use foldhash::fast::FixedState;
use inf_core::Caseless;
use inf_model::{Install, Package};

use super::architectures::used_architectures;

/// Something that two versions of a package are likely to share.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Clue {
    FileName,
    Catalog,
    Device,
    Service,
    CopiedFile,
    Provider,
    Class,
    Version,
    Architecture,
}

/// The clues of the file at `path`, sorted, each with a hash of its value. `packages` holds the
/// file for each architecture, and is empty if it cannot be read.
pub(crate) fn clues(path: &str, packages: &[Package]) -> Vec<(Clue, u64)> {
    let mut clues = Vec::from_iter(name_clue(path));
    clues.extend(
        packages.first().map(|_| (Clue::Architecture, quick_hash(used_architectures(packages)))),
    );
    packages.iter().for_each(|package| add_clues(package, &mut clues));
    clues.sort_unstable();
    clues.dedup();
    clues.shrink_to_fit();
    clues
}

/// Windows numbers `oemN.inf` as packages arrive, so such a name says nothing.
fn name_clue(path: &str) -> Option<(Clue, u64)> {
    let name = path.rsplit(['/', '\\']).next()?.to_lowercase();
    let stem = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
    let is_published = stem.strip_prefix("oem").is_some_and(|number| number.parse::<u32>().is_ok());
    (!is_published).then(|| (Clue::FileName, quick_hash(stem)))
}

fn add_clues(package: &Package, clues: &mut Vec<(Clue, u64)>) {
    let mut add = |kind, text: Option<&String>| {
        clues.extend(text.map(|text| (kind, quick_hash(Caseless(text)))));
    };
    let version = &package.version;
    add(Clue::Catalog, version.catalog_file.as_ref());
    add(Clue::Provider, version.provider.as_ref());
    add(Clue::Class, version.class_guid.as_ref().or(version.class.as_ref()));
    add(Clue::Version, version.driver_version.as_ref());
    package.files().for_each(|file| add(Clue::CopiedFile, Some(&file.name)));
    for model in &package.models {
        add(Clue::Device, model.hardware_id.as_ref().or(model.compatible_ids.first()));
    }
    for service in package.installs.iter().flat_map(Install::all_services) {
        // A service from an included file is Windows' own, which unrelated packages share.
        add(Clue::Service, service.name.as_ref().filter(|_| service.origin.via().is_empty()));
    }
}

/// This hash can be forged, but that could only pair two packages, which are then compared in full.
pub(super) fn quick_hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}
