//! Bytes that any thread can read at any offset.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::Arc;

use super::buffers::Owner;
use crate::fault::damaged;
use crate::file_system::ReadSeek;

pub(crate) type Bytes = Arc<dyn Source>;

pub(crate) trait Source: Send + Sync {
    fn size(&self) -> u64;

    /// Like [`Read::read`]. `buffer` is not empty, and ends within the size.
    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize>;

    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self.size().saturating_sub(offset).min(buffer.len() as u64) {
            0 => Ok(0),
            length => self.read_inside(&mut buffer[..length as usize], offset),
        }
    }

    fn read_exact_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<()> {
        let mut done = 0;
        while done < buffer.len() {
            done += some(self.read_at(&mut buffer[done..], offset.saturating_add(done as u64))?)?;
        }
        Ok(())
    }
}

fn some(count: usize) -> io::Result<usize> {
    if count > 0 { Ok(count) } else { Err(cut_short()) }
}

pub(crate) fn cut_short() -> io::Error {
    damaged("the archive is cut short")
}

impl Source for Arc<[u8]> {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        (&self[offset as usize..]).read(buffer)
    }
}

/// A file that is opened for each piece that is read of it. A scan may know more archives than a
/// process can keep open, and a result that outlives its scan should not keep a file locked.
pub(crate) struct StoredFile {
    pub(crate) open: Box<dyn Fn() -> io::Result<Box<dyn ReadSeek>> + Send + Sync>,
    pub(crate) size: u64,
    pub(crate) owner: Owner,
}

impl Source for StoredFile {
    fn size(&self) -> u64 {
        self.size
    }

    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        const PIECE: u64 = 64 << 10;
        let Owner { id, buffers } = &self.owner;
        if let Some((start, piece)) = buffers.stored.get(*id, offset) {
            return piece.read_inside(buffer, offset - start);
        }
        let (start, mut file) = (offset / PIECE * PIECE, (self.open)()?);
        let mut piece = vec![0; PIECE.min(self.size - start) as usize];
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(&mut piece)?;
        buffers.stored.insert(*id, start, piece[..].into(), piece.len());
        (&piece[(offset - start) as usize..]).read(buffer)
    }
}

/// Parts of another source, one after the other.
pub(crate) struct Extents {
    whole: Bytes,
    /// Where each part ends here, and where it lies in the whole.
    parts: Vec<(u64, Range<u64>)>,
}

impl Extents {
    pub(crate) fn bytes(whole: Bytes, ranges: impl IntoIterator<Item = Range<u64>>) -> Bytes {
        let parts = ranges.into_iter().scan(0, |end, range| {
            *end += range.end - range.start;
            Some((*end, range))
        });
        Arc::new(Self { whole, parts: parts.collect() })
    }

    pub(crate) fn slice(whole: Bytes, offset: u64, size: u64) -> Bytes {
        Self::bytes(whole, std::iter::once(offset..offset.saturating_add(size)))
    }
}

impl Source for Extents {
    fn size(&self) -> u64 {
        self.parts.last().map_or(0, |(end, _)| *end)
    }

    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let (end, range) = &self.parts[self.parts.partition_point(|(end, _)| *end <= offset)];
        let left = end - offset;
        let length = left.min(buffer.len() as u64) as usize;
        some(self.whole.read_at(&mut buffer[..length], range.end - left)?)
    }
}

/// A source and a position in it.
pub(crate) struct Reader {
    bytes: Bytes,
    position: u64,
}

impl Reader {
    pub(crate) fn new(bytes: Bytes) -> Self {
        Self { bytes, position: 0 }
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read_at(buffer, self.position)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Reader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.bytes.size().checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
