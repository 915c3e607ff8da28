//! Where a file's lists come from and go to: `[SourceDisksNames]`, `[SourceDisksFiles]` and
//! `[DestinationDirs]`.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashMap;
use inf_core::Caseless;

use crate::read::{File, Line};
use crate::text::{join_path, strip_suffix};

type Table<'a, T> = HashMap<Caseless<Cow<'a, str>>, T>;

pub(crate) struct Layout<'a> {
    destinations: Table<'a, Option<String>>,
    /// Each file's disk and subfolder.
    sources: Table<'a, (Cow<'a, str>, Cow<'a, str>)>,
    disks: Table<'a, Disk<'a>>,
}

struct Disk<'a> {
    folder: Cow<'a, str>,
    cabinet: Option<String>,
}

/// Reads a section by key. One for the target's architecture comes first, and the first entry wins.
fn table<'a, T>(
    file: &Rc<File<'a>>,
    names: &[&str],
    read: impl Fn(Line<'_, 'a>) -> T,
) -> Table<'a, T> {
    let mut table = Table::default();
    for block in names.iter().filter_map(|name| file.open(name)) {
        for line in block.lines() {
            table.entry(Caseless(line.name())).or_insert_with(|| read(line));
        }
    }
    table
}

impl<'a> Layout<'a> {
    pub(super) fn of<'f>(file: &'f Rc<File<'a>>) -> &'f Self {
        file.layout.get_or_init(|| {
            let arch = file.target.arch;
            let source = |line: Line<'_, 'a>| (line.value(0), line.value(1));
            Self {
                destinations: table(file, &["DestinationDirs"], |line| line.folder(0)),
                sources: table(
                    file,
                    &[&format!("SourceDisksFiles.{arch}"), "SourceDisksFiles"],
                    source,
                ),
                disks: table(
                    file,
                    &[&format!("SourceDisksNames.{arch}"), "SourceDisksNames"],
                    Disk::read,
                ),
            }
        })
    }

    /// The entry for a list section, or for single files if `list` is `None`. It holds no folder
    /// if its dirid is not a number.
    pub(super) fn destination(&self, list: Option<&str>) -> Option<Option<String>> {
        let mut names = list.into_iter().chain(["DefaultDestDir"]);
        names.find_map(|name| self.destinations.get(&Caseless(name.into())).cloned())
    }

    /// A file's path in the package, and the cabinet that may hold it.
    pub(super) fn source(&self, name: &str) -> (Option<String>, Option<String>) {
        let Some((disk, subfolder)) = self.sources.get(&Caseless(name.into())) else {
            return (None, None);
        };
        let disk = self.disks.get(&Caseless(disk.as_ref().into()));
        let folder = disk.map_or("", |disk| &disk.folder);
        (Some(join_path([folder, subfolder, name])), disk.and_then(|disk| disk.cabinet.clone()))
    }
}

impl<'a> Disk<'a> {
    fn read(line: Line<'_, 'a>) -> Self {
        const TAG_IS_CABINET: u32 = 0x10;
        let (tag, folder) = (line.value(1), line.value(3));
        let is_cabinet = strip_suffix(&tag, ".cab").is_some()
            || crate::number::exact(&line.value(4)) == Some(TAG_IS_CABINET);
        Self {
            cabinet: (is_cabinet && !tag.is_empty()).then(|| join_path([&*folder, &*tag])),
            folder,
        }
    }
}
