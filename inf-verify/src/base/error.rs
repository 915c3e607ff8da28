use std::fmt;

use inf_model::Diagnostic;

/// Why there is no result at all. A package that is merely changed or unsigned gives a result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be opened, or an INF is past a limit.
    #[error(transparent)]
    Input(#[from] inf_model::Error),
    /// A file of certificates, a block list or an INF cannot be used.
    #[error("{file}: {cause}")]
    #[non_exhaustive]
    Unusable {
        /// The file.
        file: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The file is an MSI package or IDT export, which has no catalog. A store yields the driver
    /// packages in it by themselves.
    #[error("{file}: an MSI package itself is not verified, only the driver packages in it")]
    #[non_exhaustive]
    NotInf {
        /// The file.
        file: String,
    },
    /// A scan has met a file of another known format, such as `autorun.inf`. That is no failure.
    #[error("{file}: this is no driver INF, and is not verified")]
    #[non_exhaustive]
    OtherFormat {
        /// The file.
        file: String,
    },
}

impl Error {
    /// The error as a diagnostic, for output that lists the files that failed.
    pub fn to_diagnostic(&self) -> Diagnostic {
        match self {
            Self::Input(error) => error.to_diagnostic(),
            Self::Unusable { file, cause } => unreadable(file, cause),
            Self::NotInf { file } | Self::OtherFormat { file } => {
                unreadable(file, "it is no driver INF")
            }
        }
    }

    pub(crate) fn unusable(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::Unusable { file: file.to_string(), cause: cause.to_string() }
    }
}

pub(crate) fn unreadable(file: &str, why: impl fmt::Display) -> Diagnostic {
    let code = inf_model::codes().find(|code| code.name == "unreadable-file");
    Diagnostic::for_file(code.expect("the model declares this code"), file, why)
}

/// Why a signature does not hold.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Fault {
    /// It is wrong: something was changed or forged.
    #[error("{0}")]
    Invalid(String),
    /// It cannot be judged.
    #[error("{0}")]
    Unsupported(String),
}

impl Fault {
    pub(crate) fn invalid(why: &str) -> Self {
        Self::Invalid(why.to_owned())
    }
}

impl From<Malformed> for Fault {
    fn from(cause: Malformed) -> Self {
        Self::Invalid(cause.to_string())
    }
}

/// Bytes that are not what the format has in their place. It names that part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} is malformed")]
pub(crate) struct Malformed(pub(crate) &'static str);
