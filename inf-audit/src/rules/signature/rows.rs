//! What the rules of this topic go through, and where they report it.

use std::fmt::Display;

use inf_verify::{Catalog, VerifiedFile};

use crate::facts::file::FileFacts;
use crate::sink::{Draft, FindingSink};

pub(super) fn files<'f>(file: &'f FileFacts<'_>) -> &'f [VerifiedFile] {
    file.verification().map_or(&[], |verification| &verification.files)
}

pub(super) fn catalogs<'f>(file: &'f FileFacts<'_>) -> &'f [Catalog] {
    file.verification().map_or(&[], |verification| &verification.catalogs)
}

/// Reports the line that copies a file, or `CatalogFile` for the INF itself.
pub(super) fn at_row<'r>(
    report: &'r mut FindingSink,
    file: &FileFacts<'_>,
    row: &VerifiedFile,
    message: impl Display,
) -> &'r mut Draft {
    let inf = file.inf();
    let draft = match row.line {
        Some(line) => report.at_line(inf, line, message),
        None => report.at_version(inf, "CatalogFile", message),
    };
    draft.subject(format_args!("{}\0{}", row.source, row.cause.map_or("", |cause| cause.name())))
}

pub(super) fn at_catalog(report: &mut FindingSink, file: &FileFacts<'_>, catalog: &Catalog) {
    let detail = catalog.detail.as_deref().unwrap_or_default();
    report
        .at_version(file.inf(), "CatalogFile", format_args!("`{}`: {detail}", catalog.name))
        .subject(format_args!(
            "{}\0{}",
            catalog.name,
            catalog.signer.as_deref().unwrap_or_default()
        ));
}
