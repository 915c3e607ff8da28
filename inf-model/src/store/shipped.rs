//! Finds and hashes the files that a package ships.

use std::path::PathBuf;

use crate::base::error::Error;
use crate::directives::copy_files::CopiedFile;
#[cfg(feature = "archive")]
use crate::directives::copy_files::CopyFlags;
#[cfg(feature = "archive")]
use crate::files::archive::{expansion, mounted::Archive, paths};
use crate::files::file_system::FileKind;
use crate::files::hash::sha256;
use crate::files::location::Location;

impl CopiedFile {
    /// The shipped file, looked for in any letter case under the folder of the INF that lists it.
    /// A file outside that folder is not found.
    ///
    /// With the feature `archive`, it opens as the bytes that Windows installs: a compressed file
    /// is expanded, and one that is not there by itself is taken from its [`cabinet`](Self::cabinet).
    /// If that cannot be done, opening it gives the reason.
    pub fn location(&self) -> Option<Location> {
        self.find(false)
    }

    #[cfg_attr(not(feature = "archive"), expect(unused_variables))]
    fn find(&self, is_for_hash: bool) -> Option<Location> {
        let folder = self.origin.location()?.parent()?;
        let stored = file_in(&folder, self.relative_path());
        #[cfg(feature = "archive")]
        let stored = match stored {
            Some(file) if self.flags.contains(CopyFlags::NODECOMP) => Some(file),
            Some(file) => {
                if is_for_hash && let Some(archive) = Archive::around(&file) {
                    archive.hash_before_looking(file.path());
                }
                Some(expansion::expanded(file))
            }
            None => expansion::find_compressed(&folder, self.relative_path()).or_else(|| {
                let cabinet = self.cabinet.as_deref()?;
                // Windows also looks for a cabinet beside the INF.
                let mut places = [cabinet, crate::base::text::file_name(cabinet)].into_iter();
                let cabinet = places.find_map(|place| file_in(&folder, place))?;
                paths::find_in_cabinet(&cabinet, self.relative_path())
            }),
        };
        stored
    }

    /// The shipped file as it lies on this machine's disk, if it does so under its source name.
    pub fn locate(&self) -> Option<PathBuf> {
        file_in(&self.origin.location()?.parent()?, self.relative_path())?.disk_path()
    }

    /// The SHA-256 of the file at its [`location`](Self::location), in lower-case hexadecimal.
    pub fn sha256(&self) -> Result<Option<String>, Error> {
        self.find(true).map(|file| file.sha256()).transpose()
    }

    fn relative_path(&self) -> &str {
        self.source.as_deref().unwrap_or(&self.source_name)
    }
}

impl Location {
    /// The SHA-256 of a regular file, in lower-case hexadecimal. An archive remembers those of its
    /// members.
    pub fn sha256(&self) -> Result<String, Error> {
        #[cfg(feature = "archive")]
        if let Some(archive) = Archive::around(self) {
            return archive.sha256(self.path()).map_err(|cause| self.error(cause));
        }
        sha256(self)
    }

    /// Whether it is `file`, or is inside that archive or folder. Ask this before writing `file`.
    pub fn is_stored_in(&self, file: &Self) -> bool {
        #[cfg(feature = "archive")]
        if let Some(archive) = Archive::around(self) {
            return archive
                .parts
                .iter()
                .chain([&archive.container])
                .any(|it| it.is_stored_in(file));
        }
        let Ok(file) = file.real() else { return false };
        let archives = self.path().ancestors().filter_map(|it| it.to_str()?.strip_suffix('!'));
        let mut paths = archives.map(PathBuf::from).chain([self.path().to_owned()]);
        paths.any(|path| {
            self.with_path(path).real().is_ok_and(|it| it.path().starts_with(file.path()))
        })
    }
}

fn file_in(folder: &Location, relative: &str) -> Option<Location> {
    folder.find_stored(relative).filter(|found| found.kind() == Some(FileKind::File))
}
