use std::fmt;
use std::hash::{Hash, Hasher};
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::disk::Disk;
use crate::fault::Limit;
use crate::file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek, not_a_file};
use crate::options::Options;
use crate::spelling::{RecentFolders, fold_case};
#[cfg(feature = "archive")]
use crate::{archive::Archive, bytes::buffers::Buffers, fault::Fault, memo::Memo};

/// Which file or folder is meant: a path, and the [`FileSystem`] that it is in.
///
/// It displays as its path. That text is never used to open anything, so a location works whatever
/// bytes its path has, and after the working folder has changed.
#[derive(Clone)]
pub struct Location {
    pub(crate) volume: Volume,
    /// The innermost archive that it is in, and where that archive is.
    #[cfg(feature = "archive")]
    pub(crate) inside: Option<Arc<(Arc<Archive>, Location)>>,
    path: PathBuf,
    pub(crate) cache: Arc<Cache>,
}

/// The file system that holds a location, or its outermost archive.
#[derive(Clone)]
pub(crate) enum Volume {
    Disk(Disk),
    Other(Arc<dyn FileSystem>),
}

/// What a location shares with those that are derived from it. Nothing in here may hold a
/// location, because the cache would then keep itself alive.
#[derive(Default)]
pub(crate) struct Cache {
    folders: RecentFolders,
    #[cfg(feature = "archive")]
    pub(crate) buffers: Arc<Buffers>,
    #[cfg(feature = "archive")]
    pub(crate) archives: Memo<ArchiveKey, Result<Option<Arc<Archive>>, Fault>>,
}

/// The size and time in the [`FileInfo`] tell a file from one that had its path before. The
/// numbers are the code page and the limits that it was opened with.
#[cfg(feature = "archive")]
pub(crate) type ArchiveKey = (Volume, PathBuf, FileInfo, Option<u32>, [u64; 4]);

impl Location {
    /// A path on this machine. A relative one starts from the working folder of this moment.
    pub fn on_disk(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self::in_volume(Volume::Disk(Disk::for_path(path)), with_one_separator(path.into()))
    }

    /// A path in another file system.
    pub fn new(files: Arc<dyn FileSystem>, path: impl Into<PathBuf>) -> Self {
        Self::in_volume(Volume::Other(files), path.into())
    }

    fn in_volume(volume: Volume, path: PathBuf) -> Self {
        Self {
            volume,
            #[cfg(feature = "archive")]
            inside: None,
            path,
            cache: Arc::default(),
        }
    }

    /// The same places with one new cache between them, so that the memory they use is bounded
    /// however many they are.
    pub fn sharing_a_cache(locations: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let cache = Arc::<Cache>::default();
        locations.into_iter().map(|location| Self { cache: cache.clone(), ..location }).collect()
    }

    /// The path, as it was given, but on Windows with backslashes only.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The last part of its path.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// A path that opens it now, if it is on this machine's disk and in no archive.
    pub fn disk_path(&self) -> Option<PathBuf> {
        match &self.volume {
            Volume::Disk(disk) if self.container().is_none() => {
                let has_moved = *disk != Disk::for_path(&self.path);
                Some(if has_moved { disk.anchored(&self.path).into() } else { self.path.clone() })
            }
            _ => None,
        }
    }

    /// The file of the innermost archive that it is in.
    pub fn container(&self) -> Option<&Self> {
        #[cfg(feature = "archive")]
        return Some(&self.inside.as_ref()?.1);
        #[cfg(not(feature = "archive"))]
        None
    }

    /// The folder that it is in. For the expansion `disk/a.sy_!/a.sys` that is `disk`.
    pub fn parent(&self) -> Option<Self> {
        #[cfg(feature = "archive")]
        if let Some((_, container)) = self.inside.as_deref().filter(|it| it.0.is_single) {
            return container.parent();
        }
        Some(self.with_path(self.path.parent()?.to_owned()))
    }

