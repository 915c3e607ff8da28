//! SZDD, the format of `compress.exe`: LZSS with a window of 4 KiB.

use std::io::{self, BufRead, BufReader};

use super::member::{Content, Member};
use crate::bytes::budget::Budget;
use crate::bytes::buffers::{Decoder, Page};
use crate::bytes::source::{Bytes, Extents, Reader, cut_short};
use crate::bytes::stream::Stream;
use crate::fault::damaged;

const HEADER: usize = 14;
const WINDOW: usize = 4096;
const PAGE: usize = 32 << 10;

/// The file, and the last letter of its name if the header has that.
pub(super) fn read(bytes: Bytes, budget: &Budget) -> io::Result<(Member, Option<char>)> {
    let mut header = [0; HEADER];
    bytes.read_exact_at(&mut header, 0)?;
    let [.., b'A', letter, a, b, c, d] = header else {
        return Err(damaged("the file names no known compression"));
    };
    let size = u32::from_le_bytes([a, b, c, d]);
    budget.charge_member(0)?;
    budget.charge_bytes(size.into())?;
    let packed = Extents::slice(bytes.clone(), HEADER as u64, bytes.size() - HEADER as u64);
    let stream = Stream::new(size.into(), budget, move || Lzss {
        input: BufReader::new(Reader::new(packed.clone())),
        window: [b' '; WINDOW],
        position: WINDOW - 16,
        flags: 1,
        left: size as usize,
    });
    let member = Member { size: size.into(), content: Content::Solid { stream, offset: 0 } };
    Ok((member, letter.is_ascii_alphanumeric().then_some(letter.into())))
}

struct Lzss {
    input: BufReader<Reader>,
    window: [u8; WINDOW],
    position: usize,
    /// A bit for each of the next items, set for a literal, and a last bit that marks their end.
    flags: u16,
    left: usize,
}

impl Lzss {
    fn byte(&mut self) -> io::Result<u8> {
        let byte = *self.input.fill_buf()?.first().ok_or_else(cut_short)?;
        self.input.consume(1);
        Ok(byte)
    }

    fn put(&mut self, byte: u8, page: &mut Vec<u8>) {
        self.window[self.position] = byte;
        self.position = (self.position + 1) % WINDOW;
        page.push(byte);
    }
}

impl Decoder for Lzss {
    fn next_page(&mut self) -> io::Result<Page> {
        let mut page = Vec::new();
        while page.len() < self.left.min(PAGE) {
            if self.flags == 1 {
                self.flags = 0x100 | u16::from(self.byte()?);
            }
            let first = self.byte()?;
            if self.flags & 1 == 1 {
                self.put(first, &mut page);
            } else {
                let second = usize::from(self.byte()?);
                let start = usize::from(first) | second >> 4 << 8;
                for from in start..start + 3 + second % 16 {
                    self.put(self.window[from % WINDOW], &mut page);
                }
            }
            self.flags >>= 1;
        }
        page.truncate(self.left);
        self.left -= page.len();
        Ok(Page::Data(page.into()))
    }
}
