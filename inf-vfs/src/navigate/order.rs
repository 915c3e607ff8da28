//! Helps callers to read the members of an archive in the order that is cheapest.

use foldhash::HashSet;

use crate::file_system::FileKind;
use crate::formats::format::is_always_read;
use crate::location::Location;

/// These methods need the feature `archive`.
impl Location {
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
