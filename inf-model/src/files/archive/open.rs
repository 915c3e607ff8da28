//! Opens a file as an archive.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use inf_core::{Caseless, Limit, Options};

use super::bytes::budget::Budget;
use super::compressed::{expanded_name, is_compressed_name};
use super::format::{Format, has_archive_name, unsupported};
use super::member::{Content, Contents, Member};
use super::mounted::{Archive, bytes_at};
use super::{cabinet, installer, names, szdd, zip};
use crate::base::fault::Fault;
use crate::files::file_system::FileInfo;
use crate::files::location::Location;

/// `None` for a compound file that is no readable MSI database.
pub(crate) fn open(
    location: &Location,
    format: Format,
    budget: &Budget,
) -> io::Result<Option<Arc<Archive>>> {
    let key = Key::new(location, &budget.options)?;
    let outcome = read(location, format, budget);
    // Only a package's own cabinets are asked for again, when its files are.
    if let (Format::Cabinet, Ok(Some(archive))) = (format, &outcome) {
        remember(key, Ok(Some(archive.clone())));
    }
    outcome
}

/// Like [`open`], but an archive that was opened a short while ago is used again, along with what
/// has been decompressed of it. `None` if the file is no archive.
pub(crate) fn reopen(
    location: &Location,
    is_named: bool,
    options: &Options,
) -> io::Result<Option<Arc<Archive>>> {
    static OPENING: Mutex<()> = Mutex::new(());
    let key = Key::new(location, options)?;
    if let Some(known) = recall(&key) {
        return Ok(known?);
    }
    let Some(format) = Format::of(location, is_named)? else { return Ok(None) };
    // Two threads that each opened it would each decompress it.
    let _only_one = OPENING.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = recall(&key) {
        return Ok(known?);
    }
    let outcome = read(location, format, &Budget::new(options)).map_err(|it| Fault::from(&it));
    if !matches!((format, &outcome), (Format::Unsupported(..), _) | (_, Err(Fault::Io(..)))) {
        remember(key, outcome.clone());
    }
    Ok(outcome?)
}

/// A place for the file `name` that `container` should have given. Opening it fails with `cause`.
pub(crate) fn failed(container: &Location, name: &str, cause: &io::Error) -> Option<Location> {
    let contents = Contents::of(file_name(name), Member::unreadable(cause.into()));
    Arc::new(Archive::new(container, contents, true, &Budget::new(&Options::new())).ok()?).single()
}

/// Files beside a package are read under the limits of the archive that it is in.
pub(super) fn options_at(location: &Location) -> Options {
    Archive::around(location).map(|archive| archive.budget.options).unwrap_or_default()
}

fn file_name(name: &str) -> String {
    names::components(name).last().unwrap_or_default()
}

/// Whether a cabinet called `name` is its only `member` in compressed form.
fn stands_for(name: &str, member: &str) -> bool {
    is_compressed_name(name)
        || (Caseless(name) == Caseless(file_name(member)) && !has_archive_name(name.as_ref()))
}

/// Like [`open`], but it is not remembered.
pub(super) fn read(
    location: &Location,
    format: Format,
    budget: &Budget,
) -> io::Result<Option<Arc<Archive>>> {
    budget.check(Limit::ArchiveDepth, Archive::depth_of(location))?;
    if Archive::around(location).is_some() {
        budget.charge_nested()?;
    }
    let (bytes, name) = (bytes_at(location)?, location.name());
    let mut beside = |name: &str| bytes_at(&location.parent()?.find_stored(name)?).ok();
    let mut contents = match format {
        Format::Cabinet => cabinet::set::read(bytes, &mut beside, budget)?,
        Format::Zip => zip::read(bytes, budget)?,
        Format::Installer => match installer::read(bytes, &mut beside, budget)? {
            Some(contents) => contents,
            None => return Ok(None),
        },
        Format::Szdd => {
            let (member, letter) = szdd::read(bytes, budget)?;
            Contents::of(expanded_name(&name, letter, &member), member)
        }
        Format::Uncompressed => {
            let member = Member { size: bytes.size(), content: Content::Separate(Arc::new(bytes)) };
            Contents::of(expanded_name(&name, None, &member), member)
        }
        Format::Unsupported(what, tool) => return Err(unsupported(what, tool).into()),
    };
    let is_single = match (format, &mut contents.members[..]) {
        (Format::Szdd | Format::Uncompressed, _) => true,
        (Format::Cabinet, [(inner, member)]) if stands_for(&name, inner) => {
            *inner = expanded_name(&file_name(inner), None, member);
            true
        }
        _ => false,
    };
    Ok(Some(Arc::new(Archive::new(location, contents, is_single, budget)?)))
}

#[derive(PartialEq)]
struct Key {
    file: Location,
    /// Its size and time tell a file from what was at its place before.
    info: FileInfo,
    /// The time of its folder tells whether a missing part may have come since.
    folder: Option<FileInfo>,
    options: Options,
}

impl Key {
    fn new(location: &Location, options: &Options) -> io::Result<Self> {
        let folder = location.parent().and_then(|folder| folder.file_info().ok());
        Ok(Self { file: location.clone(), info: location.file_info()?, folder, options: *options })
    }
}

type Outcome = Result<Option<Arc<Archive>>, Fault>;

/// The last used comes first.
fn recent() -> MutexGuard<'static, VecDeque<(Key, Outcome)>> {
    static RECENT: Mutex<VecDeque<(Key, Outcome)>> = Mutex::new(VecDeque::new());
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn recall(key: &Key) -> Option<Outcome> {
    let mut recent = recent();
    let index = recent.iter().position(|(own, _)| own == key)?;
    let entry = recent.remove(index)?;
    let outcome = entry.1.clone();
    recent.push_front(entry);
    Some(outcome)
}

fn remember(key: Key, outcome: Outcome) {
    const MOST_ARCHIVES: usize = 64;
    const MOST_BYTES: u64 = 24 << 20;
    const BYTES_PER_MEMBER: u64 = 256;
    let mut recent = recent();
    recent.retain(|(own, _)| own.file != key.file);
    let mut held = 0;
    let fitting =
        recent.iter().take(MOST_ARCHIVES - 1).take_while(|(Key { file, info, .. }, outcome)| {
            let members =
                outcome.iter().flatten().map(|archive| archive.member_count()).sum::<usize>();
            // Another file system may have the archive in memory, and is kept alive with it.
            let is_foreign = Archive::around(file).is_none() && file.disk_path().is_none();
            held += members as u64 * BYTES_PER_MEMBER + if is_foreign { info.size } else { 0 };
            held <= MOST_BYTES
        });
    let count = fitting.count();
    recent.truncate(count);
    recent.push_front((key, outcome));
}
