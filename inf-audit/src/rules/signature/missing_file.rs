use inf_model::Severity;
use inf_verify::FileStatus;

use super::rows::{at_row, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct MissingFile;

impl Rule for MissingFile {
    const ABOUT: About = About::new("missing-file", Severity::Error)
        .reason(
            "The INF lists a file that the package lacks or that cannot be read, so installing \
             fails and the file was not checked.",
        )
        .fix("add the file, or take it out of the INF");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| row.status == FileStatus::Missing) {
            let detail = row.detail.as_deref().unwrap_or_default();
            let needed = match &row.architectures[..] {
                [] => String::new(),
                architectures => format!(" for {}", architectures.join(", ")),
            };
            at_row(report, file, row, format_args!("`{}`{needed}: {detail}", row.source));
        }
    }
}
