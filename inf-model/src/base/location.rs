//! `inf-vfs`'s locations, with this crate's errors and options.

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use inf_core::{Encoding, Limit, Limits, Options};
use inf_vfs::{FileInfo, FileSystem, FolderEntry, ReadSeek};

use crate::base::error::{Error, FILE_LIMITS};

/// Which file or folder is meant: a path, and the [`FileSystem`] that it is in.
///
/// It displays as the name that results show. That name is never used to open anything, so a
/// location works whatever bytes its path has, and after the working folder has changed. It
/// dereferences to an [`inf_vfs::Location`], which has more methods.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Location(pub(crate) inf_vfs::Location);

impl Location {
    /// A path on this machine. A relative one starts from the working folder of this moment.
    pub fn on_disk(path: impl AsRef<Path>) -> Self {
        Self(inf_vfs::Location::on_disk(path))
    }

    /// A path in another file system.
    pub fn new(files: Arc<dyn FileSystem>, path: impl Into<PathBuf>) -> Self {
        Self(inf_vfs::Location::new(files, path))
    }

    /// The path, as it was given, but on Windows with backslashes only.
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// A path that opens it now, if it is on this machine's disk.
    pub fn disk_path(&self) -> Option<PathBuf> {
        self.0.disk_path()
    }

    /// The folder that it is in. For `disk/a.in_!/a.inf` that is `disk`.
    pub fn parent(&self) -> Option<Self> {
        self.0.parent().map(Self)
    }

    /// The entry of this folder that has exactly this name.
    #[must_use]
    pub fn join(&self, name: impl AsRef<Path>) -> Self {
        Self(self.0.join(name))
    }

    /// What a package in this folder means by `relative`, such as `amd64\acme.sys`: it is looked
    /// for in any letter case, and neither `..` nor a link leads out of the folder.
    ///
    /// With the feature `archive`, a compressed `acme.sy_` stands in for a missing file, and opens
    /// as its expanded bytes.
    pub fn find(&self, relative: &str) -> Option<Self> {
        let found = self.0.find(relative);
        #[cfg(feature = "archive")]
        let found = found.or_else(|| self.find_compressed(relative));
        found.map(Self)
    }

    /// What a path such as `outer.zip!/inner.cab!/a.inf` leads to, with the feature `archive`.
    /// Any other location stays as it is. Functions that take a path do this themselves.
    ///
    /// # Errors
    /// An archive on the way cannot be opened, or lacks the next name.
    pub fn enter(&self, options: &Options) -> Result<Self, Error> {
        self.0.enter(&file_options(options)).map(Self).map_err(|cause| self.error(cause))
    }

    /// Its kind and size, after following links.
    ///
    /// # Errors
    /// Nothing is there, or it cannot be examined.
    pub fn info(&self) -> Result<FileInfo, Error> {
        self.0.info().map_err(|cause| self.error(cause))
    }

    /// Opens a regular file.
    ///
    /// # Errors
    /// It is no regular file, or cannot be opened.
    pub fn open(&self) -> Result<Box<dyn ReadSeek>, Error> {
        self.0.open().map_err(|cause| self.error(cause))
    }

    /// The entries of a folder, by name.
    ///
    /// # Errors
    /// It is no folder, or cannot be listed.
    pub fn list(&self) -> Result<Vec<FolderEntry>, Error> {
        self.0.list().map_err(|cause| self.error(cause))
    }

    /// The bytes of a regular file.
    ///
    /// # Errors
    /// It cannot be read, or is past the `file-size` limit.
    pub fn read(&self, limits: &Limits) -> Result<Vec<u8>, Error> {
        self.0.read(limits.get(Limit::FileSize)).map_err(|cause| self.error(cause))
    }

    /// The SHA-256 of a regular file, in lower-case hexadecimal. This needs the feature `store`.
    ///
    /// # Errors
    /// The file cannot be read.
    #[cfg(feature = "store")]
    pub fn sha256(&self) -> Result<String, Error> {
        self.0.sha256().map_err(|cause| self.error(cause))
    }

    /// Whether it is `file`, or is inside that archive or folder. Ask this before writing `file`.
    pub fn is_stored_in(&self, file: &Self) -> bool {
        self.0.is_stored_in(file)
    }

    pub(crate) fn error(&self, cause: io::Error) -> Error {
        Error::io(self.path(), cause)
    }
}

/// The part of `options` that applies to archives and MSI databases.
pub(crate) fn file_options(options: &Options) -> inf_vfs::Options {
    fn page_of(bytes: &[u8], options: &Options) -> Option<u32> {
        match inf_core::decode(bytes, options).encoding {
            Encoding::CodePage(page) => Some(page.number()),
            Encoding::Ascii => None,
            _ => Some(65001),
        }
    }
    let mut own = inf_vfs::Options::default();
    own.codepage = page_of(b"", options);
    own.guess_codepage = |bytes| page_of(bytes, &Options::new()).unwrap_or(1252);
    FILE_LIMITS
        .iter()
        .fold(own, |own, &(theirs, ours)| own.limit(theirs, options.limits().get(ours)))
}

impl From<inf_vfs::Location> for Location {
    fn from(location: inf_vfs::Location) -> Self {
        Self(location)
    }
}

impl Deref for Location {
    type Target = inf_vfs::Location;

    fn deref(&self) -> &inf_vfs::Location {
        &self.0
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
