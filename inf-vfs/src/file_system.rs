use std::any::Any;
use std::ffi::OsString;
use std::io::{self, Read, Seek};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

/// A tree of files that infkit can read packages from.
///
/// Give one to [`Location::new`](crate::Location::new). Stores, includes, shipped files, IDT exports
/// and source lines are then all read through it. [`MemoryFiles`](crate::MemoryFiles) is one.
///
/// Paths are the one that the location was given, with names from [`list`](Self::list) or from a
/// package joined to it. They need only match exactly: infkit tries other letter cases itself.
///
/// # Errors
/// Each method fails as its counterpart in `std::fs` would.
pub trait FileSystem: Any + Send + Sync {
    /// What is at `path`, after following links.
    fn info(&self, path: &Path) -> io::Result<FileInfo>;

    /// Opens what [`info`](Self::info) called a file.
    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>>;

    /// The entries of a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>>;

    /// `path` without links, `.` and `..`, which tells whether a name leads out of its folder.
    /// Only a file system that has links needs to replace this.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(without_dots(path))
    }
}

/// An open file.
pub trait ReadSeek: Read + Seek + Send {}

impl<T: Read + Seek + Send> ReadSeek for T {}

/// What a name in a [`FileSystem`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileKind {
    /// A regular file.
    File,
    /// A folder.
    Folder,
    /// A symbolic link.
    Link,
    /// Anything else, such as a FIFO. It is never opened.
    Other,
}

/// The kind and size of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FileInfo {
    /// Its kind.
    pub kind: FileKind,
    /// Its size in bytes.
    pub size: u64,
    /// When it last changed. What is cached of an archive is dropped when this or its size changes.
    pub modified: Option<SystemTime>,
}

impl FileInfo {
    /// The size only matters for a [`FileKind::File`].
    pub fn new(kind: FileKind, size: u64) -> Self {
        Self { kind, size, modified: None }
    }
}

/// A name in a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FolderEntry {
    /// The name, without its folder.
    pub name: OsString,
    /// Its kind. A link is not followed.
    pub kind: FileKind,
}

impl FolderEntry {
    /// An entry called `name`.
    pub fn new(name: impl Into<OsString>, kind: FileKind) -> Self {
        Self { name: name.into(), kind }
    }
}

/// A `..` that leads above the start of `path` stays.
pub(crate) fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            other => plain.push(other),
        }
    }
    plain
}

/// Why something that is not a regular file cannot be read or replaced.
pub(crate) fn not_a_file(kind: FileKind) -> io::Error {
    match kind {
        FileKind::Folder => {
            io::Error::new(io::ErrorKind::IsADirectory, "this is a folder, not a file")
        }
        _ => io::Error::new(io::ErrorKind::InvalidInput, "this is not a regular file"),
    }
}
