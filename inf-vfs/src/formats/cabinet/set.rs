//! Joins a cabinet with the others of its set, and lists their files.

use std::collections::VecDeque;
use std::io;
use std::sync::Arc;

use super::folder::{Folder, FolderDecoder, Method};
use super::header::{Cabinet, FileHeader};
use crate::bytes::budget::Budget;
use crate::bytes::source::{Bytes, cut_short};
use crate::bytes::stream::Stream;
use crate::fault::{ArchiveFault, Fault};
use crate::formats::member::{Content, Contents, Member};

/// Finds another cabinet by the name that this one has for it.
pub(crate) type Neighbours<'n> = &'n mut dyn FnMut(&str) -> Option<Bytes>;

/// The cabinets that could be reached, in order.
struct Set<'n> {
    cabinets: VecDeque<Cabinet>,
    names: Vec<String>,
    neighbours: Neighbours<'n>,
    budget: &'n Budget,
}

/// The files of the whole set, whichever of its cabinets `bytes` is.
pub(crate) fn read(
    bytes: Bytes,
    neighbours: Neighbours<'_>,
    budget: &Budget,
) -> io::Result<Contents> {
    let cabinets = VecDeque::from([Cabinet::read(bytes, budget)?]);
    let mut set = Set { cabinets, names: Vec::new(), neighbours, budget };
    while set.extend_backwards()?.is_some() {}
    while let Some((name, next)) = set.follow(set.cabinets.back().and_then(link_to_next))? {
        set.cabinets.push_back(next);
        set.names.push(name);
    }
    set.into_contents()
}

pub(crate) fn missing(name: &str) -> Fault {
    let message =
        format_args!("one of its cabinets is missing or unreadable; put `{name}` beside it");
    Fault::archive(ArchiveFault::MissingPart, message)
}

/// A neighbour's name, and the set and number that it is expected to have.
type Link = Option<(String, u16, u16)>;

fn link_to_next(cabinet: &Cabinet) -> Link {
    Some((cabinet.next.clone()?, cabinet.set, cabinet.number.checked_add(1)?))
}

impl Set<'_> {
    fn open(&mut self, name: &str, set: u16) -> io::Result<Option<Cabinet>> {
        match (self.neighbours)(name).map(|bytes| Cabinet::read(bytes, self.budget)) {
            Some(Err(cause)) if matches!(Fault::from(&cause), Fault::Limit(..)) => Err(cause),
            outcome => Ok(outcome.and_then(Result::ok).filter(|cabinet| cabinet.set == set)),
        }
    }

    /// The numbers must count up, so names cannot lead in a circle.
    fn follow(&mut self, link: Link) -> io::Result<Option<(String, Cabinet)>> {
        let Some((name, set, number)) = link else { return Ok(None) };
        Ok(self.open(&name, set)?.filter(|next| next.number == number).map(|next| (name, next)))
    }

    /// A cabinet names the one where its first file starts, which may be several back.
    fn extend_backwards(&mut self) -> io::Result<Option<()>> {
        let Cabinet { previous, set, number, .. } = &self.cabinets[0];
        let (Some(name), set, number) = (previous.clone(), *set, *number) else { return Ok(None) };
        let mut step = self.open(&name, set)?.map(|cabinet| (name, cabinet));
        let mut earlier = Vec::new();
        while let Some((name, cabinet)) = step.filter(|(_, cabinet)| cabinet.number < number) {
            let (link, is_adjacent) = (link_to_next(&cabinet), cabinet.number + 1 == number);
            earlier.push((name, cabinet));
            if is_adjacent {
                for (name, cabinet) in earlier.into_iter().rev() {
                    self.cabinets.push_front(cabinet);
                    self.names.push(name);
                }
                return Ok(Some(()));
            }
            step = self.follow(link)?;
        }
        Ok(None)
    }

    fn into_contents(self) -> io::Result<Contents> {
        let before = self.cabinets.front().and_then(|first| first.previous.as_deref()).map(missing);
        let after = self.cabinets.back().and_then(|last| last.next.as_deref()).map(missing);
        let mut contents = Contents { parts: self.names, ..Contents::default() };
        before.iter().chain(&after).for_each(|fault| contents.note(fault));
        let mut groups: Vec<Group> = Vec::new();
        for cabinet in self.cabinets {
            if cabinet.is_cut_short {
                contents.note(&Fault::from(&cut_short()));
            }
            let strays = add_cabinet(cabinet, &mut groups, before.as_ref());
            let fault = Fault::archive(ArchiveFault::Damaged, "the cabinet lacks its folder");
            let content = Content::Unreadable(fault);
            contents.members.extend(strays.into_iter().map(|file| member(file, content.clone())));
        }
        if let (Some(Group { folder: Ok(last), .. }), Some(after)) = (groups.last_mut(), after) {
            last.end = after;
        }
        for group in groups {
            group.add_to(&mut contents, self.budget)?;
        }
        Ok(contents)
    }
}

/// A folder and its files.
struct Group {
    folder: Result<Folder, Fault>,
    files: Vec<FileHeader>,
}

/// Gives back the files whose folder does not exist.
fn add_cabinet(
    cabinet: Cabinet,
    groups: &mut Vec<Group>,
    before: Option<&Fault>,
) -> Vec<FileHeader> {
    let is_continued = cabinet.files.iter().any(|file| file.starts_earlier);
    let is_joined = is_continued && !groups.is_empty();
    let first = groups.len() - usize::from(is_joined);
    let end = Fault::archive(ArchiveFault::Damaged, "it lies past the end of the cabinet's data");
    for (index, (segment, compression)) in cabinet.folders.into_iter().enumerate() {
        if index > 0 || !is_joined {
            let folder = match before.filter(|_| index == 0 && is_continued) {
                Some(missing) => Err(missing.clone()),
                None => Method::from_bits(compression),
            };
            let folder = folder.map(|method| Folder { method, segments: vec![], end: end.clone() });
            groups.push(Group { folder, files: Vec::new() });
        }
        if let Ok(folder) = &mut groups[first + index].folder {
            folder.segments.push(segment);
        }
    }
    let mut strays = Vec::new();
    // A file that spans cabinets is listed in each of them.
    for file in cabinet.files.into_iter().filter(|file| !(is_joined && file.starts_earlier)) {
        match groups.get_mut(first + file.folder) {
            Some(group) => group.files.push(file),
            None => strays.push(file),
        }
    }
    strays
}

impl Group {
    fn add_to(self, contents: &mut Contents, budget: &Budget) -> io::Result<()> {
        let ends = self.files.iter().map(|file| u64::from(file.offset) + u64::from(file.size));
        let size = ends.max().unwrap_or(0);
        // Files may overlap, and there may be gaps between them.
        budget.charge_bytes(size.max(self.files.iter().map(|file| u64::from(file.size)).sum()))?;
        let stream = self.folder.map(Arc::new).inspect_err(|fault| contents.note(fault));
        let stream = stream
            .map(|folder| Stream::new(size, budget, move || FolderDecoder::new(folder.clone())));
        contents.members.extend(self.files.into_iter().map(|file| {
            let content = match stream.clone() {
                Ok(stream) => Content::Solid { stream, offset: file.offset.into() },
                Err(fault) => Content::Unreadable(fault),
            };
            member(file, content)
        }));
        Ok(())
    }
}

fn member(file: FileHeader, content: Content) -> (String, Member) {
    (file.name, Member { size: file.size.into(), content })
}
