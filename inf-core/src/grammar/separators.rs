//! Finds the separators of a line a block at a time. A mask has one bit for each byte of a block.

use crate::scan;

const BLOCK: usize = 64;

/// What one line holds of an entry.
pub(crate) struct LinePart {
    /// The number of bytes before the comment or the line end.
    pub(crate) length: usize,
    pub(crate) ends_in_quotes: bool,
}

/// Gives `on_sign` each comma and equals sign outside quotes, with its offset, in the line that
/// `input` starts with.
#[inline(always)]
pub(crate) fn find_in_line(input: &[u8], mut on_sign: impl FnMut(u8, usize)) -> LinePart {
    let (mut start, mut still_quoted) = (0, 0u64);
    loop {
        let block = match input[start..].first_chunk() {
            Some(block) => block,
            None => &last_block(&input[start..]),
        };
        // The end does not wait for the quotes, so the processor can start on the next line early.
        let ends = find(*b";\n", block);
        let before_end = !ends & ends.wrapping_sub(1);
        let quoted = odd_so_far(find(*b"\"", block) & before_end) ^ still_quoted;
        still_quoted = (quoted >> (BLOCK - 1)).wrapping_neg();
        let mut signs = find(*b",=", block) & before_end & !quoted;
        while signs != 0 {
            let at = signs.trailing_zeros() as usize;
            on_sign(block[at % BLOCK], start + at);
            signs &= signs - 1;
        }
        if ends == 0 {
            start += BLOCK;
            continue;
        }
        start += ends.trailing_zeros() as usize;
        if still_quoted == 0 || input.get(start) != Some(&b';') {
            return LinePart { length: start, ends_in_quotes: still_quoted != 0 };
        }
        start += 1;
    }
}

/// Pads the last bytes to a whole block with line ends, since the end of the input ends a line too.
#[cold]
fn last_block(rest: &[u8]) -> [u8; BLOCK] {
    let mut block = [b'\n'; BLOCK];
    block[..rest.len()].copy_from_slice(rest);
    block
}

#[inline(always)]
fn find<const N: usize>(wanted: [u8; N], block: &[u8; BLOCK]) -> u64 {
    let [low, high] = block.as_chunks().0 else { unreachable!() };
    u64::from(scan::find(wanted, low)) | u64::from(scan::find(wanted, high)) << 32
}

/// Sets each bit that has an odd number of `marks` at or below it. Given the quotes, those are the
/// quoted bytes. A doubled quote needs no special case, because it closes and then reopens.
#[inline(always)]
fn odd_so_far(marks: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(marks, |bits, step| bits ^ bits << step)
}
