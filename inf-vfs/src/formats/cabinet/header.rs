//! The lists of folders and files at the start of one cabinet.

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

use super::folder::Segment;
use crate::bytes::budget::Budget;
use crate::bytes::source::{Bytes, Reader, cut_short};
use crate::fault::damaged;
use crate::formats::names;

const HAS_PREVIOUS: u16 = 0x1;
const HAS_NEXT: u16 = 0x2;
const HAS_RESERVE: u16 = 0x4;
const NAME_IS_UTF_8: u16 = 0x80;
/// The format allows 256 bytes, but some tools write more.
const LONGEST_NAME: u64 = 4096;

pub(super) struct Cabinet {
    pub(super) is_cut_short: bool,
    pub(super) set: u16,
    pub(super) number: u16,
    pub(super) previous: Option<String>,
    pub(super) next: Option<String>,
    /// The blocks of each folder, and the bits that name their compression.
    pub(super) folders: Vec<(Segment, u16)>,
    pub(super) files: Vec<FileHeader>,
}

pub(super) struct FileHeader {
    pub(super) name: String,
    pub(super) size: u32,
    /// Where the file starts in the decompressed folder.
    pub(super) offset: u32,
    pub(super) folder: usize,
    pub(super) starts_earlier: bool,
}

impl Cabinet {
    pub(super) fn read(bytes: Bytes, budget: &Budget) -> io::Result<Self> {
        let mut fields = Fields(BufReader::new(Reader::new(bytes.clone())));
        if fields.array()? != *b"MSCF" {
            return Err(damaged("this does not start as a cabinet does"));
        }
        let [_, size, _, files_offset, _] = fields.several(u32::from_le_bytes)?;
        let [_version, folders, files, flags, set, number] = fields.several(u16::from_le_bytes)?;
        let [low, high, folder_reserve, reserve] =
            if flags & HAS_RESERVE != 0 { fields.array()? } else { [0; 4] };
        fields.0.seek_relative(u16::from_le_bytes([low, high]).into())?;
        let mut neighbour = |flag: u16| -> io::Result<_> {
            if flags & flag == 0 {
                return Ok(None);
            }
            let (name, _disk) = (fields.name()?, fields.name()?);
            Ok(Some(names::from_ansi(&name, &budget.options)))
        };
        let (previous, next) = (neighbour(HAS_PREVIOUS)?, neighbour(HAS_NEXT)?);

        let read_folder = |_| {
            budget.charge_member(0)?;
            let offset = u32::from_le_bytes(fields.array()?).into();
            let [blocks, compression] = fields.several(u16::from_le_bytes)?;
            fields.0.seek_relative(folder_reserve.into())?;
            Ok((Segment { cabinet: bytes.clone(), offset, blocks, reserve }, compression))
        };
        let folders: Vec<_> = (0..folders).map(read_folder).collect::<io::Result<_>>()?;
        fields.0.seek(SeekFrom::Start(files_offset.into()))?;
        let read_file = |_| FileHeader::read(&mut fields, folders.len(), budget);
        let files = (0..files).map(read_file).collect::<io::Result<_>>()?;
        let is_cut_short = u64::from(size) > bytes.size();
        Ok(Self { is_cut_short, set, number, previous, next, folders, files })
    }
}

impl FileHeader {
    fn read(fields: &mut Fields, folders: usize, budget: &Budget) -> io::Result<Self> {
        let [size, offset] = fields.several(u32::from_le_bytes)?;
        let [folder, _date, _time, attributes] = fields.several(u16::from_le_bytes)?;
        let name = match fields.name()? {
            name if attributes & NAME_IS_UTF_8 != 0 => String::from_utf8_lossy(&name).into_owned(),
            name => names::from_ansi(&name, &budget.options),
        };
        budget.charge_member(name.len())?;
        // Three numbers mark files that come from the previous cabinet, go on in the next, or both.
        let (folder, starts_earlier) = match folder {
            0xfffd | 0xffff => (0, true),
            0xfffe => (folders.saturating_sub(1), false),
            index => (index.into(), false),
        };
        Ok(Self { name, size, offset, folder, starts_earlier })
    }
}

struct Fields(BufReader<Reader>);

impl Fields {
    fn array<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        match self.0.read_exact(&mut bytes) {
            Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => Err(cut_short()),
            outcome => outcome.map(|()| bytes),
        }
    }

    fn several<T: Copy + Default, const WIDTH: usize, const N: usize>(
        &mut self,
        convert: fn([u8; WIDTH]) -> T,
    ) -> io::Result<[T; N]> {
        let mut numbers = [T::default(); N];
        for number in &mut numbers {
            *number = convert(self.array()?);
        }
        Ok(numbers)
    }

    fn name(&mut self) -> io::Result<Vec<u8>> {
        let mut name = Vec::new();
        self.0.by_ref().take(LONGEST_NAME).read_until(0, &mut name)?;
        match name.pop() {
            Some(0) => Ok(name),
            _ => Err(damaged("the cabinet's list of files is cut short or damaged")),
        }
    }
}
