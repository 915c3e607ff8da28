use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use crate::file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek, without_dots};

/// Files in memory. A folder exists if a file is under it.
///
/// ```
/// use inf_vfs::{Location, MemoryFiles};
///
/// let files = MemoryFiles::new().file("acme/a.txt", "one").file("acme/b.txt", "two");
/// assert_eq!(Location::new(std::sync::Arc::new(files), "acme").list()?.len(), 2);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Arc<[u8]>>);

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces it.
    #[must_use]
    pub fn file(mut self, path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Self {
        self.0.insert(without_dots(path.as_ref()), bytes.as_ref().into());
        self
    }

    /// The files at or under `path`, by the rest of their paths.
    fn under(&self, path: &Path) -> impl Iterator<Item = (&Path, &Arc<[u8]>)> {
        let path = without_dots(path);
        let from_there = self.0.range(path.clone()..);
        from_there.map_while(move |(own, bytes)| Some((own.strip_prefix(&path).ok()?, bytes)))
    }
}

fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "there is no such file or folder")
}

impl FileSystem for MemoryFiles {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        Ok(match self.under(path).next().ok_or_else(not_found)? {
            (rest, bytes) if rest.as_os_str().is_empty() => {
                FileInfo::new(FileKind::File, bytes.len() as u64)
            }
            _ => FileInfo::new(FileKind::Folder, 0),
        })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        let bytes = self.0.get(&without_dots(path)).ok_or_else(not_found)?;
        Ok(Box::new(io::Cursor::new(bytes.clone())))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let describe = |(rest, _): (&Path, _)| {
            let mut names = rest.iter();
            let name = names.next()?;
            Some(FolderEntry::new(name, names.next().map_or(FileKind::File, |_| FileKind::Folder)))
        };
        let mut entries: Vec<_> = self.under(folder).filter_map(describe).collect();
        entries.dedup();
        if entries.is_empty() { Err(not_found()) } else { Ok(entries) }
    }
}

impl fmt::Debug for MemoryFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.0.keys()).finish()
    }
}
