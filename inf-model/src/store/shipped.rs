//! Finds and hashes the files that a package ships.

use std::path::PathBuf;

use inf_vfs::FileKind;

use crate::base::error::Error;
use crate::base::location::Location;
use crate::directives::copy_files::CopiedFile;

/// These methods need the feature `store`.
impl CopiedFile {
    /// The shipped file, looked for in any letter case under the folder of the INF that lists it.
    /// A file outside that folder is not found.
    ///
    /// With the feature `archive`, it opens as the bytes that Windows installs: a compressed file
    /// is expanded, and one that is not there by itself is taken from its [`cabinet`](Self::cabinet).
    /// If that cannot be done, opening it gives the reason.
    pub fn location(&self) -> Option<Location> {
        let folder = self.origin.location()?.parent()?;
        let stored = file_in(&folder, self.relative_path());
        #[cfg(feature = "archive")]
        let stored = match stored {
            Some(file)
                if self.flags.contains(crate::directives::copy_files::CopyFlags::NODECOMP) =>
            {
                Some(file)
            }
            Some(file) => Some(file.expanded()),
            None => folder.find_compressed(self.relative_path()).or_else(|| {
                let cabinet = self.cabinet.as_deref()?;
                // Windows also looks for a cabinet beside the INF.
                let mut places = [cabinet, crate::base::text::file_name(cabinet)].into_iter();
                places.find_map(|it| file_in(&folder, it))?.find_in_cabinet(self.relative_path())
            }),
        };
        stored.map(Location)
    }

    /// The shipped file as it lies on this machine's disk, if it does so under its source name.
    pub fn locate(&self) -> Option<PathBuf> {
        file_in(&self.origin.location()?.parent()?, self.relative_path())?.disk_path()
    }

    /// The SHA-256 of the file at its [`location`](Self::location), in lower-case hexadecimal.
    ///
    /// # Errors
    /// The file is there, but cannot be read.
    pub fn sha256(&self) -> Result<Option<String>, Error> {
        self.location().map(|file| file.sha256()).transpose()
    }

    fn relative_path(&self) -> &str {
        self.source.as_deref().unwrap_or(&self.source_name)
    }
}

fn file_in(folder: &Location, relative: &str) -> Option<inf_vfs::Location> {
    folder.0.find(relative).filter(|found| found.kind() == Some(FileKind::File))
}
