//! The bits and prefix codes that LZX is written in.

const LONGEST_CODE: usize = 16;
/// Codes up to this length are found in one step.
const TABLE_BITS: usize = 11;
const LENGTH_BITS: usize = 4;

/// Reads little-endian 16-bit words from their highest bit down. Past the end it reads zeros, so
/// the caller checks [`position`](Self::position) once instead of each read.
pub(super) struct Bits<'a> {
    data: &'a [u8],
    next_byte: usize,
    buffer: u64,
    count: u32,
}

impl<'a> Bits<'a> {
    pub(super) fn new(data: &'a [u8]) -> Self {
        Self { data, next_byte: 0, buffer: 0, count: 0 }
    }

    /// The bits that have been read.
    pub(super) fn position(&self) -> usize {
        self.next_byte * 8 - self.count as usize
    }

    #[inline(always)]
    fn refill(&mut self) {
        if self.count <= 32 {
            let rest = self.data.get(self.next_byte..).unwrap_or_default();
            let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
            let words = u32::from_le_bytes(rest.first_chunk().copied().unwrap_or_else(padded));
            self.buffer |= u64::from(words.rotate_left(16)) << (32 - self.count);
            self.next_byte += 4;
            self.count += 32;
        }
    }

    #[inline(always)]
    fn skip(&mut self, count: u32) {
        self.buffer <<= count;
        self.count -= count;
    }

    /// Reads a number of `count` bits, which must be at most 32.
    #[inline(always)]
    pub(super) fn read(&mut self, count: u32) -> usize {
        self.refill();
        let value = self.buffer >> 32 >> (32 - count);
        self.skip(count);
        value as usize
    }
}

/// A canonical prefix code.
pub(super) struct Code {
    /// The symbol and length for each start of the input; zero for a longer code.
    table: [u16; 1 << TABLE_BITS],
    /// How many codes there are of each length.
    counts: [u16; LONGEST_CODE + 1],
    /// The symbols, in the order of their codes.
    symbols: Vec<u16>,
}

impl Code {
    pub(super) const EMPTY: Self =
        Self { table: [0; 1 << TABLE_BITS], counts: [0; LONGEST_CODE + 1], symbols: Vec::new() };

    /// Takes each symbol's length, which is at most 16. Gives `None` if the codes would overlap.
    pub(super) fn new(lengths: &[u8]) -> Option<Self> {
        let mut code = Self::EMPTY;
        let length = |symbol: &u16| usize::from(lengths[usize::from(*symbol)]);
        code.symbols.extend((0..lengths.len() as u16).filter(|symbol| length(symbol) > 0));
        code.symbols.sort_by_key(length);
        let mut used = 0;
        for symbol in &code.symbols {
            let (start, length) = (used, length(symbol));
            used += 1usize << (LONGEST_CODE - length);
            code.counts[length] += 1;
            if length <= TABLE_BITS {
                let [first, end] = [start, used].map(|at| at >> (LONGEST_CODE - TABLE_BITS));
                code.table.get_mut(first..end)?.fill(symbol << LENGTH_BITS | length as u16);
            }
        }
        (used <= 1 << LONGEST_CODE).then_some(code)
    }

    #[inline(always)]
    pub(super) fn read(&self, bits: &mut Bits<'_>) -> Option<usize> {
        bits.refill();
        let (symbol, length) = match self.table[(bits.buffer >> (64 - TABLE_BITS)) as usize] {
            0 => self.find_long((bits.buffer >> (64 - LONGEST_CODE)) as usize)?,
            entry => (entry >> LENGTH_BITS, u32::from(entry) % (1 << LENGTH_BITS)),
        };
        bits.skip(length);
        Some(symbol.into())
    }

    #[cold]
    fn find_long(&self, input: usize) -> Option<(u16, u32)> {
        let (mut first_code, mut first_symbol) = (0, 0);
        for length in 1..=LONGEST_CODE {
            let count = usize::from(self.counts[length]);
            let rank = (input >> (LONGEST_CODE - length)) - first_code;
            if rank < count {
                return Some((self.symbols[first_symbol + rank], length as u32));
            }
            (first_code, first_symbol) = ((first_code + count) * 2, first_symbol + count);
        }
        None
    }
}