    /// The entry of this folder that has exactly this name.
    #[must_use]
    pub fn join(&self, name: impl AsRef<Path>) -> Self {
        self.with_path(self.path.join(name))
    }

    /// The entry of this folder that is called `name` in some letter case.
    pub fn child(&self, name: &str) -> Option<Self> {
        Some(self.join(name)).filter(|it| it.kind().is_some()).or_else(|| self.first_child(&[name]))
    }

    /// The first of `names` that this folder has in some letter case.
    pub(crate) fn first_child(&self, names: &[impl AsRef<str>]) -> Option<Self> {
        let mut names = names.iter().map(|name| fold_case(name.as_ref()));
        #[cfg(feature = "archive")]
        if let Some((archive, _)) = self.inside.as_deref() {
            return Some(self.join(names.find_map(|name| archive.spelling(&self.path, &name))?));
        }
        let version = self.disk_path().and_then(|path| Some((path, self.info().ok()?.modified?)));
        let spellings = self.cache.folders.spellings(version, || self.list().ok())?;
        Some(self.join(names.find_map(|name| spellings.get(&name))?))
    }

    /// What a relative path such as `amd64\acme.sys` means in this folder. It is looked for in any
    /// letter case, and neither `..` nor a link leads out of the folder.
    pub fn find(&self, relative: &str) -> Option<Self> {
        let mut names = relative.split(['\\', '/']);
        let found = names.try_fold(self.clone(), |folder, name| folder.child(name))?;
        found.check_stays_in(self).is_ok().then_some(found)
    }

    /// What a path such as `outer.zip!/inner.cab!/a.txt` leads to, with the feature `archive`. In
    /// the name of something that exists, a `!` is only a letter. Any other location stays as it is.
    ///
    /// # Errors
    /// An archive on the way cannot be opened, or lacks the next name.
    #[cfg_attr(not(feature = "archive"), expect(unused_variables))]
    pub fn enter(&self, options: &Options) -> io::Result<Self> {
        #[cfg(feature = "archive")]
        return self.enter_archives(options);
        #[cfg(not(feature = "archive"))]
        Ok(self.clone())
    }

    /// Its kind and size, after following links.
    ///
    /// # Errors
    /// Nothing is there, or it cannot be examined.
    pub fn info(&self) -> io::Result<FileInfo> {
        self.files().info(&self.path)
    }

    /// The kind of what is there, after following links.
    pub fn kind(&self) -> Option<FileKind> {
        Some(self.info().ok()?.kind)
    }

    /// Opens a regular file.
    ///
    /// # Errors
    /// It is no regular file, or cannot be opened.
    pub fn open(&self) -> io::Result<Box<dyn ReadSeek>> {
        self.file_size()?;
        self.files().open(&self.path)
    }

    /// The kind is checked before a file is opened, since opening a FIFO would wait for ever.
    pub(crate) fn file_size(&self) -> io::Result<u64> {
        let FileInfo { kind, size, .. } = self.info()?;
        if kind == FileKind::File { Ok(size) } else { Err(not_a_file(kind)) }
    }

    /// The bytes of a regular file.
    ///
    /// # Errors
    /// It cannot be read, or it has more than `max_size` bytes, which gives [`Limit::FileSize`].
    pub fn read(&self, max_size: u64) -> io::Result<Vec<u8>> {
        let options = Options::default().limit(Limit::FileSize, max_size);
        let (size, file) = (self.file_size()?, self.files().open(&self.path)?);
        options.check(Limit::FileSize, size)?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        // The file may have grown since its size was taken.
        file.take(max_size.saturating_add(1)).read_to_end(&mut bytes)?;
        options.check(Limit::FileSize, bytes.len() as u64)?;
        Ok(bytes)
    }

    /// The entries of a folder, by name.
    ///
    /// # Errors
    /// It is no folder, or cannot be listed.
    pub fn list(&self) -> io::Result<Vec<FolderEntry>> {
        let mut entries = self.files().list(&self.path)?;
        entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        Ok(entries)
    }

