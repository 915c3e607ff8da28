//! The files that a page must not be written over.

use std::io::Read;
use std::iter;

use inf_model::{FileKind, Location};

/// Whether `output` is one of `inputs` or holds one, or may be a file that one of them ships.
pub(crate) fn would_overwrite(inputs: &[Location], output: &Location) -> bool {
    let Some(info) = output.info().ok().filter(|it| it.kind == FileKind::File) else {
        return false;
    };
    let may_be_shipped = info.size > 0 && !is_page(output);
    let is_beside = |input| folder_of(input).is_some_and(|folder| output.is_stored_in(&folder));
    inputs.iter().any(|input| input.is_stored_in(output) || (may_be_shipped && is_beside(input)))
}

fn is_page(file: &Location) -> bool {
    let doctype = maud::DOCTYPE.0.as_bytes();
    let mut start = vec![0; doctype.len()];
    let extension = file.path().extension().unwrap_or_default().to_ascii_lowercase();
    matches!(extension.to_str(), Some("html" | "htm"))
        || file.open().is_ok_and(|mut it| it.read_exact(&mut start).is_ok() && start == doctype)
}

/// The folder on disk that `input` is, or is in.
fn folder_of(input: &Location) -> Option<Location> {
    iter::successors(Some(input.clone()), Location::parent)
        .take_while(|it| it.disk_path().is_some())
        .find(|it| it.info().is_ok_and(|info| info.kind == FileKind::Folder))
}
