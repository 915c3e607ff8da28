//! Opens a file as an archive.

use std::io;
use std::iter::successors;
use std::sync::Arc;

use crate::archive::Archive;
use crate::bytes::budget::Budget;
use crate::bytes::buffers::Owner;
use crate::bytes::source::{Bytes, StoredFile};
use crate::fault::{Fault, Limit};
use crate::formats::format::Format;
use crate::formats::member::{Contents, Member, Purpose};
use crate::formats::names;
use crate::location::{ArchiveKey, Location};
use crate::options::Options;

/// These methods need the feature `archive`.
impl Location {
    /// The innermost archive that it is in.
    pub fn archive(&self) -> Option<&Archive> {
        Some(&self.inside.as_ref()?.0)
    }

    /// The kind of archive that this file is. A file that a user has named (`is_named`) is also
    /// checked for formats that a scan passes over in silence, such as programs.
    ///
    /// # Errors
    /// The start of the file cannot be read.
    pub fn archive_format(&self, is_named: bool) -> io::Result<Option<Format>> {
        Format::of(self.open()?, self.path(), is_named)
    }

    /// Opens this file as an archive, and gives its root. That is `None` for a compound file that
    /// is no readable MSI database.
    ///
    /// # Errors
    /// The archive is damaged, unsupported or over the budget. See [`Fault`].
    pub fn open_archive(&self, format: Format, budget: &Budget) -> io::Result<Option<Self>> {
        let Some(archive) = self.read_archive(format, budget)? else { return Ok(None) };
        // A package may name this cabinet later, and should then find what is known of it.
        if archive.is_large() {
            drop(self.cache.archives.get(self.key(&budget.options)?, || Ok(Some(archive.clone()))));
        }
        Ok(Some(self.root_of(archive)))
    }

    /// The root of the archive that this file is, which is opened once for each cache.
    pub(super) fn cached_root(&self, options: &Options) -> io::Result<Option<Self>> {
        let read = || {
            let Some(format) = self.archive_format(true)? else { return Ok(Ok(None)) };
            match self.read_archive(format, &Budget::new(options)) {
                // An error of the disk may pass, so it is not remembered.
                Err(cause) if matches!(Fault::from(&cause), Fault::Io(..)) => Err(cause),
                outcome => Ok(outcome.map_err(|cause| Fault::from(&cause))),
            }
        };
        let archive = self.cache.archives.try_get(self.key(options)?, read)??;
        Ok(archive.map(|archive| self.root_of(archive)))
    }

    fn key(&self, options: &Options) -> io::Result<ArchiveKey> {
        let Options { codepage, limits, .. } = *options;
        Ok((self.volume.clone(), self.path().to_owned(), self.info()?, codepage, limits))
    }

    fn read_archive(&self, format: Format, budget: &Budget) -> io::Result<Option<Arc<Archive>>> {
        let budget = &budget.using(&self.cache.buffers);
        let depth = successors(Some(self), |it| it.container()).count();
        budget.options.check(Limit::ArchiveDepth, depth as u64)?;
        if depth > 1 {
            budget.charge_nested()?;
        }
        let mut beside = |name: &str| self.parent()?.find(name)?.bytes().ok();
        let contents = format.read(self.bytes()?, &self.name(), &mut beside, budget)?;
        contents.map(|contents| Archive::new(self.path(), contents, budget)).transpose()
    }

    fn bytes(&self) -> io::Result<Bytes> {
        if let Some(outer) = self.archive() {
            return outer.bytes(self.path(), Purpose::Archive);
        }
        let (volume, path) = (self.volume.clone(), self.path().to_owned());
        let (open, size) = (Box::new(move || volume.files().open(&path)), self.file_size()?);
        Ok(Arc::new(StoredFile { open, size, owner: Owner::new(&self.cache.buffers) }))
    }

    pub(super) fn root_of(&self, archive: Arc<Archive>) -> Self {
        let mut root = self.with_path(archive.root.clone());
        root.inside = Some(Arc::new((archive, self.clone())));
        root
    }

    /// The one member, if this is the root of a compressed file.
    pub(super) fn only_member(&self) -> Option<Self> {
        self.archive().filter(|archive| archive.is_single)?;
        Some(self.join(self.list().ok()?.pop()?.name))
    }

    /// A place for the member `name` that this file should have given. Opening it fails with `cause`.
    pub(super) fn failed_member(&self, name: &str, cause: Fault) -> Option<Self> {
        let contents = Contents::single(names::file_name(name), Member::unreadable(cause));
        let archive =
            Archive::new(self.path(), contents, &Budget::new(&Options::default())).ok()?;
        self.root_of(archive).only_member()
    }

    /// A package's files are read under the limits of the archive that the package is in.
    pub(super) fn inherited_options(&self) -> Options {
        self.archive().map(|archive| archive.budget.options).unwrap_or_default()
    }
}
