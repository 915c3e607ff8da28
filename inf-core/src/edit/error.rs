use crate::edit::path::EntryPath;
use crate::encoding::Encoding;
use crate::limits::LimitError;

/// Why an [`Edit`](crate::Edit) could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The section does not exist.
    #[error("there is no section [{0}]")]
    NoSection(String),
    /// A section of that name exists already.
    #[error("the section [{0}] exists already")]
    SectionExists(String),
    /// The entry does not exist.
    #[error("there is no entry {0}")]
    NoEntry(EntryPath),
    /// The entry has no field at that index.
    #[error("the entry has no field {0}; fields count from 0")]
    NoField(usize),
    /// An entry cannot lose its last field.
    #[error("an entry keeps at least one field; remove the entry instead")]
    OnlyField,
    /// INF syntax cannot express the text.
    #[error("{text:?} cannot be written: {reason}")]
    #[non_exhaustive]
    Unwritable {
        /// The start of the text.
        text: String,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// The file's encoding cannot hold the text.
    #[error(
        "the file is {encoding}, which cannot hold {text:?}; name its code page with --codepage, or save it as UTF-16LE"
    )]
    #[non_exhaustive]
    Unencodable {
        /// The new text.
        text: String,
        /// The file's encoding.
        encoding: Encoding,
    },
    /// Undecodable bytes would merge with the new text.
    #[error("the file has undecodable bytes next to the edit, which would change their meaning")]
    DamagedText,
    /// The edited file would be past a limit.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The file is binary, or its lines cannot be told apart, so an edit would only damage it.
    /// `inf_model::Inf::edit` gives this; a bare [`Document`](crate::Document) is edited whatever it holds.
    #[error("{0}")]
    NotText(String),
}
