//! Recognises the folders of a Windows installation, whatever their letter case.

use std::fs;
use std::path::{Path, PathBuf};

use inf_core::Caseless;

/// The entry of `folder` that is called `name` in some letter case.
pub(super) fn child(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let names = fs::read_dir(folder.join(".")).ok()?.flatten().map(|entry| entry.file_name());
    let found = names.filter(|own| Caseless(own.to_string_lossy()) == Caseless(name)).min()?;
    Some(folder.join(found))
}

fn subfolder(folder: &Path, names: &[&str]) -> Option<PathBuf> {
    let step = |folder: PathBuf, name: &&str| child(&folder, name).filter(|path| path.is_dir());
    names.iter().try_fold(folder.to_owned(), step)
}

/// A `Windows` folder.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Image {
    pub(super) inf: Option<PathBuf>,
    pub(super) repository: Option<PathBuf>,
    pub(super) installer: Option<PathBuf>,
    /// False for a vendor's folder that merely has `Windows/INF` in it.
    pub(super) is_installation: bool,
}

impl Image {
    fn at(windows: &Path) -> Option<Self> {
        let inf = subfolder(windows, &["INF"]);
        let repository = subfolder(windows, &["System32", "DriverStore", "FileRepository"]);
        let is_installation =
            repository.is_some() || subfolder(windows, &["System32", "config"]).is_some();
        let installer = subfolder(windows, &["Installer"]);
        (inf.is_some() || repository.is_some()).then_some(Self {
            inf,
            repository,
            installer,
            is_installation,
        })
    }

    /// The image that `root` is the root or the `Windows` folder of.
    pub(super) fn under(root: &Path) -> Option<Self> {
        let nested = subfolder(root, &["Windows"]).and_then(|windows| Self::at(&windows));
        nested.or_else(|| Self::at(root).filter(|image| image.is_installation))
    }

    /// The image whose driver store or INF folder holds `path`.
    pub(super) fn around(path: &Path) -> Option<Self> {
        let windows_above = |path: &Path| {
            let is_marker = |folder: &&Path| {
                folder.file_name().is_some_and(|name| {
                    name.eq_ignore_ascii_case("System32") || name.eq_ignore_ascii_case("INF")
                })
            };
            let mut candidates =
                path.ancestors().filter(is_marker).filter_map(|marker| Self::at(marker.parent()?));
            candidates.find(|image| image.is_installation)
        };
        windows_above(path).or_else(|| windows_above(&path.canonicalize().ok()?))
    }
}
