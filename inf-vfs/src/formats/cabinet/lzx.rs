//! LZX as cabinets use it: each block of the cabinet is one frame, and LZX's own blocks run across
//! frames. `None` always means damaged data.

use super::huffman::{Bits, Code};

const LITERALS: usize = 256;
const LENGTH_SYMBOLS: usize = 249;
const SHORTEST_MATCH: usize = 2;
/// How many position slots there are for windows of 15 to 21 bits.
const SLOT_COUNTS: [usize; 7] = [30, 32, 34, 36, 38, 42, 50];

/// Each position slot's first value, and how many bits are added to it.
const SLOTS: [(usize, u32); 50] = {
    let mut slots = [(0, 0); 50];
    let mut slot = 1;
    while slot < slots.len() {
        let (base, bits) = slots[slot - 1];
        let own_bits = (slot as u32 / 2).saturating_sub(1);
        slots[slot] = (base + (1 << bits), if own_bits < 17 { own_bits } else { 17 });
        slot += 1;
    }
    slots
};

#[derive(Clone, Copy, PartialEq)]
enum BlockKind {
    Verbatim,
    Aligned,
    Uncompressed,
}

pub(super) struct Lzx {
    window_size: usize,
    /// The window, with up to a quarter more before it so that it is not moved for each frame.
    history: Vec<u8>,
    position: u64,
    /// Zero if the targets of x86 calls were not translated.
    translation_size: i32,
    recent_offsets: [usize; 3],
    kind: BlockKind,
    left_in_block: usize,
    /// An uncompressed block of an odd size is followed by one more byte.
    has_padding: bool,
    main_lengths: Vec<u8>,
    length_lengths: [u8; LENGTH_SYMBOLS],
    main: Code,
    length: Code,
    aligned: Code,
}

impl Lzx {
    /// `window_bits` is from 15 to 21.
    pub(super) fn new(window_bits: u8) -> Self {
        Self {
            window_size: 1 << window_bits,
            history: Vec::new(),
            position: 0,
            translation_size: 0,
            recent_offsets: [1; 3],
            kind: BlockKind::Verbatim,
            left_in_block: 0,
            has_padding: false,
            main_lengths: vec![0; LITERALS + 8 * SLOT_COUNTS[usize::from(window_bits) - 15]],
            length_lengths: [0; LENGTH_SYMBOLS],
            main: Code::EMPTY,
            length: Code::EMPTY,
            aligned: Code::EMPTY,
        }
    }

    pub(super) fn footprint(&self) -> usize {
        size_of::<Self>() + self.window_size / 4 * 5 + (32 << 10)
    }

    pub(super) fn frame(&mut self, mut input: &[u8], size: usize) -> Option<Vec<u8>> {
        if self.history.len() > self.window_size / 4 * 5 {
            self.history.drain(..self.history.len() - self.window_size);
        }
        let (start, end) = (self.history.len(), self.history.len() + size);
        if self.history.capacity() < end {
            self.history.reserve_exact((2 * end).min(self.footprint()).max(end) - start);
        }
        self.history.resize(end, 0);

        self.skip_padding(&mut input);
        let (mut bits, mut at) = (Bits::new(input), start);
        if self.position == 0 && bits.read(1) == 1 {
            self.translation_size = bits.read(32) as i32;
        }
        while at < end {
            if self.left_in_block == 0 {
                self.start_block(&mut bits, &mut input)?;
            }
            let count = self.left_in_block.min(end - at);
            self.left_in_block -= count;
            if self.kind == BlockKind::Uncompressed {
                self.history[at..at + count].copy_from_slice(input.split_off(..count)?);
                self.skip_padding(&mut input);
                bits = Bits::new(input);
            } else {
                self.decode_run(&mut bits, at, at + count)?;
                (bits.position() <= 8 * input.len()).then_some(())?;
            }
            at += count;
        }

        let mut frame = self.history[start..].to_vec();
        self.restore_calls(&mut frame);
        self.position += size as u64;
        Some(frame)
    }

    /// At the end of a frame, the padding may be in either frame.
    fn skip_padding(&mut self, input: &mut &[u8]) {
        if self.has_padding && self.left_in_block == 0 {
            self.has_padding = input.split_off_first().is_none();
        }
    }

