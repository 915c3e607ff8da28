//! `CopyFiles`, `DelFiles` and `RenFiles`.

use std::sync::Arc;

use foldhash::HashMap;
use inf_core::Caseless;

use super::Layout;
use crate::codes::MISSING_DESTINATION;
use crate::macros::flags;
use crate::read::{Block, Line, Reader};
use crate::{Install, Origin, Security};

/// A file that `CopyFiles` puts on the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct CopiedFile {
    /// Its name on the machine.
    pub name: String,
    /// Its name in the package.
    pub source_name: String,
    /// Its path in the package, such as `amd64\acme.sys`. `None` if `[SourceDisksFiles]` lacks it.
    pub source: Option<String>,
    /// The cabinet that Windows looks in if the file is not there by itself.
    pub cabinet: Option<String>,
    /// Where it goes, such as `%12%\acme.sys`.
    pub destination: Option<String>,
    /// The same on a default installation; see [`WindowsPath`](crate::WindowsPath).
    pub destination_path: Option<String>,
    /// The flags.
    pub flags: CopyFlags,
    /// The descriptor in the list's `.security` companion.
    pub security: Option<Security>,
    /// Its line.
    pub origin: Origin,
}

flags! {
    /// `COPYFLG_*`.
    CopyFlags {
        /// Warn if the user skips the file.
        WARN_IF_SKIP = 0x1,
        /// The user may not skip it.
        NOSKIP = 0x2,
        /// Overwrite whatever the versions are.
        NOVERSIONCHECK = 0x4,
        /// Act as if the file were in use.
        FORCE_FILE_IN_USE = 0x8,
        /// Keep an existing file.
        NO_OVERWRITE = 0x10,
        /// Keep an existing file that is newer.
        NO_VERSION_DIALOG = 0x20,
        /// Replace only an older file.
        OVERWRITE_OLDER_ONLY = 0x40,
        /// The file belongs to a protected Windows driver.
        PROTECTED_WINDOWS_DRIVER_FILE = 0x100,
        /// Copy only over an existing file.
        REPLACEONLY = 0x400,
        /// Do not decompress.
        NODECOMP = 0x800,
        /// The boot loader needs it, so a restart follows.
        REPLACE_BOOT_FILE = 0x1000,
        /// Copy even if that seems needless.
        NOPRUNE = 0x2000,
        /// Rename an existing file that is in use.
        IN_USE_RENAME = 0x4000,
    }
}

/// A file that `DelFiles` removes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DeletedFile {
    /// Its name.
    pub name: String,
    /// Where it is, such as `%12%\old.sys`.
    pub destination: Option<String>,
    /// The same on a default installation.
    pub destination_path: Option<String>,
    /// The flags.
    pub flags: DeleteFlags,
    /// Its line.
    pub origin: Origin,
}

flags! {
    /// `DELFLG_*`.
    DeleteFlags {
        /// Delete it at the next restart if it is in use.
        IN_USE = 0x1,
        /// The same, for a list that `CopyFiles` also uses.
        IN_USE1 = 0x10000,
    }
}

/// A file that `RenFiles` renames.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct RenamedFile {
    /// Its new name.
    pub name: String,
    /// Its old name.
    pub old_name: Option<String>,
    /// Where it is afterwards, such as `%12%\acme.old`.
    pub destination: Option<String>,
    /// The same on a default installation.
    pub destination_path: Option<String>,
    /// Its line.
    pub origin: Origin,
}

/// The folder that a list's files are in, as written and expanded.
#[derive(Default)]
struct Folder {
    written: Option<String>,
    expanded: Option<String>,
}

impl Folder {
    /// `None` if `[DestinationDirs]` has no entry for the list.
    fn find(block: &Block<'_>, list: Option<&str>) -> Option<Self> {
        let written = Layout::of(block.file()).destination(list)?.map(|folder| folder + "\\");
        let expanded = written.as_deref().and_then(|folder| block.file().folders().expand(folder));
        Some(Self { written, expanded })
    }

    fn of_list(block: &Block<'_>) -> Self {
        let folder = Self::find(block, Some(block.name()));
        if folder.is_none() && block.lines().next().is_some() {
            block.report(
                &MISSING_DESTINATION,
                format_args!("the files of [{}] have no destination", block.name()),
            );
        }
        folder.unwrap_or_default()
    }

