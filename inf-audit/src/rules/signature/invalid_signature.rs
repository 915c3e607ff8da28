use inf_model::Severity;
use inf_verify::SignatureStatus::{Invalid, Unsupported};

use super::rows::{at_catalog, at_row, catalogs, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct InvalidSignature;

impl Rule for InvalidSignature {
    const ABOUT: About = About::new("invalid-signature", Severity::Error)
        .reason(
            "A catalog that cannot be read, or whose signature does not hold or is too weak, \
             vouches for nothing. A binary's own signature matters less, and is a warning: \
             Windows goes by the catalog for all but boot drivers.",
        )
        .fix("get the package again from its publisher, or sign it again");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file).iter().filter(|catalog| catalog.path.is_some()) {
            if matches!(catalog.signature, None | Some(Invalid | Unsupported)) {
                at_catalog(report, file, catalog);
            }
        }
        for row in files(file).iter().filter(|row| row.embedded_signature == Some(Invalid)) {
            let message = format!("the signature that is embedded in `{}` is invalid", row.source);
            at_row(report, file, row, message).severity(Severity::Warning);
        }
    }
}
