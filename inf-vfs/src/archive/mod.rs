//! Turns the members of an archive into a file system. Nothing is written to disk.

mod tree;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use self::tree::{Node, Tree};
use crate::bytes::budget::Budget;
use crate::bytes::buffers::{LARGE, Owner, Page};
use crate::bytes::source::{Bytes, Reader};
use crate::fault::{ArchiveFault, Fault};
use crate::file_system::{FileInfo, FileKind, FileSystem, FolderEntry, ReadSeek};
use crate::formats::format::{is_always_read, is_scanned};
use crate::formats::member::{Content, Contents, Member, Purpose};
use crate::formats::names;
use crate::memo::Memo;

/// Windows unpacks no name that is longer than this.
const LONGEST_NAME: usize = 4096;
/// This much of a member tells its format, and covers the header of a compressed file.
const HEAD: u64 = 256;

/// An open archive: a file system whose root is the archive's path followed by a `!`. This needs
/// the feature `archive`.
pub struct Archive {
    /// Whether it is a compressed file, whose one member counts as being in the file's own folder.
    pub(crate) is_single: bool,
    pub(crate) root: PathBuf,
    tree: Tree,
    /// The members, in the order that they are stored in.
    members: Vec<Member>,
    /// The total size of the members that are compressed together with others.
    pub(crate) solid_size: u64,
    /// The faults that no member's own error would tell, by the path below the root.
    pub(crate) problems: Vec<(String, Fault)>,
    /// The names of the other files that were read as a part of it.
    pub(crate) parts: Vec<String>,
    pub(crate) budget: Budget,
    /// Owns the copies that [`keep`](Self::keep) makes.
    owner: Owner,
    pub(crate) digests: Memo<PathBuf, Result<String, Fault>>,
    /// This is set once all members have been hashed in one pass.
    pub(crate) hashing_all: Memo<(), ()>,
    /// What each member expands to, if it is compressed.
    pub(crate) expansions: Memo<PathBuf, Option<Arc<Archive>>>,
}

impl Archive {
    pub(crate) fn new(path: &Path, contents: Contents, budget: &Budget) -> io::Result<Arc<Self>> {
        let Contents { mut members, mut faults, parts, is_single } = contents;
        members.sort_by_key(|(_, it)| it.solid().map(|(stream, offset)| (stream.owner.id, offset)));
        let solid_size = members.iter().filter_map(|(_, it)| it.solid().map(|_| it.size)).sum();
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
                Content::Solid { stream, offset } if is_always_read(name) => {
                    stream.want(*offset..offset + member.size);
                }
                Content::Solid { stream, offset } if solid_size > LARGE && member.size > 0 => {
                    stream.want(*offset..offset + member.size.min(HEAD));
                }
                _ => {}
            }
        }
        problems.sort_by(|a, b| a.0.cmp(&b.0));
        problems.dedup();
        problems.extend(faults.into_iter().map(|fault| (String::new(), fault)));

        let mut root = path.as_os_str().to_owned();
        root.push("!");
        Ok(Arc::new(Self {
            is_single,
            root: root.into(),
            tree,
            members: members.into_iter().map(|(_, member)| member).collect(),
            solid_size,
            problems,
            parts,
            budget: budget.clone(),
            owner: Owner::new(&budget.buffers),
            digests: Memo::default(),
            hashing_all: Memo::default(),
            expansions: Memo::default(),
        }))
    }

    /// The path of its root.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Whether it has no members.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Whether it is a cabinet that is too large to be sure to stay cached.
    pub fn is_large(&self) -> bool {
        self.solid_size > LARGE && !self.is_single
    }

    /// The budget that it was opened with, which the archives in it should share.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// Reading members in the order of this number decompresses the archive once.
    pub(crate) fn position(&self, path: &Path) -> Option<usize> {
        let Node::File(index) = self.node(path).ok()? else { return None };
        Some(index)
    }

    /// Keeps the bytes of a member, for as long as the cache has room for them.
    pub(crate) fn keep(&self, position: usize, bytes: &[u8]) {
        // The cache looks entries up by offset, so each member gets a range of its own.
        let (offset, page) = ((position as u64) << 32, Page::Data(bytes.into()));
        self.owner.buffers.wanted.insert(self.owner.id, offset, page, bytes.len());
    }

    /// How `folder` spells the name whose folded form is `folded`.
    pub(crate) fn spelling(&self, folder: &Path, folded: &str) -> Option<&str> {
        let Node::Folder(folder) = self.node(folder).ok()? else { return None };
        self.tree.spelling(folder, folded)
    }

    fn node(&self, path: &Path) -> io::Result<Node> {
        path.strip_prefix(&self.root).ok().and_then(|it| self.tree.find(it)).ok_or_else(not_found)
    }

    pub(crate) fn bytes(&self, path: &Path, purpose: Purpose) -> io::Result<Bytes> {
        let position = self.position(path).ok_or_else(not_found)?;
        match self.owner.buffers.wanted.get(self.owner.id, (position as u64) << 32) {
            Some((_, Page::Data(copy))) => Ok(Arc::new(copy)),
            _ => self.members[position].bytes(purpose),
        }
    }
}

pub(crate) fn not_found() -> io::Error {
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
        let describe = |(name, node): &(String, Node)| match node {
            Node::Folder(_) => FolderEntry::new(name, FileKind::Folder),
            Node::File(_) => FolderEntry::new(name, FileKind::File),
        };
        Ok(self.tree.entries(folder).map(describe).collect())
    }
}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Archive").field(&self.root).finish()
    }
}
