use inf_model::Severity;

use super::rows::{at_row, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct WrongArchitecture;

impl Rule for WrongArchitecture {
    const ABOUT: About = About::new("wrong-architecture", Severity::Error)
        .reason(
            "The kernel loads only drivers that are built for its own architecture, so the device \
             does not start. It is a warning if the driver fits another architecture that the INF \
             declares.",
        )
        .fix("ship a driver for each architecture, or declare only those that have one");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for row in files(file).iter().filter(|row| !row.wrong_architectures.is_empty()) {
            let (own, wanted) =
                (row.machine.as_deref().unwrap_or_default(), row.wrong_architectures.join(", "));
            let message =
                format!("`{}` is built for {own}, but is installed on {wanted}", row.source);
            let severity =
                if row.fits_no_architecture() { Severity::Error } else { Severity::Warning };
            at_row(report, file, row, message).severity(severity);
        }
    }
}
