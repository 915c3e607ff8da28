//! An open archive, as a file system whose root is the archive's path and a `!`.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::bytes::budget::Budget;
use super::bytes::kept::Kept;
use super::bytes::source::{Bytes, Reader, Reopened};
use super::bytes::stream::LARGE;
use super::format::{has_inf_or_catalog_name, is_scanned};
use super::learned::{Expansion, Learned};
use super::member::{Content, Contents, Member, Purpose};
use super::names;
use super::tree::{Node, Tree};
use crate::base::fault::{ArchiveFault, Fault};
use crate::files::file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek};
use crate::files::location::Location;

/// Windows unpacks no longer name, and each folder in it costs a path of that length.
const LONGEST_NAME: usize = 4096;

pub(crate) struct Archive {
    pub(crate) container: Location,
    /// 1 for an archive that is in no other.
    pub(super) depth: u64,
    /// A compressed file, whose one member stands in the folder that it is in.
    is_single: bool,
    root: PathBuf,
    tree: Tree,
    /// In the order that they are stored in.
    members: Vec<Member>,
    /// For each, the size of it and all before it.
    ends: Vec<u64>,
    /// The size of those that are compressed together with others.
    solid_size: u64,
    kept: Kept,
    /// What no member's own error would tell, by the path below the root.
    problems: Vec<(String, Fault)>,
    /// Other files that were read as a part of it.
    pub(crate) parts: Vec<Location>,
    pub(crate) budget: Budget,
    learned: Arc<Learned>,
}

impl Archive {
    pub(super) fn new(
        container: &Location,
        contents: Contents,
        is_single: bool,
        budget: &Budget,
    ) -> io::Result<Self> {
        let Contents { mut members, mut faults, parts } = contents;
        members.sort_by_key(|(_, it)| it.solid().map(|(stream, offset)| (stream.owner(), offset)));
        let (mut tree, mut problems) = (Tree::new(), Vec::new());
        for (index, (name, member)) in members.iter().enumerate() {
            if name.len() > LONGEST_NAME {
                let message = "a member's name is too long for Windows, so it is left out";
                problems.push((String::new(), Fault::archive(ArchiveFault::Damaged, message)));
                continue;
            }
            if let Some(path) = tree.insert(names::components(name).collect(), index, budget)? {
                let message = "the archive has this name more than once, and only one is read";
                problems.push((path, Fault::archive(ArchiveFault::DuplicateName, message)));
            }
            let name = Path::new(name);
            match &member.content {
                Content::Unreadable(own) if is_scanned(name) => faults.retain(|it| it != own),
                Content::Solid { stream, offset } if has_inf_or_catalog_name(name) => {
                    stream.want(*offset..offset + member.size);
                }
                _ => {}
            }
        }
        problems.sort_by(|a, b| a.0.cmp(&b.0));
        problems.dedup();
        problems.extend(faults.into_iter().map(|fault| (String::new(), fault)));

        let mut root = container.path().as_os_str().to_owned();
        root.push("!");
        let folder = container.parent();
        let mut end = 0u64;
        let add_size = |(_, member): &(String, Member)| {
            end = end.saturating_add(member.size);
            end
        };
        Ok(Self {
            container: container.clone(),
            depth: Self::depth_of(container),
            is_single,
            root: root.into(),
            tree,
            ends: members.iter().map(add_size).collect(),
            solid_size: members
                .iter()
                .filter(|it| it.1.solid().is_some())
                .map(|it| it.1.size)
                .sum(),
            kept: Kept::new(),
            members: members.into_iter().map(|(_, member)| member).collect(),
            problems,
            parts: parts.iter().filter_map(|name| folder.as_ref()?.find_stored(name)).collect(),
            budget: budget.clone(),
            learned: Arc::default(),
        })
    }

    pub(super) fn with_learned(self, learned: Arc<Learned>) -> Self {
        Self { learned, ..self }
    }

    /// The archive that `location` is in.
    pub(crate) fn around(location: &Location) -> Option<&Self> {
        location.file_system()
    }

    /// The depth that the archive at `location` has.
    pub(super) fn depth_of(location: &Location) -> u64 {
        1 + Self::around(location).map_or(0, |outer| outer.depth)
    }

    pub(crate) fn root(self: &Arc<Self>) -> Location {
        match self.is_single {
            true => Location::standing_for(&self.container, self.clone(), self.root.clone()),
            false => Location::new(self.clone(), self.root.clone()),
        }
    }

    /// What a compressed file expands to.
    pub(crate) fn single(self: &Arc<Self>) -> Option<Location> {
        let (name, _) = self.tree.entries(0).next().filter(|_| self.is_single)?;
        Some(self.root().join(name))
    }