    /// For an uncompressed block, `input` is moved to its first byte.
    fn start_block(&mut self, bits: &mut Bits<'_>, input: &mut &[u8]) -> Option<()> {
        let kinds = [BlockKind::Verbatim, BlockKind::Aligned, BlockKind::Uncompressed];
        self.kind = *kinds.get(bits.read(3).checked_sub(1)?)?;
        self.left_in_block = bits.read(24);
        if self.kind == BlockKind::Uncompressed {
            input.split_off(..(bits.position() / 16 + 1) * 2)?;
            for offset in &mut self.recent_offsets {
                *offset = u32::from_le_bytes(input.split_off(..4)?.try_into().ok()?) as usize;
            }
            self.has_padding = self.left_in_block % 2 == 1;
            return Some(());
        }
        if self.kind == BlockKind::Aligned {
            self.aligned = Code::new(&[(); 8].map(|()| bits.read(3) as u8))?;
        }
        update_lengths(bits, &mut self.main_lengths[..LITERALS])?;
        update_lengths(bits, &mut self.main_lengths[LITERALS..])?;
        update_lengths(bits, &mut self.length_lengths)?;
        self.main = Code::new(&self.main_lengths)?;
        self.length = Code::new(&self.length_lengths)?;
        Some(())
    }

    /// Fills `at..end` of the history with literals and matches.
    fn decode_run(&mut self, bits: &mut Bits<'_>, mut at: usize, end: usize) -> Option<()> {
        let (output, recent) = (&mut self.history[..], &mut self.recent_offsets);
        while at < end {
            let symbol = self.main.read(bits)?;
            let Some(header) = symbol.checked_sub(LITERALS) else {
                output[at] = symbol as u8;
                at += 1;
                continue;
            };
            let length = match header % 8 {
                7 => SHORTEST_MATCH + 7 + self.length.read(bits)?,
                short => SHORTEST_MATCH + short,
            };
            match header / 8 {
                slot @ 0..3 => recent.swap(0, slot),
                slot => {
                    let (base, count) = SLOTS[slot];
                    let extra = match self.kind == BlockKind::Aligned && count >= 3 {
                        true => (bits.read(count - 3) << 3) + self.aligned.read(bits)?,
                        false => bits.read(count),
                    };
                    *recent = [base + extra - 2, recent[0], recent[1]];
                }
            }
            if length > end - at || !(1..=at.min(self.window_size)).contains(&recent[0]) {
                return None;
            }
            // A match may overlap its own output, and each copy then doubles what can be copied.
            let (from, until) = (at - recent[0], at + length);
            while at < until {
                let count = (at - from).min(until - at);
                output.copy_within(from..from + count, at);
                at += count;
            }
        }
        Some(())
    }

    /// The compressor makes the targets of x86 calls absolute, in the first gigabyte.
    fn restore_calls(&self, frame: &mut [u8]) {
        if self.translation_size == 0 || self.position >= 1 << 30 {
            return;
        }
        let (mut at, end) = (0, frame.len().saturating_sub(10));
        while let Some(distance) = frame.get(at..end).and_then(|rest| memchr::memchr(0xe8, rest)) {
            let here = self.position as i32 + (at + distance) as i32;
            at += distance + 5;
            let Some(operand) = frame[..at].last_chunk_mut() else { return };
            let target = i32::from_le_bytes(*operand);
            if (-here..self.translation_size).contains(&target) {
                let shift = if target >= 0 { -here } else { self.translation_size };
                *operand = target.wrapping_add(shift).to_le_bytes();
            }
        }
    }
}

/// Code lengths are written as changes to those of the last block, in a small code of their own.
fn update_lengths(bits: &mut Bits<'_>, mut lengths: &mut [u8]) -> Option<()> {
    let changes = Code::new(&[(); 20].map(|()| bits.read(4) as u8))?;
    while let Some(&old) = lengths.first() {
        let changed = |change: usize| (change < 17).then(|| (old + 17 - change as u8) % 17);
        let (count, length) = match changes.read(bits)? {
            17 => (4 + bits.read(4), 0),
            18 => (20 + bits.read(5), 0),
            19 => (4 + bits.read(1), changed(changes.read(bits)?)?),
            change => (1, changed(change)?),
        };
        let count = count.min(lengths.len());
        lengths.split_off_mut(..count)?.fill(length);
    }
    Some(())
}
