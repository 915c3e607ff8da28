//! Finds names in any letter case, as Windows does.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use foldhash::HashMap;

use crate::file_system::FolderEntry;
use crate::lock::Lock;

/// The same text for all names that differ only in letter case. Windows maps one character to one
/// character, so `ß` is not `SS`.
pub(crate) fn fold_case(name: &str) -> String {
    let fold = |letter: char| {
        let mut upper = letter.to_uppercase();
        let is_plain = upper.len() == 1;
        upper.next().filter(|it| is_plain && it.is_ascii() == letter.is_ascii()).unwrap_or(letter)
    };
    if name.is_ascii() { name.to_ascii_uppercase() } else { name.chars().map(fold).collect() }
}

/// A folder's names by their folded form. Of several that fold alike, the least is kept.
pub(crate) type Spellings = Arc<HashMap<String, OsString>>;

/// The folders that were listed last. Setup media hold thousands of files in one folder, and
/// listing it again for each of them would take quadratic time.
#[derive(Default)]
pub(crate) struct RecentFolders(Lock<VecDeque<(Version, Instant, Spellings)>>);

/// A folder, and the time when it last changed.
type Version = (PathBuf, SystemTime);

impl RecentFolders {
    /// `list` gives the entries by name. Without a `version`, nothing is remembered.
    pub(crate) fn spellings(
        &self,
        version: Option<Version>,
        list: impl FnOnce() -> Option<Vec<FolderEntry>>,
    ) -> Option<Spellings> {
        // FAT keeps times in steps of this size, so a later change could go unnoticed. Some disks
        // never change a folder's time, so no listing is believed for longer than this either.
        const CLOCK_STEP: Duration = Duration::from_secs(2);
        const MOST_FOLDERS: usize = 16;
        let version = version.filter(|(_, time)| time.elapsed().is_ok_and(|age| age > CLOCK_STEP));
        let recent = || self.0.lock();
        for (known, listed_at, spellings) in recent().iter() {
            if Some(known) == version.as_ref() && listed_at.elapsed() < CLOCK_STEP {
                return Some(spellings.clone());
            }
        }
        let keyed = |entry: FolderEntry| (fold_case(&entry.name.to_string_lossy()), entry.name);
        let spellings: Spellings = Arc::new(list()?.into_iter().rev().map(keyed).collect());
        if let Some(version) = version {
            let mut recent = recent();
            recent.truncate(MOST_FOLDERS - 1);
            recent.push_front((version, Instant::now(), spellings.clone()));
        }
        Some(spellings)
    }
}
