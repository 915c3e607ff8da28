use inf_model::Severity;
use inf_verify::{FileStatus, MismatchCause};

use super::rows::{at_row, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct UnlistedFile;

impl Rule for UnlistedFile {
    const ABOUT: About = About::new("unlisted-file", Severity::Error)
        .reason(
            "The package ships a file that its catalog does not vouch for. It was added or \
             replaced after signing, and Windows refuses the package.",
        )
        .fix("make the catalog again with every file in it, and sign it");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| row.status == FileStatus::NotInCatalog) {
            if matches!(row.cause, None | Some(MismatchCause::Unlisted)) {
                let detail = row.detail.as_deref().unwrap_or_default();
                at_row(
                    report,
                    file,
                    row,
                    format_args!("`{}` is not vouched for: {detail}", row.source),
                );
            }
        }
    }
}