    fn paths(&self, line: Line<'_, '_>, name: &str) -> (Option<String>, Option<String>) {
        let path = |folder: &Option<String>| {
            let path = [folder.as_ref()?, name].concat();
            line.block.file().report.charge_bytes(path.len()).then_some(path)
        };
        (path(&self.written), path(&self.expanded))
    }
}

fn copied(line: Line<'_, '_>, name: String, source_name: String, folder: &Folder) -> CopiedFile {
    let file = line.block.file();
    let (source, cabinet) = Layout::of(file).source(&source_name);
    file.report.charge_bytes([&source, &cabinet].into_iter().flatten().map(String::len).sum());
    let (destination, destination_path) = folder.paths(line, &name);
    let (flags, security, origin) = (CopyFlags::empty(), None, line.origin());
    CopiedFile {
        name,
        source_name,
        source,
        cabinet,
        destination,
        destination_path,
        flags,
        security,
        origin,
    }
}

fn read_copy_list(block: &Block<'_>) -> Vec<CopiedFile> {
    let (folder, security) = (Folder::of_list(block), block.security());
    block.read_lines(|line| {
        let name = line.value(0).into_owned();
        let source_name = line.text(1).unwrap_or_else(|| name.clone());
        CopiedFile {
            flags: line.flags(3),
            security: security.clone(),
            ..copied(line, name, source_name, &folder)
        }
    })
}

pub(super) fn copy<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    for (index, name) in line.values() {
        let files = match name.strip_prefix('@') {
            Some(_) if !reader.session.report.charge_bytes(size_of::<CopiedFile>()) => return,
            Some(single) => {
                let folder = Folder::find(line.block, None);
                if folder.is_none() {
                    line.report_at(
                        index,
                        &MISSING_DESTINATION,
                        format_args!("`{name}` needs a DefaultDestDir"),
                    );
                }
                Some(Arc::new(vec![copied(
                    line,
                    single.to_owned(),
                    single.to_owned(),
                    &folder.unwrap_or_default(),
                )]))
            }
            None => {
                reader.shared((line, index, &name), |caches| &mut caches.files, (), read_copy_list)
            }
        };
        files.into_iter().for_each(|files| reader.install.files.push_shared(files));
    }
}

pub(super) fn delete<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    reader.append_shared(
        line,
        |caches| &mut caches.deleted_files,
        (),
        |install| &mut install.deleted_files,
        |block| {
            let folder = Folder::of_list(block);
            block.read_lines(|line| {
                let name = line.value(0).into_owned();
                let (destination, destination_path) = folder.paths(line, &name);
                DeletedFile {
                    name,
                    destination,
                    destination_path,
                    flags: line.flags(3),
                    origin: line.origin(),
                }
            })
        },
    );
}

pub(super) fn rename<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) {
    reader.append_shared(
        line,
        |caches| &mut caches.renamed_files,
        (),
        |install| &mut install.renamed_files,
        |block| {
            let folder = Folder::of_list(block);
            block.read_lines(|line| {
                let (name, old_name) =
                    (line.value(0).into_owned(), line.required(1, "the old name"));
                let (destination, destination_path) = folder.paths(line, &name);
                RenamedFile { name, old_name, destination, destination_path, origin: line.origin() }
            })
        },
    );
}

/// Gives each service the source of the file that is copied to its binary's path.
pub(super) fn link_binaries(install: &mut Install) {
    let services = install
        .services
        .iter_mut()
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let wdf = install
        .wdf_services
        .iter_mut()
        .map(|service| (&service.binary_path, &mut service.binary_source));
    let mut wanted: HashMap<_, Vec<_>> = HashMap::default();
    // Most files are ruled out by the length of their path, without hashing it.
    let mut lengths = 0u64;
    for (path, source) in services.chain(wdf) {
        let Some(path) = path.as_deref().map(crate::path::executable) else { continue };
        lengths |= 1 << (path.len() % 64);
        wanted.entry(Caseless(path)).or_default().push(source);
    }
    for file in &install.files {
        if wanted.is_empty() {
            break;
        }
        if let Some(path) =
            file.destination_path.as_deref().filter(|path| lengths >> (path.len() % 64) & 1 == 1)
        {
            wanted
                .remove(&Caseless(path))
                .into_iter()
                .flatten()
                .for_each(|source| source.clone_from(&file.source));
        }
    }
}
