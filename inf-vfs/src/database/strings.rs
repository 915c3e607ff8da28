//! The pool that holds each string of a database once.

use std::borrow::Cow;
use std::io;

use crate::fault::damaged;
use crate::options::Options;

const LONG_REFERENCES: u32 = 1 << 31;
pub(crate) const UTF_8: u32 = 65001;

/// Decodes text in a Windows code page, or as UTF-8 if the page is unknown.
pub(crate) fn decode(bytes: &[u8], page: u32) -> Cow<'_, str> {
    match u16::try_from(page).ok().and_then(codepage::to_encoding) {
        Some(encoding) => encoding.decode_without_bom_handling(bytes).0,
        None => String::from_utf8_lossy(bytes),
    }
}

#[derive(Debug)]
pub(super) struct Strings {
    data: Vec<u8>,
    /// Where each string ends, starting with the null string.
    ends: Vec<u32>,
    page: u32,
    /// The bytes that a table takes to refer to a string.
    pub(super) reference_width: usize,
    /// The code page, if the database names none and it had to be guessed.
    pub(super) guess: Option<u32>,
}

impl Strings {
    pub(super) fn new(pool: &[u8], data: Vec<u8>, options: &Options) -> io::Result<Self> {
        let mut words = pool.as_chunks::<4>().0.iter().copied().map(u32::from_le_bytes);
        let header = words.next().ok_or_else(|| damaged("its string pool is empty"))?;
        let (mut ends, mut end) = (vec![0], 0u32);
        while let Some(word) = words.next() {
            // The upper half counts the uses. A used string without a length has a longer one.
            let is_long = word & 0xffff == 0 && word != 0;
            let length = if is_long { words.next().unwrap_or(0) } else { word & 0xffff };
            end = end.saturating_add(length);
            ends.push(end);
        }
        if end as usize > data.len() {
            return Err(damaged("its strings are longer than their stream"));
        }
        let is_known = |page: &u32| {
            let encoding = u16::try_from(*page).ok().and_then(codepage::to_encoding);
            encoding.is_some_and(|it| it.is_ascii_compatible())
        };
        let named = Some(header & !LONG_REFERENCES).filter(is_known).or(options.codepage);
        let must_guess = named.is_none() && str::from_utf8(&data).is_err();
        let guess = must_guess.then(|| (options.guess_codepage)(&data));
        let page = named.or(guess).unwrap_or(UTF_8);
        let reference_width = if header & LONG_REFERENCES == 0 { 2 } else { 3 };
        Ok(Self { data, ends, page, reference_width, guess })
    }

    /// The null string is empty.
    pub(super) fn get(&self, reference: u32) -> io::Result<Cow<'_, str>> {
        let bytes =
            self.bytes(reference).ok_or_else(|| damaged("a table names a missing string"))?;
        Ok(decode(bytes, self.page))
    }

    /// Compares with an ASCII name, without decoding.
    pub(super) fn is(&self, reference: u32, name: &str) -> bool {
        self.bytes(reference) == Some(name.as_bytes())
    }

    fn bytes(&self, reference: u32) -> Option<&[u8]> {
        let index = reference as usize;
        let end = *self.ends.get(index)?;
        Some(&self.data[self.ends[index.saturating_sub(1)] as usize..end as usize])
    }
}
