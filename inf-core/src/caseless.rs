use std::hash::{Hash, Hasher};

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
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let text = self.0.as_ref();
        if !text.is_ascii() {
            text.chars().for_each(|letter| fold(letter).hash(state));
            return state.write_u8(0xff);
        }
        let bytes = text.as_bytes();
        let (words, tail) = bytes.as_chunks();
        words.iter().for_each(|word| state.write_u64(lower_case(u64::from_le_bytes(*word))));
        let last = match bytes.last_chunk() {
            Some(overlapping) => u64::from_le_bytes(*overlapping),
            None => tail.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        state.write_u64(lower_case(last));
        state.write_usize(bytes.len());
    }
}

/// Lower-cases eight ASCII bytes at once. Each sum carries into a byte's top bit from its bound on.
#[inline]
fn lower_case(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xff;
    let from_a = word + EACH * u64::from(0x80 - b'A');
    let past_z = word + EACH * u64::from(0x7f - b'Z');
    word | (from_a & !past_z & (EACH * 0x80)) >> 2
}
