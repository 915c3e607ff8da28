//! `DelFiles` and `RenFiles`, and the destination folder that `CopyFiles` has in common with them.

use crate::base::codes::MISSING_DESTINATION;
use crate::base::list::List;
use crate::base::macros::flags;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive};
use crate::directives::syntax::FILE_LIST;
use crate::read::block::{Block, Line};
use crate::read::layout::Layout;
use crate::read::part::FILE_PARTS;
use crate::read::reader::Reader;

pub(super) const DEL_FILES: &[Declaration<List<DeletedFile>>] =
    &[directive("DelFiles", FILE_PARTS).list_of(FILE_LIST).desktop_only().read_by(read_deleted)];

/// A file that `DelFiles` removes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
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

fn read_deleted<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    files: &mut List<DeletedFile>,
) {
    reader.append_shared(line, (), files, |block| {
        let folder = Folder::of_list(block);
        block.read_lines(|line| {
            let name = line.value(0).into_owned();
            let (destination, destination_path) = folder.paths(line, &name);
            let (flags, origin) = (line.flags(3), line.origin());
            DeletedFile { name, destination, destination_path, flags, origin }
        })
    });
}

pub(super) const REN_FILES: &[Declaration<List<RenamedFile>>] =
    &[directive("RenFiles", FILE_PARTS).list_of(FILE_LIST).desktop_only().read_by(read_renamed)];

/// A file that `RenFiles` renames.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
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

fn read_renamed<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    files: &mut List<RenamedFile>,
) {
    reader.append_shared(line, (), files, |block| {
        let folder = Folder::of_list(block);
        block.read_lines(|line| {
            let (name, old_name) = (line.value(0).into_owned(), line.required(1, "the old name"));
            let (destination, destination_path) = folder.paths(line, &name);
            RenamedFile { name, old_name, destination, destination_path, origin: line.origin() }
        })
    });
}

/// The folder that a list's files are in, as written and expanded.
#[derive(Default)]
pub(super) struct Folder {
    written: Option<String>,
    expanded: Option<String>,
}

impl Folder {
    /// Looks the list up in `[DestinationDirs]`. It is `None` if there is no entry and no default.
    pub(super) fn find(block: &Block<'_>, list: Option<&str>) -> Option<Self> {
        let entry = |file, name| Some((file, Layout::of(file).destination(name)?));
        // The including file's default also overrides that of a file that it includes.
        let mut files = block.file().includer.get().into_iter().chain([block.file()]);
        let default = || files.find_map(|file| entry(file, "DefaultDestDir"));
        let (file, folder) = list.and_then(|list| entry(block.file(), list)).or_else(default)?;
        let written = folder.map(|folder| folder + "\\");
        let expanded = written.as_deref().and_then(|folder| file.folders().expand(folder));
        Some(Self { written, expanded })
    }

    pub(super) fn of_list(block: &Block<'_>) -> Self {
        let folder = Self::find(block, Some(block.name()));
        if folder.is_none() && block.lines().next().is_some() {
            block.report(
                &MISSING_DESTINATION,
                format_args!("the files of [{}] have no destination", block.name()),
            );
        }
        folder.unwrap_or_default()
    }

    pub(super) fn paths(&self, line: Line<'_, '_>, name: &str) -> (Option<String>, Option<String>) {
        let path = |folder: &Option<String>| {
            let path = [folder.as_ref()?, name].concat();
            line.block.file().report.charge_bytes(path.len()).then_some(path)
        };
        (path(&self.written), path(&self.expanded))
    }
}
