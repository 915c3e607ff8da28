//! The whole INF grammar as plain nom combinators. Every text matches it.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_till, take_while, take_while1};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::{consumed, eof, not, opt, peek, recognize, value, verify};
use nom::multi::{many_till, many0};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

type Parsed<'a, T> = IResult<&'a str, T>;

/// A line that is not blank, and not only a comment.
#[derive(Debug)]
pub(crate) enum Line<'a> {
    Header { name: &'a str, is_closed: bool, ignored: &'a str },
    Entry { text: &'a str, key: Option<Cell<'a>>, fields: Vec<Cell<'a>> },
}

/// A key or a field, as the pieces that its value is joined from.
#[derive(Debug)]
pub(crate) struct Cell<'a>(pub(crate) Vec<Piece<'a>>);

#[derive(Debug)]
pub(crate) enum Piece<'a> {
    Unquoted(&'a str),
    Quoted { text: String, is_closed: bool },
}

impl Cell<'_> {
    /// Windows reads NUL as a space, and keeps 4,096 UTF-16 units of a value.
    pub(crate) fn value(&self) -> String {
        let letters = self.0.iter().flat_map(|piece| match piece {
            Piece::Unquoted(text) => text.chars(),
            Piece::Quoted { text, .. } => text.chars(),
        });
        let mut units = 0;
        let kept = letters.take_while(|letter| {
            units += letter.len_utf16();
            units <= 4096
        });
        kept.collect::<String>().replace('\0', " ")
    }
}

/// Windows stops reading at a Ctrl-Z.
pub(crate) fn file(input: &str) -> Parsed<'_, Vec<Line<'_>>> {
    let lines = many_till(line, eof).map(|(lines, _)| lines.into_iter().flatten().collect());
    take_till(|letter| letter == '\x1a').and_then(lines).parse(input)
}

fn line(input: &str) -> Parsed<'_, Option<Line<'_>>> {
    delimited(spaces, opt(alt((header, entry))), rest_of_line).parse(input)
}

fn header(input: &str) -> Parsed<'_, Line<'_>> {
    let name = preceded(char('['), take_till(|letter| letter == ']' || letter == '\n'));
    let ignored = preceded(spaces, take_till(|letter| letter == ';' || letter == '\n'));
    let (rest, (name, bracket, ignored)) = (name, opt(char(']')), ignored).parse(input)?;
    let is_closed = bracket.is_some();
    let name = if is_closed { name } else { name.trim_end_matches(is_space) };
    Ok((rest, Line::Header { name, is_closed, ignored }))
}

/// An equals sign ends a key only if it comes before every comma. Elsewhere it is ordinary text.
fn entry(input: &str) -> Parsed<'_, Line<'_>> {
    let key = terminated(cell(",="), char('='));
    let fields = (cell(","), many0(preceded(char(','), cell(","))))
        .map(|(first, others)| std::iter::once(first).chain(others).collect());
    consumed(preceded(not(line_end), (opt(key), fields)))
        .map(|(text, (key, fields))| Line::Entry { text, key, fields })
        .parse(input)
}

fn cell<'a>(separators: &'static str) -> impl FnMut(&'a str) -> Parsed<'a, Cell<'a>> {
    move |input| {
        let piece = alt((quoted, unquoted(separators).map(Piece::Unquoted)));
        preceded(spaces, many0(piece)).map(Cell).parse(input)
    }
}

/// Two quotes in a row stand for one. A quote that is not closed ends with its line.
fn quoted(input: &str) -> Parsed<'_, Piece<'_>> {
    let inside = many0(alt((value("\"", tag("\"\"")), is_not("\"\n"))));
    let (rest, (parts, closing)) = preceded(char('"'), (inside, opt(char('"')))).parse(input)?;
    let (text, is_closed) = (parts.concat(), closing.is_some());
    let text = if is_closed { text } else { text.trim_end_matches('\r').to_owned() };
    Ok((rest, Piece::Quoted { text, is_closed }))
}

/// Spaces at the end of a cell are dropped, unless they follow a backslash.
fn unquoted<'a>(separators: &'static str) -> impl FnMut(&'a str) -> Parsed<'a, &'a str> {
    move |input| {
        let cell_end = peek(alt((line_end, recognize(one_of(separators)))));
        alt((
            value("", continuation),
            recognize((char('\\'), spaces)),
            value("", (take_while1(is_space), cell_end)),
            take_while1(is_space),
            recognize((not(one_of(separators)), none_of("\";\n"))),
        ))
        .parse(input)
    }
}

/// Backslashes at the end of a line join the next line to it, without the spaces around them.
fn continuation(input: &str) -> Parsed<'_, ()> {
    let marks = take_while1(|letter| letter == '\\' || is_space(letter));
    let backslashes = verify(marks, |marks: &str| marks.contains('\\'));
    value((), (backslashes, peek(line_end), rest_of_line, spaces)).parse(input)
}

fn line_end(input: &str) -> Parsed<'_, &str> {
    alt((tag(";"), tag("\n"), eof)).parse(input)
}

fn rest_of_line(input: &str) -> Parsed<'_, ()> {
    let comment = preceded(char(';'), take_till(|letter| letter == '\n'));
    (opt(comment), opt(char('\n'))).map(drop).parse(input)
}

fn spaces(input: &str) -> Parsed<'_, &str> {
    take_while(is_space).parse(input)
}

/// Only LF ends a line, so the CR before it is a space like any other.
fn is_space(letter: char) -> bool {
    letter == '\0' || (letter.is_whitespace() && letter != '\n')
}
