use std::hash::{Hash, Hasher};

use wide::u8x16;

const BLOCK: usize = 16;

/// Text that compares and hashes as Windows compares names: ignoring letter case.
///
/// Windows maps one character to one character, so unlike Unicode case folding, `ß` is not `ss`.
///
/// ```
/// use inf_core::Caseless;
///
/// assert_eq!(Caseless("Gerät"), Caseless("GERÄT"));
/// assert_ne!(Caseless("Maß"), Caseless("MASS"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Caseless<T>(pub T);

fn fold(letter: char) -> char {
    let mut upper = letter.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(single), None) if single.is_ascii() == letter.is_ascii() => single,
        _ => letter,
    }
}

impl<A: AsRef<str>, B: AsRef<str>> PartialEq<Caseless<B>> for Caseless<A> {
    #[inline]
    fn eq(&self, other: &Caseless<B>) -> bool {
        let (a, b) = (self.0.as_ref(), other.0.as_ref());
        a == b || a.eq_ignore_ascii_case(b) || (!a.is_ascii() && !b.is_ascii() && eq_folded(a, b))
    }
}

#[cold]
fn eq_folded(a: &str, b: &str) -> bool {
    a.chars().map(fold).eq(b.chars().map(fold))
}

impl<T: AsRef<str>> Eq for Caseless<T> {}

impl<T: AsRef<str>> Hash for Caseless<T> {
    /// Equal texts start with the same run of ASCII, so they leave the loop at the same block.
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let text = self.0.as_ref();
        let mut done = 0;
        loop {
            let rest = &text.as_bytes()[done..];
            let block =
                u8x16::from_array(rest.first_chunk().copied().unwrap_or_else(|| pack(rest)));
            if block.to_bitmask() != 0 {
                return hash_folded(&text[done..], state);
            }
            state.write_u128(u128::from_le_bytes(lower_case(block).to_array()));
            if rest.len() <= BLOCK {
                return state.write_usize(text.len());
            }
            done += BLOCK;
        }
    }
}

#[cold]
fn hash_folded(text: &str, state: &mut impl Hasher) {
    text.chars().for_each(|letter| fold(letter).hash(state));
    state.write_u8(0xff);
}

/// A block with each of `bytes`, which are fewer. Overlapping loads beat a copy of unknown length.
#[inline]
fn pack(bytes: &[u8]) -> [u8; BLOCK] {
    let packed = if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from_le_bytes(*head)) | u128::from(u64::from_le_bytes(*tail)) << 64
    } else if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u32::from_le_bytes(*head)) | u128::from(u32::from_le_bytes(*tail)) << 64
    } else {
        bytes.iter().fold(0, |word, &byte| word << 8 | u32::from(byte)).into()
    };
    packed.to_le_bytes()
}

#[inline]
fn lower_case(ascii: u8x16) -> u8x16 {
    let from_a = ascii - u8x16::splat(b'A');
    let is_capital = from_a.min(u8x16::splat(b'Z' - b'A')).simd_eq(from_a);
    ascii | (is_capital & u8x16::splat(b'a' - b'A'))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::hash::{BuildHasher, RandomState};

    use super::Caseless;

    #[test]
    fn only_letter_case_leaves_the_hash_as_it_is() {
        let (hasher, mut seen) = (RandomState::new(), HashSet::new());
        // The two cases of the last letter differ in their length in UTF-8.
        let letters = ["aA", "zZ", "@@", "``", "[[", "{{", "éÉ", "ⱥȺ"];
        for (length, cases) in (1..40).flat_map(|length| letters.map(|cases| (length, cases))) {
            for place in 0..length {
                let [lower, upper] = [(0, "x"), (1, "X")].map(|(case, filler)| {
                    let mut text = filler.repeat(length - 1);
                    text.insert(place, cases.chars().nth(case).unwrap());
                    text
                });
                assert_eq!(Caseless(&lower), Caseless(&upper));
                let hash = hasher.hash_one(Caseless(&lower));
                assert_eq!(hash, hasher.hash_one(Caseless(&upper)), "{lower}");
                assert!(seen.insert(hash), "{lower}");
            }
        }
    }
}
