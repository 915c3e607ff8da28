//! Drivers outside any package, which are judged by their own signatures.

use std::sync::Arc;

use inf_model::{Location, Target};

use super::checked::CheckedCatalog;
use super::plan::Shipped;
use super::row::Row;
use super::session::Session;
use super::signers;
use super::verdict::Verdict;
use crate::base::error::Error;
use crate::formats::pe::Headers;
use crate::results::Verification;
use crate::results::statuses::FileStatus;

/// Whether it is a PE file that is made for the kernel or named like a driver. Its name alone
/// decides if it cannot be read, so that this is reported.
pub(crate) fn is_driver(file: &Location, session: &Session) -> bool {
    let is_native = if file.is_sequential() {
        // Going back in a cabinet is costly, so what was read ahead is used.
        session.contents(file).ok().map(|it| it.image.as_ref().map(|image| image.is_native))
    } else {
        file.open().ok().map(|reader| Headers::read(reader).map(|it| it.is_native))
    };
    match is_native {
        Some(None) => false,
        Some(Some(true)) => true,
        _ => file.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("sys")),
    }
}

pub(crate) fn verify(
    file: &Location,
    target: &Target,
    session: &Session,
) -> Result<Verification, Error> {
    file.open()?;
    let contents = session.contents(file).map_err(|why| Error::unusable(file, why))?;
    let report = signers::describe(&contents.signatures, session.policy(), "the file");
    let stand_in = CheckedCatalog { report, listing: None, signatures: Vec::new() };
    let path = file.to_string();
    let row = Row {
        path: &path,
        shipped: &Shipped { source: file.name(), is_installed_as_sys: true, ..Shipped::default() },
        contents: Some(&contents),
        verdict: Verdict {
            status: FileStatus::Loose,
            catalog: Some(Arc::new(stand_in)),
            cause: None,
            detail: None,
        },
        flaw: None,
        target,
        session,
    };
    let note = "it was checked without an INF, so no catalog was looked for".to_owned();
    let files = vec![row.finish()];
    Ok(Verification::new(path, files, Vec::new(), vec![note]))
}
