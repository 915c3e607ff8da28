//! Reads the files of packages in the order that a cabinet has them, before they are asked for.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::atomic::Ordering;

use foldhash::{HashMap, HashSet};

use crate::files::archive::expansion::expanded;
use crate::files::archive::format::has_inf_or_catalog_name;
use crate::files::archive::mounted::Archive;
use crate::files::file_system::FileKind;
use crate::files::location::Location;
use crate::store::found::{ReadAhead, Search};
use crate::store::parallel;

/// So much is sure to stay cached while threads share it, even in an archive that is in another.
const SHARED_AT_ONCE: u64 = 16 << 20;
/// More would only wait for the decompressor, and each keeps the memory that it has used.
const MOST_THREADS: usize = 4;
/// What is learned of a file takes memory, shipped or not. After so many files, those of small
/// cabinets are left until they are asked for.
const MOST_FROM_SMALL_CABINETS: usize = 50_000;

/// The files of one archive that are read on the way, by their positions in it.
pub(super) struct Ahead {
    files: VecDeque<(usize, Location)>,
    search: Search,
}

impl Ahead {
    /// For what is under `folders`, which are in the same archive as `root`, if that is in one.
    pub(super) fn new<'p>(
        root: &Location,
        folders: impl Iterator<Item = &'p Path>,
        search: &Search,
    ) -> Self {
        let is_needed = Archive::around(root).is_some_and(|archive| match search.read_ahead {
            Some(_) => archive.is_sequential(),
            None => archive.is_in_sequential(),
        });
        let folders = folders.take_while(|_| is_needed).map(|it| root.with_path(it.to_owned()));
        Self::of(files_under(folders), search)
    }

    fn of(files: Vec<Location>, search: &Search) -> Self {
        let placed = |file: Location| Some((Archive::around(&file)?.position(file.path())?, file));
        let mut files = Vec::from_iter(files.into_iter().filter_map(placed));
        files.sort_unstable_by_key(|(position, _)| *position);
        Self { files: files.into(), search: search.clone() }
    }

    /// Reads those that going on to the member at `next` could push out of the cache.
    pub(super) fn make_way_for(&mut self, next: usize) {
        self.read_while(|archive, first, at_once| {
            first < next && archive.span(first, next) > at_once
        });
    }

    pub(super) fn finish(mut self) {
        self.read_while(|_, _, _| true);
    }

    fn read_while(&mut self, is_due: impl Fn(&Archive, usize, u64) -> bool) {
        let Search { threads, ref read_ahead, .. } = self.search;
        let at_once = if threads == 1 || read_ahead.is_none() { 0 } else { SHARED_AT_ONCE };
        while let Some((first, file)) = self.files.front()
            && let Some(archive) = Archive::around(file).filter(|it| is_due(it, *first, at_once))
        {
            let count = self.files.partition_point(|it| archive.span(*first, it.0) <= at_once);
            let (batch, read): (Vec<_>, _) =
                (self.files.drain(..count.max(1)).collect(), read_ahead.clone());
            let work = move |(position, file): &_| visit(file, *position, read.as_ref());
            parallel::map(&batch, threads.min(MOST_THREADS), work);
        }
    }
}

fn visit(file: &Location, position: usize, read: Option<&ReadAhead>) {
    let Some(archive) = Archive::around(file) else { return };
    if has_inf_or_catalog_name(file.path()) {
        // A cabinet keeps these by itself, but only those that its decompressor has passed.
        if archive.is_in_sequential() {
            archive.keep(position);
        }
    } else if let Some(ReadAhead { read, offered }) = read
        && (archive.is_costly()
            || offered.fetch_add(1, Ordering::Relaxed) < MOST_FROM_SMALL_CABINETS)
    {
        read(&expanded(file.clone()));
    }
}

/// For packages that are already listed. Each outermost archive is one job.
pub(super) fn read_again<'l>(packages: impl Iterator<Item = &'l Location>, search: Search) {
    let is_sequential = |it: &Location| Archive::around(it).is_some_and(Archive::is_sequential);
    let in_archives = packages.filter(|it| Archive::around(it).is_some());
    let files = files_under(in_archives.filter_map(Location::parent).filter(is_sequential));
    let mut archives: HashMap<_, Vec<_>> = HashMap::default();
    for file in files.iter().filter(|file| !has_inf_or_catalog_name(file.path())) {
        let (outermost, positions) = place(file);
        archives.entry(outermost).or_default().push((positions, file.clone()));
    }
    let mut archives = Vec::from_iter(archives.into_values());
    archives.iter_mut().for_each(|files| files.sort_unstable_by(|a, b| a.0.cmp(&b.0)));
    let (threads, each) = (search.threads, search.for_one_of(archives.len()));
    parallel::map(&archives, threads, move |files| {
        let around = |positions: &[Option<usize>]| positions.split_last().map(|it| it.1.to_vec());
        for run in files.chunk_by(|a, b| around(&a.0) == around(&b.0)) {
            Ahead::of(run.iter().map(|(_, file)| file.clone()).collect(), &each).finish();
        }
    });
}

/// The outermost archive that `file` is in, and its position in each from there on.
fn place(file: &Location) -> (&Location, Vec<Option<usize>>) {
    let Some(archive) = Archive::around(file) else { return (file, Vec::new()) };
    let (outermost, mut positions) = place(&archive.container);
    positions.push(archive.position(file.path()));
    (outermost, positions)
}

/// Each once, though one of the folders may be in another.
fn files_under(folders: impl Iterator<Item = Location>) -> Vec<Location> {
    let (mut pending, mut seen, mut files) = (Vec::from_iter(folders), HashSet::default(), vec![]);
    while let Some(folder) = pending.pop() {
        let entries = seen.insert(folder.clone()).then(|| folder.entries().ok()).flatten();
        for entry in entries.unwrap_or_default() {
            let list = if entry.kind == FileKind::Folder { &mut pending } else { &mut files };
            list.push(folder.join(&entry.name));
        }
    }
    files
}
