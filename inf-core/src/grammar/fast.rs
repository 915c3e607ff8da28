//! The tuned form of the grammar in `plain.rs`, which fills a [`Tree`] with offsets and copies nothing.
//!
//! Lines and headers are nom parsers over vector scanners. The separators of an entry are found
//! outside nom, a block at a time, because that is where the time goes. Values are worked out later,
//! on demand, in `value.rs`. Every input matches: what Windows objects to is noted as an [`Oddity`].

use nom::combinator::opt;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use crate::grammar::separators;
use crate::scan;
use crate::span::Span;
use crate::tree::{EntryNode, Header, Tree};
use crate::value::MAX_FIELD_LENGTH;

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// Something the grammar accepts but a diagnostic should mention.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Oddity {
    UnclosedHeader(Span),
    TextAfterHeader(Span),
    UnclosedQuote(Span),
    /// An entry long enough that one of its fields may be cut.
    LongEntry(usize),
}

/// Parses `text`, noting at most `most_oddities` oddities.
pub(crate) fn parse(text: &str, most_oddities: usize) -> (Tree, Vec<Oddity>) {
    let mut grammar = Grammar {
        length: text.len(),
        line: 1,
        tree: Tree::for_text(text.len()),
        oddities: Vec::new(),
        most_oddities,
    };
    let mut input = text.as_bytes();
    while !input.is_empty() {
        (input, ()) = grammar.line(input).expect("every line matches the grammar");
    }
    grammar.tree.trim();
    (grammar.tree, grammar.oddities)
}

/// The rules that add to the tree.
struct Grammar {
    length: usize,
    line: u32,
    tree: Tree,
    oddities: Vec<Oddity>,
    most_oddities: usize,
}

impl Grammar {
    #[inline(always)]
    fn line<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let (input, _) = spaces(input)?;
        let (input, ()) = match input.first() {
            None | Some(b'\n' | b';') => (input, ()),
            Some(b'[') => self.header(input)?,
            Some(_) => self.entry(input)?,
        };
        self.rest_of_line(input)
    }

    fn header<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let start = self.offset(input);
        let (rest, (name, close)) =
            (preceded(byte(b'['), text_until(*b"]\n")), opt(byte(b']'))).parse(input)?;
        let name = if close.is_some() { name } else { scan::trim_end(name) };
        let name = Span::new(start + 1, start + 1 + name.len());
        self.tree.headers.push(Header {
            name,
            first_entry: self.tree.entries.len() as u32,
            line: self.line,
        });
        if close.is_none() {
            self.note(Oddity::UnclosedHeader(Span::new(start, name.end())));
        }

        let (rest, ignored) = preceded(spaces, text_until(*b";\n")).parse(rest)?;
        if !ignored.is_empty() {
            let start = self.offset(rest) - ignored.len();
            let end = start + scan::trim_end(ignored).len();
            self.note(Oddity::TextAfterHeader(Span::new(start, end)));
        }
        Ok((rest, ()))
    }

    #[inline(always)]
    fn entry<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        self.tree
            .entries
            .push(EntryNode { first_bound: self.tree.bounds.len() as u32, line: self.line });
        self.mark(input);
        let (mut rest, mut may_be_key) = (input, true);
        loop {
            let continues;
            (rest, continues) = self.cells(rest, &mut may_be_key)?;
            if !continues {
                break;
            }
            (rest, ()) = self.rest_of_line(rest)?;
        }
        self.mark(rest);
        if input.len() - rest.len() > MAX_FIELD_LENGTH {
            self.note(Oddity::LongEntry(self.tree.entries.len() - 1));
        }
        Ok((rest, ()))
    }

    /// One line's part of an entry, and whether it ends in a continuation.
    #[inline(always)]
    fn cells<'a>(&mut self, input: &'a [u8], may_be_key: &mut bool) -> Parsed<'a, bool> {
        let (start, bounds) = (self.offset(input), &mut self.tree.bounds);
        let found = separators::find_in_line(input, |sign, at| {
            // An equals sign separates only if it comes first.
            if std::mem::take(may_be_key) | (sign == b',') {
                bounds.push((start + at) as u32);
            }
        });
        let (text, rest) = input.split_at(found.length);
        if found.ends_in_quotes {
            let quote = memchr::memrchr(b'"', text).unwrap_or(0);
            let end = start + scan::trim_end(text).len();
            self.note(Oddity::UnclosedQuote(Span::new(start + quote, end)));
        }
        Ok((rest, !found.ends_in_quotes && scan::ends_in_backslash(text) && !rest.is_empty()))
    }

    #[inline(always)]
    fn rest_of_line<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        self.line += 1;
        let comment = preceded(byte(b';'), text_until(*b"\n"));
        terminated(opt(comment), opt(byte(b'\n'))).map(drop).parse(input)
    }

    #[inline(always)]
    fn offset(&self, rest: &[u8]) -> usize {
        self.length - rest.len()
    }

    #[inline(always)]
    fn mark(&mut self, rest: &[u8]) {
        self.tree.bounds.push(self.offset(rest) as u32);
    }

    #[cold]
    fn note(&mut self, oddity: Oddity) {
        if self.oddities.len() < self.most_oddities {
            self.oddities.push(oddity);
        }
    }
}

#[inline(always)]
fn spaces(input: &[u8]) -> Parsed<'_, &[u8]> {
    let (spaces, rest) = input.split_at(scan::leading_spaces(input));
    Ok((rest, spaces))
}

#[inline(always)]
fn text_until<const N: usize>(stops: [u8; N]) -> impl Fn(&[u8]) -> Parsed<'_, &[u8]> {
    #[inline(always)]
    move |input| {
        let (text, rest) = input.split_at(scan::length_before(stops, input));
        Ok((rest, text))
    }
}

#[inline(always)]
fn byte(wanted: u8) -> impl Fn(&[u8]) -> Parsed<'_, u8> {
    #[inline(always)]
    move |input| match input {
        [first, rest @ ..] if *first == wanted => Ok((rest, wanted)),
        _ => Err(nom::Err::Error(())),
    }
}
