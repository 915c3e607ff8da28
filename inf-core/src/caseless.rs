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
        a.eq_ignore_ascii_case(b) || (!a.is_ascii() && !b.is_ascii() && eq_folded(a, b))
    }
}

#[cold]
fn eq_folded(a: &str, b: &str) -> bool {
    a.chars().map(fold).eq(b.chars().map(fold))
}

impl<T: AsRef<str>> Eq for Caseless<T> {}

impl<T: AsRef<str>> Hash for Caseless<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let text = self.0.as_ref();
        if text.is_ascii() {
            for chunk in text.as_bytes().chunks(32) {
                let mut upper = [0; 32];
                upper[..chunk.len()].copy_from_slice(chunk);
                state.write(&upper.map(|byte| byte.to_ascii_uppercase()));
            }
        } else {
            text.chars().for_each(|letter| fold(letter).hash(state));
        }
        state.write_u8(0xff);
    }
}
