//! Writes a report to the file that the user named.

use std::io;
use std::path::{Path, PathBuf};

use inf_report::HtmlReport;

/// Why a report was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// The path is one of the report's inputs; see [`HtmlReport::would_overwrite`].
    #[error("would overwrite {}, which is among the inputs", .0.display())]
    WouldOverwrite(PathBuf),
    /// The report has no packages, so its page would look like a clean result.
    #[error("there is no package to report on")]
    NoPackages,
    /// The file could not be written.
    #[error("cannot write {}: {source}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
}

/// Writes a report's page to `path`.
///
/// # Errors
///
/// Fails if that would overwrite an input, if the report is empty, or if the file cannot be written.
pub fn save_report(report: &HtmlReport, path: impl AsRef<Path>) -> Result<(), SaveError> {
    let path = path.as_ref().to_owned();
    if report.would_overwrite(&path) {
        return Err(SaveError::WouldOverwrite(path));
    }
    if report.packages == 0 {
        return Err(SaveError::NoPackages);
    }
    inf_vfs::replace_file(&path, report.html.as_bytes())
        .map_err(|source| SaveError::Io { path, source })
}
