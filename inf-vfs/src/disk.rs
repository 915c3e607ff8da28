use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, io};

use crate::file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek};

/// The machine's own files. It keeps the working folder that its relative paths start from, so
/// they mean the same after the process has moved on.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Disk {
    working_folder: Option<Arc<Path>>,
}

impl Disk {
    /// The disk as `path` sees it now.
    pub(crate) fn for_path(path: &Path) -> Self {
        let is_relative = path.is_relative() && !path.as_os_str().is_empty();
        let working_folder = is_relative.then(|| env::current_dir().ok()).flatten();
        Self { working_folder: working_folder.map(Into::into) }
    }

    pub(crate) fn anchored<'p>(&self, path: &'p Path) -> Cow<'p, Path> {
        self.working_folder.as_ref().map_or(path.into(), |folder| folder.join(path).into())
    }
}

fn kind_of(file_type: fs::FileType) -> FileKind {
    match file_type {
        _ if file_type.is_file() => FileKind::File,
        _ if file_type.is_dir() => FileKind::Folder,
        _ if file_type.is_symlink() => FileKind::Link,
        _ => FileKind::Other,
    }
}

impl FileSystem for Disk {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        let metadata = fs::metadata(self.anchored(path)).map_err(|cause| match cause.kind() {
            // Windows blames the syntax for a wildcard that has matched nothing.
            io::ErrorKind::InvalidFilename if cfg!(windows) => {
                io::Error::new(io::ErrorKind::NotFound, "there is no such file or folder")
            }
            _ => cause,
        })?;
        let (kind, size) = (kind_of(metadata.file_type()), metadata.len());
        Ok(FileInfo { kind, size, modified: metadata.modified().ok() })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        Ok(Box::new(fs::File::open(self.anchored(path))?))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let describe = |entry: io::Result<fs::DirEntry>| {
            let entry = entry?;
            // An entry that cannot be examined fails alone, when it is opened.
            let kind = entry.file_type().map_or(FileKind::Other, kind_of);
            Ok(FolderEntry::new(entry.file_name(), kind))
        };
        fs::read_dir(self.anchored(folder))?.map(describe).collect()
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.anchored(path).canonicalize()
    }
}

/// Writes a file beside `path` and renames it, so that after a failure the old one is still whole.
/// This needs the feature `save`.
///
/// The file keeps its owner and permissions, and a link keeps pointing to it. A device or a pipe,
/// such as `/dev/null`, has nothing to keep and is simply written to.
///
/// # Errors
/// The path is in an archive, is a folder or is read-only, its owner cannot be kept, or the new file
/// cannot be written.
#[cfg(feature = "save")]
pub fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    use std::io::Write;
    let archives = path.ancestors().filter_map(|folder| folder.to_str()?.strip_suffix('!'));
    if archives.map(Path::new).any(Path::is_file) && !path.parent().is_some_and(Path::is_dir) {
        let message = "a file in an archive cannot be written; unpack the archive first";
        return Err(io::Error::new(io::ErrorKind::Unsupported, message));
    }
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let existing = fs::metadata(&path).ok();
    if let Some(metadata) = &existing {
        if metadata.is_dir() {
            return Err(crate::file_system::not_a_file(FileKind::Folder));
        }
        // A rename gets past the read-only mark, a lock and the file's permissions.
        if metadata.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let mut file = fs::File::options().write(true).open(&path)?;
        if !metadata.is_file() {
            return file.write_all(bytes);
        }
    }
    let create = |draft: &Path| fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    if let Some(metadata) = existing {
        #[cfg(unix)]
        keep_owner(draft.as_file(), &metadata)?;
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    // The draft's own errors would name the draft, which is gone by the time that they are shown.
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

#[cfg(all(feature = "save", unix))]
fn keep_owner(draft: &fs::File, old: &fs::Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let new = draft.metadata()?;
    // Some file systems have no owners, and refuse even a call that changes nothing.
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    let message = "replacing the file would change its owner or group";
    fchown(draft, Some(old.uid()), Some(old.gid()))
        .map_err(|cause| io::Error::new(cause.kind(), message))
}
