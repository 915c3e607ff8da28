use std::io;

use inf_core::{Limit, LimitError, Options};
use inf_vfs::{ArchiveFault, Fault};

/// Each limit of `inf-vfs`, and the limit that users set it by.
pub(crate) const FILE_LIMITS: [(inf_vfs::Limit, Limit); 4] = [
    (inf_vfs::Limit::FileSize, Limit::FileSize),
    (inf_vfs::Limit::ArchiveDepth, Limit::ArchiveDepth),
    (inf_vfs::Limit::ArchiveMembers, Limit::ArchiveMembers),
    (inf_vfs::Limit::ArchiveSize, Limit::ArchiveSize),
];

/// Why a file gave no result at all. A file that is merely wrong gives a result and diagnostics.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read or written.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Io {
        /// The file or folder.
        file: String,
        /// What the operating system said.
        #[source]
        cause: io::Error,
    },
    /// The file is past a [`Limit`].
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Limit {
        /// The file.
        file: String,
        /// Which limit.
        cause: LimitError,
    },
    /// The file is not a readable MSI database or IDT export.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Msi {
        /// The file.
        file: String,
        /// What is wrong with it.
        cause: String,
    },
    /// An archive, or a file in one, cannot be read.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Archive {
        /// The archive, or the file in it.
        file: String,
        /// The kind of fault.
        kind: ArchiveFault,
        /// What is wrong with it.
        cause: String,
    },
}

impl Error {
    pub(crate) fn io(path: &std::path::Path, cause: io::Error) -> Self {
        let file = path.display().to_string();
        let passed = |theirs, max| {
            let &(_, limit) = FILE_LIMITS.iter().find(|pair| pair.0 == theirs)?;
            Options::new().limit(limit, max).limits().check(limit, u64::MAX).err()
        };
        match Fault::from(&cause) {
            Fault::Limit(limit, max) => match passed(limit, max) {
                Some(cause) => Self::Limit { file, cause },
                None => Self::Io { file, cause },
            },
            Fault::Archive(kind, cause) => Self::Archive { file, kind, cause: cause.to_string() },
            _ => Self::Io { file, cause },
        }
    }

    /// The error for a file that is past a limit, for callers that count their own work against one.
    pub fn limit(file: &str, cause: LimitError) -> Self {
        Self::Limit { file: file.to_owned(), cause }
    }
}
