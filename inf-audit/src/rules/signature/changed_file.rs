use inf_model::Severity;
use inf_verify::MismatchCause;

use super::rows::{at_row, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct ChangedFile;

impl Rule for ChangedFile {
    const ABOUT: About = About::new("changed-file", Severity::Error)
        .reason(
            "The file is not the one that its catalog lists, so Windows refuses the package. If \
             only its line ends or encoding differ, git or an editor converted it.",
        )
        .fix("restore the file as it was signed, or sign the package again");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file) {
            if row.cause.is_some_and(|cause| cause != MismatchCause::Unlisted) {
                let detail = row.detail.as_deref().unwrap_or_default();
                at_row(
                    report,
                    file,
                    row,
                    format_args!("`{}` was changed after signing: {detail}", row.source),
                );
            }
        }
    }
}
