//! `CopyFiles` and `CopyINF`.

use std::rc::Rc;
use std::sync::Arc;

use crate::base::codes::MISSING_DESTINATION;
use crate::base::list::List;
use crate::base::macros::flags;
use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::file_list::Folder;
use crate::directives::syntax::Kind::EndsWith;
use crate::directives::syntax::{FILE_LIST, optional};
use crate::read::block::{Block, Line};
use crate::read::file::File;
use crate::read::layout::Layout;
use crate::read::part::{FILE_PARTS, Part};
use crate::read::reader::Reader;

pub(super) const COPY_FILES: &[Declaration<List<CopiedFile>>] =
    &[directive("CopyFiles", FILE_PARTS).list_of(FILE_LIST).read_by(read)];

/// A file that `CopyFiles` puts on the machine.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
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

/// The entries of `[SourceDisksFiles]` for the target, as files that go nowhere.
pub(crate) fn source_files(file: &Rc<File<'_>>) -> Vec<CopiedFile> {
    let sections = [&*format!("SourceDisksFiles.{}", file.target.arch), "SourceDisksFiles"]
        .map(|name| file.open(name));
    let entry = |line: Line<'_, '_>| {
        let name = line.name().into_owned();
        copied(line, name.clone(), name, &Folder::default())
    };
    sections.iter().flatten().flat_map(|block| block.read_lines(entry)).collect()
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

fn read<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, list: &mut List<CopiedFile>) {
    if reader.session.omitted.files {
        let lists = line.values().filter(|(_, name)| !name.starts_with('@'));
        return lists.for_each(|(index, name)| reader.pass_over(line, index, &name));
    }
    for (index, name) in line.values() {
        let files = match name.strip_prefix('@') {
            Some(_) if !reader.session.report.charge_bytes(size_of::<CopiedFile>()) => return,
            Some(single) => {
                let folder = Folder::find(line.block, None).unwrap_or_else(|| {
                    let message = format_args!("`{name}` needs a DefaultDestDir");
                    line.report_at(index, &MISSING_DESTINATION, message);
                    Folder::default()
                });
                Some(Arc::new(vec![copied(line, single.into(), single.into(), &folder)]))
            }
            None => reader.shared((line, index, &name), (), read_copy_list),
        };
        files.into_iter().for_each(|files| list.push_shared(files));
    }
}

pub(super) const COPY_INF: &[Declaration<Vec<CopiedInf>>] = &[directive("CopyINF", &[Part::Main])
    .list_of(&[optional("file", EndsWith(".inf"))])
    .read_by(read_infs)];

/// Another package that `CopyINF` puts in the driver store.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CopiedInf {
    /// Its path, relative to this file.
    pub name: String,
    /// The `CopyINF` line.
    pub origin: Origin,
}

fn read_infs(_: &mut Reader<'_, '_>, line: Line<'_, '_>, infs: &mut Vec<CopiedInf>) {
    infs.extend(
        line.values().map(|(_, name)| CopiedInf { name: name.into(), origin: line.origin() }),
    );
}
