//! Recognises the folders of a Windows installation, whatever their letter case.

use inf_vfs::{FileKind, Location};

fn subfolder(folder: &Location, names: &[&str]) -> Option<Location> {
    let is_folder = |child: &Location| child.kind() == Some(FileKind::Folder);
    names.iter().try_fold(folder.clone(), |folder, name| folder.child(name).filter(is_folder))
}

/// A `Windows` folder.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Image {
    pub(super) inf: Option<Location>,
    pub(super) repository: Option<Location>,
    pub(super) installer: Option<Location>,
    /// This is false for a vendor's folder that merely has `Windows/INF` in it.
    pub(super) is_installation: bool,
}

impl Image {
    fn at(windows: &Location) -> Option<Self> {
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
    pub(super) fn under(root: &Location) -> Option<Self> {
        let nested = subfolder(root, &["Windows"]).and_then(|windows| Self::at(&windows));
        nested.or_else(|| Self::at(root).filter(|image| image.is_installation))
    }

    /// The image whose driver store or INF folder holds `path`.
    pub(super) fn around(path: &Location) -> Option<Self> {
        let windows_above = |path: &Location| {
            let is_marker =
                |it: &Location| matches!(&*it.name().to_ascii_lowercase(), "system32" | "inf");
            let ancestors = std::iter::successors(Some(path.clone()), Location::parent);
            let mut candidates =
                ancestors.filter(is_marker).filter_map(|marker| Self::at(&marker.parent()?));
            candidates.find(|image| image.is_installation)
        };
        windows_above(path).or_else(|| windows_above(&path.real().ok()?))
    }
}
