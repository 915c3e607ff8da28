//! The files in the cabinets of an MSI package, under the names that it installs them by.

mod layout;

use std::io::{self, BufReader};

use foldhash::{HashMap, HashSet};

use self::layout::{ShippedFile, rows};
use crate::bytes::budget::Budget;
use crate::bytes::source::{Bytes, Extents, Reader};
use crate::database::compound::{Compound, StreamName};
use crate::database::tables::Database;
use crate::fault::{ArchiveFault, Fault, damaged};
use crate::formats::cabinet::set::{self, Neighbours};
use crate::formats::member::{Contents, Member};
use crate::spelling::fold_case;

/// A merge module has this stream in place of a Media table.
const MERGE_MODULE: &str = "#MergeModule.CABinet";
const SUMMARY: &str = "\u{5}SummaryInformation";

/// Gives `None` if the file is no readable database. Whoever reads its tables will report that.
pub(super) fn read(
    bytes: Bytes,
    neighbours: Neighbours<'_>,
    budget: &Budget,
) -> io::Result<Option<Contents>> {
    let Ok(mut compound) = Compound::open(BufReader::new(Reader::new(bytes.clone()))) else {
        return Ok(None);
    };
    let Ok(Some(database)) = Database::from_compound(&mut compound, &budget.options) else {
        return Ok(None);
    };
    let named = compound.streams.iter().map(|it| (fold_case(&it.name), it.clone()));
    let mut streams = Streams { names: named.collect(), compound, bytes, budget };
    let mut media = read_media(&database, budget)?;
    if media.is_empty() && streams.find(&MERGE_MODULE[1..]).is_some() {
        media.push((i64::MAX, MERGE_MODULE.to_owned()));
    }

    let mut cabinets = Cabinets::default();
    for (_, name) in media.iter().filter(|(_, name)| !name.is_empty()) {
        match name.strip_prefix('#') {
            Some(stream) => cabinets.add("#", stream, &mut |name| streams.open(name), budget)?,
            None => cabinets.add("", name, neighbours, budget)?,
        }
    }
    let is_compressed = streams.is_compressed().unwrap_or(true);
    let mut contents = Contents::default();
    for file in layout::files(&database, budget)? {
        let disk = media.get(media.partition_point(|(last, _)| *last < file.sequence));
        let cabinet = disk.map(|(_, name)| name).filter(|name| !name.is_empty());
        let expected = cabinet.filter(|_| file.is_compressed.unwrap_or(is_compressed));
        contents.members.extend(cabinets.take(file, expected));
    }
    // What no row of the File table names is still there to be read.
    let mut unlisted = Vec::from_iter(cabinets.members);
    unlisted.sort_by(|a, b| a.0.cmp(&b.0));
    contents.members.extend(unlisted);
    contents.parts = cabinets.beside;
    contents.faults.extend(cabinets.repeated.map(|key| {
        let message =
            format_args!("its cabinets have `{key}` more than once, and only one is read");
        Fault::archive(ArchiveFault::DuplicateName, message)
    }));
    Ok(Some(contents))
}

/// Each disk's last sequence number and its cabinet, in order.
fn read_media(database: &Database, budget: &Budget) -> io::Result<Vec<(i64, String)>> {
    let rows = rows(database, "Media", ["LastSequence", "Cabinet"], budget)?;
    let mut media =
        Vec::from_iter(rows.into_iter().map(|[last, it]| (last.parse().unwrap_or(0), it)));
    media.sort();
    Ok(media)
}

struct Streams<'b> {
    compound: Compound<BufReader<Reader>>,
    names: HashMap<String, StreamName>,
    bytes: Bytes,
    budget: &'b Budget,
}

impl Streams<'_> {
    fn find(&self, name: &str) -> Option<StreamName> {
        self.names.get(&fold_case(name)).cloned()
    }

    fn open(&mut self, name: &str) -> Option<Bytes> {
        let stream = self.find(name)?;
        // Many streams can share the same sectors, so each one counts against the limit.
        self.budget.charge_repeat(stream.size).ok()?;
        Some(Extents::bytes(self.bytes.clone(), self.compound.extents(&stream).ok()?))
    }

    /// Whether files are in cabinets unless they say otherwise: a bit of the summary's word count.
    fn is_compressed(&mut self) -> Option<bool> {
        const WORD_COUNT: usize = 15;
        let stream = self.find(SUMMARY).filter(|stream| stream.size < 1 << 20)?;
        let summary = self.compound.read(&stream).ok()?;
        let word =
            |at: usize| Some(u32::from_le_bytes(*summary.get(at..)?.first_chunk()?) as usize);
        let section = word(44).filter(|&at| at < summary.len())?;
        let entries = (section + 8..summary.len()).step_by(8).take(word(section + 4)?);
        let entry = entries.into_iter().find(|&at| word(at) == Some(WORD_COUNT))?;
        Some(word(word(entry + 4)?.checked_add(section + 4)?)? & 0x2 != 0)
    }
}

#[derive(Default)]
struct Cabinets {
    /// The members of all cabinets, by their keys in the File table.
    members: HashMap<String, Member>,
    seen: HashSet<String>,
    faults: HashMap<String, Fault>,
    beside: Vec<String>,
    /// The first key that several members have.
    repeated: Option<String>,
}

impl Cabinets {
    /// `mark` is what the Media table writes before the names that `find` knows.
    fn add(
        &mut self,
        mark: &str,
        name: &str,
        find: Neighbours<'_>,
        budget: &Budget,
    ) -> io::Result<()> {
        let in_media = |name: &str| fold_case(&format!("{mark}{name}"));
        if !self.seen.insert(in_media(name)) {
            return Ok(());
        }
        let bytes = find(name).ok_or_else(|| match mark {
            "" => set::missing(name).into(),
            _ => damaged(format_args!("the package has lost its cabinet `{name}`")),
        });
        let contents = match bytes.and_then(|bytes| set::read(bytes, find, budget)) {
            Ok(contents) => contents,
            Err(cause) if matches!(Fault::from(&cause), Fault::Limit(..)) => return Err(cause),
            Err(cause) => {
                self.faults.insert(in_media(name), Fault::from(&cause));
                return Ok(());
            }
        };
        self.seen.extend(contents.parts.iter().map(|part| in_media(part)));
        if mark.is_empty() {
            self.beside.extend(contents.parts.into_iter().chain([name.to_owned()]));
        }
        for (key, member) in contents.members {
            if self.members.insert(key.clone(), member).is_some() {
                self.repeated.get_or_insert(key);
            }
        }
        Ok(())
    }

    /// Finds the member for a file. There is none if the file lies uncompressed beside the package.
    fn take(&mut self, file: ShippedFile, cabinet: Option<&String>) -> Option<(String, Member)> {
        let spellings = [file.key.clone(), file.key.to_uppercase(), file.key.to_lowercase()];
        let member = spellings.iter().find_map(|key| self.members.remove(key)).or_else(|| {
            let message = "the cabinet that should hold it does not";
            let absent = || Fault::archive(ArchiveFault::Damaged, message);
            let fault = self.faults.get(&fold_case(cabinet?)).cloned();
            Some(Member::unreadable(fault.unwrap_or_else(absent)))
        });
        Some((file.path, member?))
    }
}
