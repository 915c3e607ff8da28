//! The streams of a compound file, under the names that Windows Installer gives them.

use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::rc::Rc;

use crate::fault::damaged;

pub(crate) const MAGIC: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
/// The name of a table's stream starts with this.
pub(crate) const TABLE_MARK: char = '\u{4840}';

pub(crate) struct Compound<F> {
    file: cfb::CompoundFile<Probe<F>>,
    #[cfg_attr(not(feature = "archive"), expect(dead_code))]
    notes: Notes,
    pub(crate) streams: Vec<StreamName>,
    /// Whether the file is cut short. The tables usually come first, so they may still be whole.
    pub(crate) is_truncated: bool,
}

#[derive(Clone)]
pub(crate) struct StreamName {
    pub(crate) name: String,
    pub(crate) size: u64,
    packed: String,
}

impl<F: Read + Seek> Compound<F> {
    pub(crate) fn open(mut file: F) -> io::Result<Self> {
        let mut header = Vec::new();
        file.rewind()?;
        file.by_ref().take(48).read_to_end(&mut header)?;
        let length = file.seek(SeekFrom::End(0))?;
        let (file, notes) = (Rc::new(RefCell::new(file)), Notes::default());
        let open = |length| {
            cfb::CompoundFile::open(Probe { file: file.clone(), length, notes: notes.clone() })
        };
        let (file, is_truncated) = match open(length) {
            Ok(file) => (file, false),
            Err(cause) => {
                let whole = allocated_length(&header, length).filter(|&whole| whole > length);
                (whole.and_then(|whole| open(whole).ok()).ok_or(cause)?, true)
            }
        };
        let streams = file.read_root_storage().filter(cfb::Entry::is_stream).map(|entry| {
            let packed = entry.name().to_owned();
            StreamName { name: unpack(&packed), size: entry.len(), packed }
        });
        Ok(Self { streams: streams.collect(), file, notes, is_truncated })
    }

    /// The caller checks the size against a limit first.
    pub(crate) fn read(&mut self, stream: &StreamName) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; stream.size as usize];
        self.file.open_stream(&stream.packed)?.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    /// Where the stream's bytes lie in the file. `cfb` follows a stream's whole chain of sectors at
    /// each read, which is too slow for a large cabinet, so it is asked once where it would read.
    #[cfg(feature = "archive")]
    pub(crate) fn extents(&mut self, stream: &StreamName) -> io::Result<Vec<Range<u64>>> {
        let mut reader = self.file.open_stream(&stream.packed)?;
        let mut untouched = vec![0; stream.size.min(32 << 20) as usize];
        self.notes.replace(Some(Vec::new()));
        let mut counts = std::iter::repeat_with(|| reader.read(&mut untouched));
        let last = counts.find(|count| !matches!(count, Ok(1..)));
        let extents = self.notes.take().unwrap_or_default();
        last.transpose().map(|_| extents)
    }
}

/// Whether `file` starts as a compound file does.
///
/// # Errors
/// It cannot be read.
pub fn has_magic(mut file: impl Read) -> io::Result<bool> {
    let mut start = Vec::new();
    file.by_ref().take(MAGIC.len() as u64).read_to_end(&mut start)?;
    Ok(start == MAGIC)
}

/// The length that the allocation table covers.
fn allocated_length(header: &[u8], length: u64) -> Option<u64> {
    let sector = 1u64 << header.get(30).filter(|shift| matches!(shift, 9 | 12))?;
    let table_sectors = u64::from(u32::from_le_bytes(*header.get(44..)?.first_chunk()?));
    Some((1 + table_sectors.min(length / sector) * (sector / 4)) * sector)
}

/// Names are packed with one or two letters of an identifier in each character.
fn unpack(packed: &str) -> String {
    const LETTERS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz._";
    let letter = |bits: u32| char::from(LETTERS[bits as usize % 64]);
    let mut name = String::new();
    for character in packed.chars() {
        match u32::from(character) {
            pair @ 0x3800..0x4800 => name.extend([letter(pair), letter((pair - 0x3800) >> 6)]),
            single @ 0x4800..0x4840 => name.push(letter(single)),
            _ => name.push(character),
        }
    }
    name
}

type Notes = Rc<RefCell<Option<Vec<Range<u64>>>>>;

/// The file as `cfb` sees it. It may claim to be longer than it is. While `notes` holds a list,
/// a read fetches nothing and only records its range there.
struct Probe<F> {
    file: Rc<RefCell<F>>,
    length: u64,
    notes: Notes,
}

impl<F: Read + Seek> Read for Probe<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.borrow_mut();
        let Some(notes) = &mut *self.notes.borrow_mut() else {
            return match file.read(buffer)? {
                0 if !buffer.is_empty() => Err(damaged("a table lies past the end of the file")),
                count => Ok(count),
            };
        };
        let end = file.seek(SeekFrom::Current(buffer.len() as i64))?;
        let start = end - buffer.len() as u64;
        match notes.last_mut() {
            Some(last) if last.end == start => last.end = end,
            _ => notes.push(start..end),
        }
        Ok(buffer.len())
    }
}

impl<F: Seek> Seek for Probe<F> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.borrow_mut().seek(match to {
            SeekFrom::End(offset) => SeekFrom::Start(self.length.saturating_add_signed(offset)),
            other => other,
        })
    }
}