    pub(crate) fn root_path(&self) -> &Path {
        &self.root
    }

    pub(crate) fn member_count(&self) -> usize {
        self.members.len()
    }

    /// Reading members in the order of this number decompresses the archive once.
    pub(crate) fn position(&self, path: &Path) -> Option<usize> {
        match self.node(path) {
            Ok(Node::File(index)) => Some(index),
            _ => None,
        }
    }

    /// The size of the members from position `first` to `last`.
    pub(crate) fn span(&self, first: usize, last: usize) -> u64 {
        self.ends[last] - first.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    /// Whether its members are best read in the order of their [`position`](Self::position).
    pub(crate) fn is_sequential(&self) -> bool {
        self.solid_size > 0 || self.is_in_sequential()
    }

    pub(crate) fn is_in_sequential(&self) -> bool {
        Self::around(&self.container).is_some_and(Self::is_sequential)
    }

    /// Whether it is a cabinet of more than is sure to stay cached.
    pub(crate) fn is_large(&self) -> bool {
        self.solid_size > LARGE && !self.is_single
    }

    /// Reads a small member now, for later.
    pub(crate) fn keep(&self, position: usize) {
        if let Ok(bytes) = self.members[position].bytes(Purpose::File) {
            self.kept.add(position, bytes);
        }
    }

    /// Whether going back to a member can mean decompressing much that comes before it.
    pub(crate) fn is_costly(&self) -> bool {
        self.is_large() || Self::around(&self.container).is_some_and(Self::is_costly)
    }

    /// What a member expands to, if it is compressed. `look` is asked once.
    pub(super) fn expansion(
        &self,
        path: &Path,
        look: impl FnOnce() -> Option<Expansion>,
    ) -> Option<Arc<Expansion>> {
        self.learned.expansion(self.position(path)?, look)
    }

    /// Hashing a member also tells whether it is compressed, and goes back once for many.
    pub(crate) fn hash_before_looking(&self, path: &Path) {
        if self.is_large() && self.position(path).is_some_and(|it| !self.learned.has_seen(it)) {
            drop(self.sha256(path));
        }
    }

    /// The problems at or under `path`.
    pub(crate) fn problems<'a>(
        &'a self,
        path: &'a Location,
    ) -> impl Iterator<Item = (Location, &'a Fault)> {
        self.problems.iter().filter_map(move |(below, fault)| {
            let own = self.root.join(below);
            own.starts_with(path.path()).then(|| match below.is_empty() {
                true => (self.container.clone(), fault),
                false => (path.with_path(own), fault),
            })
        })
    }

    /// Hashes each member once.
    pub(crate) fn sha256(&self, path: &Path) -> io::Result<String> {
        Ok(self.learned.sha256(&self.members, self.position(path).ok_or_else(not_found)?)?)
    }

    fn node(&self, path: &Path) -> io::Result<Node> {
        path.strip_prefix(&self.root).ok().and_then(|it| self.tree.find(it)).ok_or_else(not_found)
    }

    fn bytes(&self, path: &Path, purpose: Purpose) -> io::Result<Bytes> {
        let position = self.position(path).ok_or_else(not_found)?;
        self.kept.get(position).map_or_else(|| self.members[position].bytes(purpose), Ok)
    }
}

/// The bytes of a file that is to be read as an archive.
pub(super) fn bytes_at(location: &Location) -> io::Result<Bytes> {
    bytes_for(location, Purpose::Archive)
}

pub(super) fn bytes_for(location: &Location, purpose: Purpose) -> io::Result<Bytes> {
    match Archive::around(location) {
        Some(outer) => outer.bytes(location.path(), purpose),
        None => Reopened::bytes(location),
    }
}

pub(super) fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "the archive has no such file or folder")
}

impl FileSystem for Archive {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        Ok(match self.node(path)? {
            Node::Folder(_) => FileInfo::new(FileKind::Folder, 0),
            Node::File(index) => FileInfo::new(FileKind::File, self.members[index].size),
        })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        Ok(Box::new(Reader::new(self.bytes(path, Purpose::File)?)))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let Node::Folder(folder) = self.node(folder)? else {
            return Err(io::ErrorKind::NotADirectory.into());
        };
        let describe = |(name, node)| match node {
            Node::Folder(_) => FolderEntry::new(name, FileKind::Folder),
            Node::File(_) => FolderEntry::new(name, FileKind::File),
        };
        Ok(self.tree.entries(folder).map(describe).collect())
    }

    fn spelling(&self, folder: &Path, names: &[&str]) -> Option<OsString> {
        let Node::Folder(folder) = self.node(folder).ok()? else { return None };
        names.iter().find_map(|name| self.tree.spelling(folder, name)).map(OsString::from)
    }
}
