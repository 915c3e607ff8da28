//! Gives each error its diagnostic code.

use inf_vfs::ArchiveFault;

use crate::base::codes::{
    BAD_MSI, DAMAGED_ARCHIVE, DUPLICATE_MEMBER, LIMIT_EXCEEDED, MISSING_CABINET, NOT_ONE_PACKAGE,
    UNREADABLE_FILE, UNSUPPORTED_ARCHIVE,
};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;

impl Error {
    /// The error as a diagnostic, for output that has one record for each input.
    pub fn to_diagnostic(&self) -> Diagnostic {
        match self {
            Self::Io { file, cause } => Diagnostic::for_file(&UNREADABLE_FILE, file, cause),
            Self::Limit { file, cause } => Diagnostic::for_file(&LIMIT_EXCEEDED, file, cause),
            Self::Msi { file, cause } => Diagnostic::for_file(&BAD_MSI, file, cause),
            Self::Archive { file, kind, cause } => {
                let code = match kind {
                    ArchiveFault::Unsupported => &UNSUPPORTED_ARCHIVE,
                    ArchiveFault::MissingPart => &MISSING_CABINET,
                    ArchiveFault::DuplicateName => &DUPLICATE_MEMBER,
                    ArchiveFault::NotOnePackage => &NOT_ONE_PACKAGE,
                    _ => &DAMAGED_ARCHIVE,
                };
                Diagnostic::for_file(code, file, cause)
            }
        }
    }
}
