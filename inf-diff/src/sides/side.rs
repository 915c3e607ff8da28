//! One side of a comparison.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use inf_model::{Error, FileKind, Input, Location, Options, Package, Resolver, Store, StoreFile};
use inf_verify::Verifier;

use super::saved::{self, SavedError};
use crate::facts::recorded::Recorded;

/// The old or the new packages.
#[derive(Clone, Debug)]
pub struct Side {
    packages: Packages,
}

#[derive(Clone, Debug)]
enum Packages {
    Store(Box<Store>),
    Input(Box<(Input, Resolver)>),
    /// Each file's package for one or more architectures.
    Resolved(Arc<(Vec<Vec<Package>>, Recorded)>),
}

/// One file of a side.
#[derive(Clone, Copy)]
pub(crate) enum Entry<'s> {
    File(&'s StoreFile),
    Input(&'s Input, &'s Resolver),
    Resolved(&'s [Package], &'s Recorded),
}

/// An entry, once it is read.
pub(crate) enum Opened<'s> {
    Source(Input, &'s Resolver),
    Resolved(&'s [Package], &'s Recorded),
}

impl Side {
    /// The packages at a path: whatever a [`Store`] reads, or JSON saved from `infkit resolve`.
    /// Only saved JSON is read at once. Other files that fail are in [`Diff::failures`](crate::Diff::failures).
    ///
    /// # Errors
    ///
    /// Fails if the path is saved JSON that cannot be read or does not hold packages.
    pub fn open(
        path: impl AsRef<Path>,
        resolver: &Resolver,
        options: &Options,
    ) -> Result<Self, SavedError> {
        let path = path.as_ref();
        match saved::read(path).transpose()? {
            Some((packages, recorded)) => Ok(Self::resolved(packages, recorded)),
            None => Ok(Self::from_store(Store::open([path], resolver, options))),
        }
    }

    /// The packages of a store.
    pub fn from_store(store: Store) -> Self {
        Self { packages: Packages::Store(Box::new(store)) }
    }

    /// Sets up the side's store, if it has one, as in `side.map_store(|it| it.archives(false))`.
    #[must_use]
    pub fn map_store(self, set_up: impl FnOnce(Store) -> Store) -> Self {
        match self.packages {
            Packages::Store(store) => Self::from_store(set_up(*store)),
            packages => Self { packages },
        }
    }

    /// One file that is already read.
    pub fn from_input(input: Input, resolver: &Resolver) -> Self {
        Self { packages: Packages::Input(Box::new((input, resolver.clone()))) }
    }

    /// Packages that are already resolved. As with saved JSON, their findings, signers and the
    /// contents of their files are unknown.
    pub fn from_packages(packages: impl IntoIterator<Item = Package>) -> Self {
        Self::resolved(packages, Recorded::default())
    }

    fn resolved(packages: impl IntoIterator<Item = Package>, recorded: Recorded) -> Self {
        let (mut files, mut by_path) = (Vec::<Vec<Package>>::new(), HashMap::default());
        for package in packages {
            let index = by_path.entry(package.path.clone()).or_insert(files.len());
            let has_arch = |file: &Vec<Package>| {
                file.iter().any(|other| other.target.arch == package.target.arch)
            };
            if files.get(*index).is_none_or(has_arch) {
                *index = files.len();
                files.push(Vec::new());
            }
            files[*index].push(package);
        }
        Self { packages: Packages::Resolved(Arc::new((files, recorded))) }
    }

    /// Whether the user named one file or archive, rather than whatever a folder holds.
    pub(crate) fn is_one_file(&self) -> bool {
        let is_folder = |root: &Location| root.info().is_ok_and(|it| it.kind == FileKind::Folder);
        match &self.packages {
            Packages::Store(store) => matches!(store.roots(), [root] if !is_folder(root)),
            Packages::Input(_) => true,
            Packages::Resolved(all) => all.0.len() == 1,
        }
    }

    /// A verifier that reads each of the side's files once.
    pub(crate) fn verifier(&self, verifier: &Verifier) -> Verifier {
        match &self.packages {
            Packages::Store(store) => verifier.clone().remember_store(store),
            _ => verifier.clone().remember_files(),
        }
    }

    pub(crate) fn entries(&self) -> Vec<Entry<'_>> {
        match &self.packages {
            Packages::Store(store) => store.files().iter().map(Entry::File).collect(),
            Packages::Input(input) => vec![Entry::Input(&input.0, &input.1)],
            Packages::Resolved(all) => all.0.iter().map(|it| Entry::Resolved(it, &all.1)).collect(),
        }
    }
}

impl<'s> Entry<'s> {
    pub(crate) fn open(self) -> Result<Opened<'s>, Error> {
        Ok(match self {
            Self::File(file) => Opened::Source(file.open()?, file.resolver()),
            Self::Input(input, resolver) => Opened::Source(input.clone(), resolver),
            Self::Resolved(packages, recorded) => Opened::Resolved(packages, recorded),
        })
    }
}
