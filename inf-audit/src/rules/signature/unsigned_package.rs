use inf_model::Severity;
use inf_verify::{FileStatus, SignatureStatus};

use super::rows::{at_catalog, catalogs, files};
use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(crate) struct UnsignedPackage;

impl Rule for UnsignedPackage {
    const ABOUT: About = About::new("unsigned-package", Severity::Error)
        .reason(
            "Without a signed catalog, nothing tells who made the package or whether it was \
             changed, and 64-bit Windows refuses it.",
        )
        .fix("name a catalog in CatalogFile, sign it, and ship it beside the INF");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for catalog in catalogs(file) {
            if catalog.path.is_none() || catalog.signature == Some(SignatureStatus::Unsigned) {
                at_catalog(report, file, catalog);
            }
        }
        let lacks_catalog = files(file).iter().any(|row| row.status == FileStatus::NoCatalog);
        if lacks_catalog && catalogs(file).iter().all(|catalog| catalog.path.is_some()) {
            report.at_version(file.inf(), "CatalogFile", "the INF names no catalog");
        }
    }
}