    /// The same place without links.
    ///
    /// # Errors
    /// A part of the path does not exist.
    pub fn real(&self) -> io::Result<Self> {
        Ok(self.with_path(self.files().real_path(&self.path)?))
    }

    /// Checks that it is under `folder`.
    ///
    /// # Errors
    /// Links or `..` lead out of the folder, or cannot be followed.
    pub fn check_stays_in(&self, folder: &Self) -> io::Result<()> {
        match self.real()?.path.strip_prefix(folder.real()?.path) {
            Ok(rest) if !rest.starts_with("..") => Ok(()),
            _ => Err(io::Error::other("this is a link that leads out of its folder")),
        }
    }

    /// Whether it is in an archive that has several members of its name, in any letter case.
    pub fn shares_its_name(&self) -> bool {
        #[cfg(feature = "archive")]
        return self.archive_problems().any(|(place, _)| place == *self);
        #[cfg(not(feature = "archive"))]
        false
    }

    /// Whether it is in an archive that is best read in [stored order](Self::stored_order).
    pub fn is_sequential(&self) -> bool {
        #[cfg(feature = "archive")]
        if let Some((archive, container)) = self.inside.as_deref() {
            return archive.solid_size > 0 || container.is_sequential();
        }
        false
    }

    /// Its position in each archive that it is in, outermost first. Reading the files of an archive
    /// in this order decompresses it once.
    pub fn stored_order(&self) -> Vec<usize> {
        #[cfg(feature = "archive")]
        if let Some((archive, container)) = self.inside.as_deref() {
            return [container.stored_order(), Vec::from_iter(archive.position(&self.path))]
                .concat();
        }
        Vec::new()
    }

    /// Whether it is `file`, or is inside that archive or folder. Ask this before writing `file`.
    pub fn is_stored_in(&self, file: &Self) -> bool {
        #[cfg(feature = "archive")]
        if self.inside.is_some() {
            return self.archive_files().iter().any(|part| part.is_stored_in(file));
        }
        let Ok(file) = file.real() else { return false };
        let archives = self.path.ancestors().filter_map(|it| it.to_str()?.strip_suffix('!'));
        let mut paths = archives.map(PathBuf::from).chain([self.path.clone()]);
        paths
            .any(|path| self.with_path(path).real().is_ok_and(|it| it.path.starts_with(&file.path)))
    }

    pub(crate) fn with_path(&self, path: PathBuf) -> Self {
        Self { path: with_one_separator(path), ..self.clone() }
    }

    fn files(&self) -> &dyn FileSystem {
        #[cfg(feature = "archive")]
        if let Some((archive, _)) = self.inside.as_deref() {
            return &**archive;
        }
        self.volume.files()
    }
}

/// Windows takes both separators and joins with its own, so a path would show a mix of them.
fn with_one_separator(path: PathBuf) -> PathBuf {
    match path.to_str().filter(|text| cfg!(windows) && text.contains('/')) {
        Some(text) => text.replace('/', "\\").into(),
        None => path,
    }
}

impl Volume {
    pub(crate) fn files(&self) -> &dyn FileSystem {
        match self {
            Self::Disk(disk) => disk,
            Self::Other(files) => &**files,
        }
    }
}

impl PartialEq for Volume {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Disk(own), Self::Disk(other)) => own == other,
            (Self::Other(own), Self::Other(other)) => Arc::ptr_eq(own, other),
            _ => false,
        }
    }
}

impl Eq for Volume {}

/// The path that goes with a volume spreads the hashes well enough.
impl Hash for Volume {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// A member of an archive is the same location each time that the archive is opened.
impl PartialEq for Location {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
            && self.volume == other.volume
            && self.container() == other.container()
    }
}

impl Eq for Location {}

impl Hash for Location {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.path.hash(state);
    }
}

// A file system is only read from, so a panic leaves nothing half changed.
impl UnwindSafe for Location {}
impl RefUnwindSafe for Location {}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(f)
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Location").field(&self.path).finish()
    }
}
