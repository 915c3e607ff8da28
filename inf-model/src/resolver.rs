use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::include::DiskCache;
use crate::{Error, IncludeRequest, IncludeSource, Inf, Package, Target};

/// Works out what files install on one [`Target`].
///
/// Included files are looked for in the paths and sources in the order they were added, then in
/// the including file's own folder. A resolver and its clones parse each included file once, so
/// make a new one after files change on disk. See the [crate documentation](crate) for an example.
#[derive(Clone, Default)]
pub struct Resolver {
    target: Target,
    places: Vec<IncludePlace>,
    pub(crate) other_packages: Option<Arc<dyn IncludeSource>>,
    pub(crate) disk: Arc<DiskCache>,
    pub(crate) properties: Vec<(String, String)>,
}

#[derive(Clone)]
enum IncludePlace {
    Folder(PathBuf),
    Source(Arc<dyn IncludeSource>),
}

impl Resolver {
    /// A resolver for `target` that finds included files only beside the including file.
    pub fn new(target: Target) -> Self {
        Self { target, ..Self::default() }
    }

    /// Adds a folder to look for included files in, such as a machine's `Windows/INF`.
    #[must_use]
    pub fn include_path(mut self, folder: impl AsRef<Path>) -> Self {
        self.places.push(IncludePlace::Folder(folder.as_ref().to_owned()));
        self
    }

    /// Adds another source of included files, such as a `Vec<Inf>`.
    #[must_use]
    pub fn include_source(mut self, source: impl IncludeSource + 'static) -> Self {
        self.places.push(IncludePlace::Source(Arc::new(source)));
        self
    }

    /// Sets a property for MSI packages, as `NAME=value` on the `msiexec` command line would.
    #[cfg(feature = "msi")]
    #[must_use]
    pub fn property(mut self, name: &str, value: &str) -> Self {
        self.properties.push((name.to_owned(), value.to_owned()));
        self
    }

    /// The same resolver for another target.
    #[must_use]
    pub fn with_target(self, target: Target) -> Self {
        Self { target, ..self }
    }

    /// The target that it resolves for.
    pub fn target(&self) -> &Target {
        &self.target
    }

    /// What `inf` installs. Only a [`Limit`](crate::Limit) is an error.
    pub fn resolve(&self, inf: &Inf) -> Result<Package, Error> {
        crate::read::resolve(self, inf).map_err(|cause| Error::limit(inf.name(), cause))
    }

    /// The first file found. A place that fails does not hide the places after it.
    pub(crate) fn find_include(
        &self,
        request: &IncludeRequest<'_>,
        includer: &Inf,
    ) -> Result<Option<Inf>, Error> {
        let named = self.places.iter().map(|place| match place {
            IncludePlace::Folder(folder) => self.disk.find_in(folder, request),
            IncludePlace::Source(source) => source.find(request),
        });
        let own_folder = includer.path().and_then(Path::parent).into_iter();
        let mut outcome = Ok(None);
        for result in named.chain(own_folder.map(|folder| self.disk.find_in(folder, request))) {
            match result {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                Err(error) => outcome = outcome.and(Err(error)),
            }
        }
        outcome
    }

    /// A file of the right name from another package of the store, which may be another version.
    pub(crate) fn borrow_include(&self, request: &IncludeRequest<'_>) -> Option<Inf> {
        self.other_packages.as_ref()?.find(request).ok()?
    }
}

impl fmt::Debug for Resolver {
    /// Leaves out property values, which may be passwords.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let properties: Vec<_> = self.properties.iter().map(|(name, _)| name).collect();
        f.debug_struct("Resolver")
            .field("target", &self.target)
            .field("properties", &properties)
            .finish_non_exhaustive()
    }
}
