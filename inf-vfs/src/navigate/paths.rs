//! Finds the members of archives: by their paths, or all in the order that is cheapest to read.

use std::io;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::archive::not_found;
use crate::fault::{ArchiveFault, Fault};
use crate::file_system::FileKind;
use crate::formats::format::is_always_read;
use crate::location::Location;
use crate::options::Options;

/// These methods need the feature `archive`.
impl Location {
    pub(crate) fn enter_archives(&self, options: &Options) -> io::Result<Self> {
        if !self.path().as_os_str().as_encoded_bytes().contains(&b'!') || self.kind().is_some() {
            return Ok(self.clone());
        }
        let (mut here, mut is_inside) = (self.with_path(PathBuf::new()), false);
        for name in self.path() {
            let step = |name: &Path| match name.to_str().filter(|_| is_inside) {
                Some(name) => here.child(name),
                None => Some(here.join(name)).filter(|there| there.kind().is_some()),
            };
            let container = || step(name.to_str()?.strip_suffix('!')?.as_ref());
            here = match step(name.as_ref()).ok_or_else(container) {
                Ok(there) => there,
                Err(Some(file)) if file.kind() == Some(FileKind::File) => {
                    is_inside = true;
                    let message = "what comes before the `!` is not an archive";
                    let no_archive = || io::Error::new(io::ErrorKind::NotADirectory, message);
                    file.cached_root(options)?.ok_or_else(no_archive)?
                }
                Err(_) if is_inside => return Err(not_found()),
                Err(_) => here.join(name),
            };
        }
        Ok(if is_inside { here } else { self.clone() })
    }

    /// The file at `relative` in this cabinet, which may hold it with fewer of its folders or with
    /// none. If the cabinet cannot be read, opening the result gives the reason.
    pub fn find_in_cabinet(&self, relative: &str) -> Option<Self> {
        let root = match self.cached_root(&self.inherited_options()) {
            Ok(root) => root?,
            Err(cause) => return self.failed_member(relative, Fault::from(&cause)),
        };
        let starts =
            [0].into_iter().chain(relative.match_indices(['\\', '/']).map(|(at, _)| at + 1));
        let mut found = starts.filter_map(|at| root.find(&relative[at..]));
        found.find(|file| file.kind() == Some(FileKind::File)).or_else(|| {
            let mut faults = root.archive_problems().map(|(_, fault)| fault);
            let missing =
                faults.find(|it| matches!(it, Fault::Archive(ArchiveFault::MissingPart, _)));
            self.failed_member(relative, missing?.clone())
        })
    }

    /// The files that make up the innermost archive that it is in. A split cabinet has several.
    pub fn archive_files(&self) -> Vec<Self> {
        let Some((archive, container)) = self.inside.as_deref() else { return Vec::new() };
        let parts = archive.parts.iter().filter_map(|name| container.parent()?.find(name));
        [container.clone()].into_iter().chain(parts).collect()
    }

    /// What is wrong at or under this place in an archive, and where, as far as reading a member
    /// would not tell.
    pub fn archive_problems(&self) -> impl Iterator<Item = (Self, &Fault)> {
        self.inside.as_deref().into_iter().flat_map(move |(archive, container)| {
            archive.problems.iter().filter_map(move |(below, fault)| {
                let path =
                    Some(archive.root.join(below)).filter(|it| it.starts_with(self.path()))?;
                Some((
                    if below.is_empty() { container.clone() } else { self.with_path(path) },
                    fault,
                ))
            })
        })
    }

    /// The files under `folders` in stored order. Each comes once, even if the folders overlap.
    pub fn files_in_stored_order(folders: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let (mut pending, mut seen, mut files) =
            (Vec::from_iter(folders), HashSet::default(), vec![]);
        while let Some(folder) = pending.pop() {
            let entries = seen.insert(folder.to_string()).then(|| folder.list().ok()).flatten();
            for entry in entries.unwrap_or_default() {
                let list = if entry.kind == FileKind::Folder { &mut pending } else { &mut files };
                list.push(folder.join(&entry.name));
            }
        }
        files.sort_by_cached_key(Self::stored_order);
        files
    }

    /// Reads the descriptions and catalogs under this folder now, if its archive lies in a cabinet
    /// that would be costly to go back in later.
    pub fn keep_descriptions(&self) {
        const LARGEST: u64 = 4 << 20;
        let Some((archive, _)) = self.inside.as_deref().filter(|it| it.1.is_sequential()) else {
            return;
        };
        for file in Self::files_in_stored_order([self.clone()]) {
            // A file that cannot be read is left out, so that its error comes when it is asked for.
            if is_always_read(file.path())
                && let (Some(position), Ok(bytes)) =
                    (archive.position(file.path()), file.read(LARGEST))
            {
                archive.keep(position, &bytes);
            }
        }
    }
}
