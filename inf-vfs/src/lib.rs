//! Reads files from a disk, from memory and from archives in one way.
//!
//! A [`Location`] is a path in a [`FileSystem`]. Names are looked up as Windows would, in any
//! letter case, and a path such as `outer.zip!/inner.cab!/a.txt` leads into archives.
//!
//! ```
//! use inf_vfs::{Location, MemoryFiles};
//!
//! let root = Location::new(std::sync::Arc::new(MemoryFiles::new().file("x64/ACME.SYS", "MZ")), "");
//! assert_eq!(root.find(r"X64\acme.sys").unwrap().read(1024)?, b"MZ");
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! Nothing is shared by the whole process. A location shares one cache with all that are derived
//! from it, and a file is open only while it is being read.
//!
//! | Feature | Adds |
//! |---|---|
//! | `sha256` | `Location::sha256` |
//! | `msi` | `database`: compound files and the tables of MSI packages |
//! | `archive` | Both of those, and cabinets, ZIP files, compressed files and the files in MSI packages |
//! | `save` | `replace_file` |

#[cfg(feature = "archive")]
mod archive;
#[cfg(feature = "archive")]
mod bytes;
#[cfg(feature = "msi")]
pub mod database;
mod disk;
mod fault;
mod file_system;
#[cfg(feature = "archive")]
mod formats;
#[cfg(feature = "sha256")]
mod hash;
mod location;
mod lock;
mod memo;
mod memory;
#[cfg(feature = "archive")]
mod navigate;
mod options;
mod spelling;

#[cfg(feature = "save")]
pub use disk::replace_file;
pub use fault::{ArchiveFault, Fault, Limit};
pub use file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek};
pub use location::Location;
pub use memo::Memo;
pub use memory::MemoryFiles;
pub use options::Options;
#[cfg(feature = "archive")]
pub use {
    archive::Archive,
    bytes::budget::Budget,
    formats::format::{Format, has_archive_name, has_installer_name},
};
