//! "Did you mean": finds the valid name that an unknown one was meant to be.

use inf_core::Caseless;

use super::text::{before, is_any};

/// These three bound the work that a hostile file can cause.
const MOST_NAMES: usize = 4000;
const MOST_COMPARISONS: usize = 24;
const LONGEST_NAME: usize = 120;
/// Authors put these before a name to turn its line off.
const SWITCHED_OFF: [&str; 7] = ["x", "xx", "no", "_", "#", "//", "\u{ff1b}"];

/// The names that are valid in some place.
#[derive(Debug, Default)]
pub(crate) struct Dictionary {
    words: Vec<Word>,
    /// Wrong names that are common but not close in spelling, each with the right one.
    aliases: &'static [(&'static str, &'static str)],
}

#[derive(Debug)]
struct Word {
    name: String,
    shape: Shape,
}

/// The name that was probably meant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess<'d> {
    pub(crate) name: &'d str,
    /// How many letters are wrong. It is 0 if only punctuation differs, and `None` if the guess is
    /// weak: another name is as close, or the wrong one is an alias.
    pub(crate) distance: Option<usize>,
}

impl Dictionary {
    pub(crate) fn new(names: impl IntoIterator<Item: Into<String>>) -> Self {
        let names = names.into_iter().map(Into::<String>::into);
        let words = names.filter(|name| name.len() <= LONGEST_NAME).take(MOST_NAMES);
        let words = words.map(|name| Word { shape: Shape::of(&name), name });
        Self { words: words.collect(), aliases: &[] }
    }

    pub(crate) fn with_aliases(self, aliases: &'static [(&str, &str)]) -> Self {
        Self { aliases, ..self }
    }

    /// The valid name that is closest to `written`, unless that is valid itself or like none.
    pub(crate) fn guess(&self, written: &str) -> Option<Guess<'_>> {
        if let Some(&(_, name)) = self.aliases.iter().find(|it| it.0.eq_ignore_ascii_case(written))
        {
            return Some(Guess { name, distance: None });
        }
        let shape = Some(written).filter(|it| it.len() <= LONGEST_NAME).map(Shape::of)?;
        let similar = || self.words.iter().filter(|word| word.shape.is_like(shape));
        if similar().any(|word| is_meant_as_written(written, &word.name)) {
            return None;
        }
        let mut close: Vec<_> = (similar().take(MOST_COMPARISONS))
            .filter_map(|word| Some((distance(written, &word.name)?, &*word.name)))
            .collect();
        close.sort_by_key(|&(distance, _)| distance);
        let &(distance, name) = close.first()?;
        let has_rival = close.iter().any(|it| it.0 == distance && Caseless(it.1) != Caseless(name));
        Some(Guess { name, distance: (!has_rival).then_some(distance) })
    }
}

fn is_meant_as_written(written: &str, valid: &str) -> bool {
    let prefix = before(written, valid);
    Caseless(written) == Caseless(valid) || is_any(prefix, &SWITCHED_OFF)
}

/// How many letters must change, if that is few enough for a slip. A longer name may have more.
fn distance(written: &str, valid: &str) -> Option<usize> {
    let [a, b] = [written, valid].map(|name| letters(name).collect::<String>());
    // Names that differ in a number belong to a series, such as one section for each device.
    if !a.chars().filter(char::is_ascii_digit).eq(b.chars().filter(char::is_ascii_digit)) {
        return None;
    }
    let most = match b.chars().count() {
        0 => return None,
        1..4 => 0,
        4..9 => 1,
        _ => 2,
    };
    Some(strsim::osa_distance(&a, &b)).filter(|&distance| distance <= most)
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|it| it.is_alphanumeric()).map(|it| it.to_ascii_lowercase())
}

/// A summary of a name, by which nearly all others are ruled out without comparing them.
#[derive(Clone, Copy, Debug)]
struct Shape {
    length: usize,
    /// A bit for each letter that occurs an odd number of times. A wrong letter flips at most two.
    odd_letters: u64,
}

impl Shape {
    fn of(name: &str) -> Self {
        letters(name).fold(Self { length: 0, odd_letters: 0 }, |shape, letter| Self {
            length: shape.length + 1,
            odd_letters: shape.odd_letters ^ 1 << (letter.to_digit(36).unwrap_or(36)),
        })
    }

    fn is_like(self, other: Self) -> bool {
        self.length.abs_diff(other.length) <= 2
            && (self.odd_letters ^ other.odd_letters).count_ones() <= 4
    }
}
