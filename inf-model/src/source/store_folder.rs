//! The names that Windows gives to package folders in its driver store.

use std::path::Path;

use crate::base::target::Arch;
use crate::base::text::{file_name, strip_suffix};

/// The name of the folder that `file` is in, if that is a package folder in a driver store.
pub(crate) fn store_folder_of(file: &Path) -> Option<&str> {
    let folder = file.parent()?;
    let name = folder.file_name()?.to_str()?;
    let is_in_repository = (folder.parent().and_then(Path::file_name))
        .is_some_and(|parent| parent.eq_ignore_ascii_case("FileRepository"));
    (is_in_repository || store_folder_arch(name).is_some()).then_some(name)
}

/// The architecture in a store folder's name, such as `acme.inf_amd64_0123456789abcdef`.
pub(crate) fn store_folder_arch(name: &str) -> Option<Arch> {
    let name = name.to_ascii_lowercase();
    let (_, tail) = name.rsplit_once(".inf_")?;
    tail.split_once('_')?.0.parse().ok()
}

/// The name that the folder of the package `file` would get, with `*` in place of the hash.
pub(crate) fn unhashed_store_folder(file: &str, arch: Arch) -> String {
    let name = file_name(file).to_lowercase();
    let stem = strip_suffix(&name, ".inx").or(strip_suffix(&name, ".inf"));
    format!("{}.inf_{arch}_*", stem.unwrap_or(&name))
}
