use inf_model::Severity;
use inf_verify::SignatureStatus;

use super::rows::{at_catalog, catalogs};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct UntrustedSigner;

impl Rule for UntrustedSigner {
    const ABOUT: About = About::new("untrusted-signer", Severity::Error)
        .reason(
            "The catalog's signature holds, but no valid chain leads from its signer to a \
             certificate given with --trust. Anyone can sign under any name.",
        )
        .fix("check where the package came from, or add its root to --trust");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file) {
            if catalog.signature == Some(SignatureStatus::Valid) && catalog.trusted == Some(false) {
                at_catalog(report, file, catalog);
            }
        }
    }
}
