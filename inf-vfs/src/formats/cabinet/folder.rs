//! Decompresses a folder: a run of blocks that holds its files one after the other.

use std::io;
use std::sync::Arc;

use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

use super::lzx::Lzx;
use crate::bytes::buffers::{Decoder, Page};
use crate::bytes::source::Bytes;
use crate::fault::{ArchiveFault, Fault, damaged};

/// What a block decompresses to at most, and all but the last do exactly.
const FULL_BLOCK: usize = 32 << 10;
const BLOCK_HEADER: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Method {
    Stored,
    Mszip,
    Lzx { window_bits: u8 },
}

impl Method {
    pub(super) fn from_bits(bits: u16) -> Result<Self, Fault> {
        match (bits & 0xf, (bits >> 8 & 0x1f) as u8) {
            (0, _) => Ok(Self::Stored),
            (1, _) => Ok(Self::Mszip),
            (2, _) => Err(Fault::archive(
                ArchiveFault::Unsupported,
                "Quantum compression is not read; unpack the cabinet with cabextract",
            )),
            (3, window_bits @ 15..=21) => Ok(Self::Lzx { window_bits }),
            _ => {
                Err(Fault::archive(ArchiveFault::Damaged, "the cabinet names no known compression"))
            }
        }
    }
}

/// The blocks of a folder that lie in one cabinet.
pub(super) struct Segment {
    pub(super) cabinet: Bytes,
    pub(super) offset: u64,
    pub(super) blocks: u16,
    /// The bytes that each block reserves before its data.
    pub(super) reserve: u8,
}

pub(super) struct Folder {
    pub(super) method: Method,
    pub(super) segments: Vec<Segment>,
    /// Why there are no blocks after the last.
    pub(super) end: Fault,
}

pub(super) struct FolderDecoder {
    folder: Arc<Folder>,
    segment: usize,
    blocks_read: u16,
    bytes_read: u64,
    codec: Codec,
}

enum Codec {
    Stored,
    /// The last bytes that were decompressed, which the next block may refer to.
    Mszip(Vec<u8>),
    Lzx(Box<Lzx>),
}

struct Block {
    data: Vec<u8>,
    size: usize,
    is_intact: bool,
}

impl FolderDecoder {
    pub(super) fn new(folder: Arc<Folder>) -> Self {
        let codec = match folder.method {
            Method::Stored => Codec::Stored,
            Method::Mszip => Codec::Mszip(Vec::new()),
            Method::Lzx { window_bits } => Codec::Lzx(Box::new(Lzx::new(window_bits))),
        };
        Self { folder, segment: 0, blocks_read: 0, bytes_read: 0, codec }
    }

    /// A block that is split between cabinets has its size only in its last piece.
    fn next_block(&mut self) -> io::Result<Block> {
        let mut block = Block { data: Vec::new(), size: 0, is_intact: true };
        while block.size == 0 {
            let segment = self.folder.segments.get(self.segment);
            let segment = segment.ok_or_else(|| self.folder.end.clone())?;
            if self.blocks_read == segment.blocks {
                (self.segment, self.blocks_read, self.bytes_read) = (self.segment + 1, 0, 0);
                continue;
            }
            self.bytes_read += segment.read_piece(self.bytes_read, &mut block)?;
            self.blocks_read += 1;
            let is_wrongly_split = block.size == 0 && self.blocks_read < segment.blocks;
            if is_wrongly_split || block.size > FULL_BLOCK || block.data.len() > 2 * FULL_BLOCK {
                return Err(damaged("a block of the cabinet has an impossible size"));
            }
        }
        Ok(block)
    }
}

impl Segment {
    /// Adds the piece at `position` to `block`, and gives its length in the cabinet.
    fn read_piece(&self, position: u64, block: &mut Block) -> io::Result<u64> {
        let mut header = [0; BLOCK_HEADER + u8::MAX as usize];
        let header = &mut header[..BLOCK_HEADER + usize::from(self.reserve)];
        self.cabinet.read_exact_at(header, self.offset + position)?;
        let half = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let start = block.data.len();
        block.data.resize(start + half(4), 0);
        let data = &mut block.data[start..];
        self.cabinet.read_exact_at(data, self.offset + position + header.len() as u64)?;
        // Writers disagree on whether the checksum covers the reserved bytes.
        let (stated, sum) = (checksum(&header[..4]), checksum(data));
        let matches = |covered: &[u8]| stated == sum ^ checksum(covered);
        block.is_intact &=
            stated == 0 || matches(&header[4..BLOCK_HEADER]) || matches(&header[4..]);
        block.size = half(6);
        Ok((header.len() + data.len()) as u64)
    }
}

fn checksum(bytes: &[u8]) -> u32 {
    let (words, rest) = bytes.as_chunks();
    let rest = rest.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte));
    words.iter().fold(rest, |sum, word| sum ^ u32::from_le_bytes(*word))
}

/// Fails if the block refers to anything before `history`.
fn inflate(block: &Block, history: &mut Vec<u8>) -> Option<Arc<[u8]>> {
    history.drain(..history.len().saturating_sub(FULL_BLOCK));
    let start = history.len();
    history.resize(start + block.size, 0);
    let (data, flags) = (block.data.strip_prefix(b"CK")?, TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF);
    let (status, _, size) = decompress(&mut DecompressorOxide::new(), data, history, start, flags);
    let has_ended = matches!(status, TINFLStatus::Done | TINFLStatus::FailedCannotMakeProgress);
    (has_ended && size == block.size).then(|| history[start..].into())
}

impl Decoder for FolderDecoder {
    fn next_page(&mut self) -> io::Result<Page> {
        let block = self.next_block()?;
        let data = match &mut self.codec {
            _ if !block.is_intact => None,
            Codec::Stored => (block.data.len() == block.size).then(|| block.data[..].into()),
            Codec::Mszip(history) => inflate(&block, history),
            Codec::Lzx(lzx) => lzx.frame(&block.data, block.size).map(Arc::from),
        };
        if let Some(data) = data {
            return Ok(Page::Data(data));
        }
        let fault = Fault::archive(ArchiveFault::Damaged, "its data in the cabinet is damaged");
        // Later blocks can be placed only if the size of this one is beyond doubt.
        match &mut self.codec {
            Codec::Stored if block.size == FULL_BLOCK => {}
            Codec::Mszip(history) if block.size == FULL_BLOCK => history.clear(),
            _ => return Err(fault.into()),
        }
        Ok(Page::Lost(block.size, fault))
    }

    fn footprint(&self) -> usize {
        match &self.codec {
            Codec::Stored | Codec::Mszip(_) => 2 * FULL_BLOCK,
            Codec::Lzx(lzx) => lzx.footprint(),
        }
    }
}
