//! Why an archive, or a file in one, cannot be read.

use std::io;
use std::sync::Arc;

/// A failure that can be stored and given again. It travels inside an [`io::Error`], and
/// `Fault::from` takes it out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// An error of the file system, and its message.
    #[error("{1}")]
    Io(io::ErrorKind, Arc<str>),
    /// A limit was passed. The number is the most that it allows.
    #[error("exceeds the {0:?} limit of {1}")]
    Limit(Limit, u64),
    /// An archive is at fault, and the message says how.
    #[error("{1}")]
    Archive(ArchiveFault, Arc<str>),
}

/// A bound on the work that one file may cause. An archive counts together with those in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes in a file that is read whole, or in the tables of an MSI database.
    FileSize,
    /// The number of archives within one another.
    ArchiveDepth,
    /// The files and folders in an archive.
    ArchiveMembers,
    /// The bytes that an archive expands to.
    ArchiveSize,
}

/// What is wrong with an archive. Each kind has its own diagnostic code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArchiveFault {
    /// Its format, compression or encryption is not one that infkit reads.
    Unsupported,
    /// It is corrupt or cut short.
    Damaged,
    /// A cabinet that belongs to it is not there.
    MissingPart,
    /// Several members have the same name.
    DuplicateName,
    /// One package was asked for, and it holds several, or none.
    NotOnePackage,
}

impl Fault {
    /// A fault of an archive.
    pub fn archive(kind: ArchiveFault, message: impl ToString) -> Self {
        Self::Archive(kind, message.to_string().into())
    }
}

/// An error for data that breaks its format.
#[cfg(feature = "msi")]
pub(crate) fn damaged(message: impl ToString) -> io::Error {
    Fault::archive(ArchiveFault::Damaged, message).into()
}

impl From<&io::Error> for Fault {
    fn from(error: &io::Error) -> Self {
        let inner = error.get_ref().and_then(|inner| inner.downcast_ref());
        inner.cloned().unwrap_or_else(|| Self::Io(error.kind(), error.to_string().into()))
    }
}

impl From<Fault> for io::Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Io(kind, message) => Self::new(kind, &*message),
            other => Self::new(io::ErrorKind::InvalidData, other),
        }
    }
}
