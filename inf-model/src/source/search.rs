//! Looks for an included file in each place that a resolver knows.

use std::sync::Arc;

use foldhash::HashMap;
use inf_core::{Caseless, Options};

use crate::base::error::Error;
use crate::base::location::Location;
use crate::source::include::{IncludeRequest, IncludeSource};
use crate::source::inf::{Inf, InfFile};
use inf_vfs::Memo;
use inf_vfs::{FileKind, FolderEntry};

#[derive(Clone, Default)]
pub(crate) struct IncludeSearch {
    pub(crate) places: Vec<IncludePlace>,
    /// The other packages of a store, which are asked last.
    pub(crate) other_packages: Option<Arc<dyn IncludeSource>>,
    pub(crate) cache: Arc<IncludeCache>,
}

#[derive(Clone)]
pub(crate) enum IncludePlace {
    Folder(Location),
    Source(Arc<dyn IncludeSource>),
}

impl IncludeSearch {
    /// The first file found. A place that fails does not hide the places after it.
    pub(crate) fn find(
        &self,
        request: &IncludeRequest<'_>,
        includer: &InfFile<'_>,
    ) -> Result<Option<Inf>, Error> {
        let named = self.places.iter().map(|place| match place {
            IncludePlace::Folder(folder) => {
                self.cache.find_in(&folder.enter(request.options)?, request)
            }
            IncludePlace::Source(source) => source.find(request),
        });
        let own_folder = includer.location().and_then(Location::parent).into_iter();
        let mut outcome = Ok(None);
        for result in named.chain(own_folder.map(|folder| self.cache.find_in(&folder, request))) {
            match result {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                Err(error) => outcome = outcome.and(Err(error)),
            }
        }
        outcome
    }

    /// A file of the right name from another package of the store, which may be another version.
    pub(crate) fn borrow(&self, request: &IncludeRequest<'_>) -> Option<Inf> {
        self.other_packages.as_ref()?.find(request).ok()?
    }
}

/// A folder's entries, by their names in any letter case.
type Spellings = HashMap<Caseless<String>, Vec<FolderEntry>>;

/// Lists each folder once and parses each included file once.
#[derive(Default)]
pub(crate) struct IncludeCache {
    listings: Memo<Location, Arc<Spellings>>,
    files: Memo<(Location, Options), Inf>,
}

impl IncludeCache {
    pub(crate) fn open(&self, file: &Location, options: &Options) -> Result<Inf, Error> {
        self.files.try_get((file.clone(), *options), || Inf::read(file, options))
    }

    /// Finds the name among the folder's own entries, so that no name can lead out of it.
    fn find_in(
        &self,
        folder: &Location,
        request: &IncludeRequest<'_>,
    ) -> Result<Option<Inf>, Error> {
        let listing = self.listings.try_get(folder.clone(), || spellings(folder).map(Arc::new))?;
        let Some(entries) = listing.get(&Caseless(request.name.to_owned())) else {
            let compressed = Caseless(format!("{}_", request.name.trim_end_matches(['f', 'F'])));
            let file = listing.get(&compressed).and_then(|_| folder.find(request.name));
            return file.map(|file| self.open(&file, request.options)).transpose();
        };
        let entry = entries.iter().find(|entry| entry.name == request.name).unwrap_or(&entries[0]);
        let file = folder.join(&entry.name);
        if entry.kind == FileKind::Link {
            file.check_stays_in(folder).map_err(|cause| file.error(cause))?;
        }
        self.open(&file, request.options).map(Some)
    }
}

fn spellings(folder: &Location) -> Result<Spellings, Error> {
    let mut by_name = Spellings::default();
    for entry in folder.list()? {
        by_name.entry(Caseless(entry.name.to_string_lossy().into_owned())).or_default().push(entry);
    }
    Ok(by_name)
}
