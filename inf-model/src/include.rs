//! Where included files come from.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{fs, io};

use foldhash::HashMap;
use inf_core::{Caseless, Options};

use crate::text::file_name;
use crate::{Arch, Error, Inf};

/// A file that an `Include` entry asks for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct IncludeRequest<'a> {
    /// The file's name, without any folder. Letter case does not matter to Windows.
    pub name: &'a str,
    /// The architecture that is being resolved.
    pub arch: Arch,
    /// The options that the including file was read with.
    pub options: &'a Options,
}

/// A place to find included files. A `Vec<Inf>` is one, for files in memory.
///
/// ```
/// use inf_model::{Inf, Resolver, Target};
///
/// let base = Inf::from_bytes("BASE.INF", b"[Base]\nAddReg = R\n[R]\nHKLM,Software\\Acme")?;
/// let main = Inf::from_bytes("main.inf", b"[DefaultInstall]\nInclude = base.inf\nNeeds = Base")?;
/// let package = Resolver::new(Target::default()).include_source(vec![base]).resolve(&main)?;
/// assert_eq!(package.installs[0].registry[0].origin.to_string(), "BASE.INF:4");
/// # Ok::<(), inf_model::Error>(())
/// ```
pub trait IncludeSource: Send + Sync {
    /// The file, or `None` if this source does not have it.
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error>;
}

impl IncludeSource for Vec<Inf> {
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        Ok(self
            .iter()
            .find(|inf| Caseless(file_name(inf.name())) == Caseless(request.name))
            .cloned())
    }
}

type Listing = HashMap<Caseless<String>, Vec<OsString>>;

/// Computes each value once, without holding up threads that want another.
pub(crate) struct Memo<K, V>(Mutex<HashMap<K, Arc<Mutex<Option<V>>>>>);

impl<K: Eq + std::hash::Hash, V: Clone> Memo<K, V> {
    pub(crate) fn get_or_try<E>(
        &self,
        key: K,
        compute: impl FnOnce() -> Result<V, E>,
    ) -> Result<V, E> {
        let slot =
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default().clone();
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(value) => Ok(value.clone()),
            None => Ok(slot.insert(compute()?).clone()),
        }
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

/// Lists each folder once and parses each included file once.
#[derive(Default)]
pub(crate) struct DiskCache {
    listings: Memo<PathBuf, Arc<Listing>>,
    files: Memo<(PathBuf, Options), Inf>,
}

impl DiskCache {
    pub(crate) fn open(&self, path: &Path, options: &Options) -> Result<Inf, Error> {
        self.files.get_or_try((path.to_owned(), *options), || Inf::open_with(path, options))
    }

    /// Finds the name among the folder's own entries, so that no name can lead out of it.
    pub(crate) fn find_in(
        &self,
        folder: &Path,
        request: &IncludeRequest<'_>,
    ) -> Result<Option<Inf>, Error> {
        let readable = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let listing = self.listings.get_or_try(folder.to_owned(), || list(readable).map(Arc::new));
        let listing = listing.map_err(|cause| Error::io(readable, cause))?;
        let Some(spellings) = listing.get(&Caseless(request.name.to_owned())) else {
            return Ok(None);
        };
        let exact = spellings.iter().find(|spelling| *spelling == request.name);
        let path = folder.join(exact.unwrap_or(&spellings[0]));
        if path.is_symlink() {
            check_stays_in(readable, &path)?;
        }
        self.open(&path, request.options).map(Some)
    }
}

fn list(folder: &Path) -> io::Result<Listing> {
    let mut names = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.file_name()))
        .collect::<io::Result<Vec<_>>>()?;
    names.sort();
    let mut listing = Listing::default();
    for name in names {
        listing.entry(Caseless(name.to_string_lossy().into_owned())).or_default().push(name);
    }
    Ok(listing)
}

/// Fails if links lead `path` out of `folder`.
pub(crate) fn check_stays_in(folder: &Path, path: &Path) -> Result<(), Error> {
    let check = || match path.canonicalize()?.starts_with(folder.canonicalize()?) {
        true => Ok(()),
        false => Err(io::Error::other("this is a link that leads out of its folder")),
    };
    check().map_err(|cause| Error::io(path, cause))
}
