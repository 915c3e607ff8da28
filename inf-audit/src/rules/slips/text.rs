//! Slips of an editor or a keyboard. Each rule searches the text for one character, and looks at a
//! line only where that is out of place.

use std::borrow::Cow;
use std::cell::LazyCell;

use foldhash::HashSet;
use inf_core::{Caseless, Edit, Field, Span};
use inf_model::Severity;
use inf_model::syntax::Syntax;
use memchr::{memchr_iter, memmem};

use crate::facts::file::FileFacts;
use crate::facts::lines::Placed;
use crate::facts::text::{is_any, is_strings};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// A line is searched only this far from a suspicious character, since it may be of any length.
const REACH: usize = 256;

/// What follows `offset` on its line.
fn rest_of_line(text: &str, offset: usize) -> &str {
    let rest = &text[offset..];
    let end = rest.char_indices().find(|&(at, letter)| letter == '\n' || at >= REACH);
    rest[..end.map_or(rest.len(), |(at, _)| at)].trim_end()
}

fn end_of_line(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

/// The field or key that has this offset in it, with its index unless it is the key. In a comment,
/// or far along a line, there is none.
fn field_around<'a>(
    file: &FileFacts<'a>,
    offset: usize,
) -> Option<(Placed<'a>, Option<usize>, Field<'a>)> {
    let line = file.inf().document().position(offset).line;
    let placed = file.context.lines.as_ref()?.entry(line)?;
    let (index, field) =
        placed.cells().take(REACH).find(|it| it.1.span().range().contains(&offset))?;
    Some((placed, index, field))
}

pub(super) struct HalfToken;

impl Rule for HalfToken {
    const ABOUT: About = About::new("half-token", Severity::Warning)
        .reason("A string or a dirid needs a percent sign on both sides. With only one, it stays in the value as written.")
        .fix("add the other percent sign");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(text) = file.accepted().map(|document| document.text()) else { return };
        let strings: LazyCell<HashSet<_>, _> = LazyCell::new(|| {
            let tables = file.references().string_tables().take(1);
            tables.flat_map(|it| it.definitions()).map(|(name, ..)| Caseless(name)).collect()
        });
        let (mut signs, mut checked) = (memchr_iter(b'%', text.as_bytes()).peekable(), 0);
        while let Some(sign) = signs.next() {
            let is_in_same_field = |&next: &usize| {
                !text.as_bytes()[sign..next]
                    .iter()
                    .any(|it| matches!(it, b'\n' | b',' | b'=' | b';'))
            };
            if signs.next_if(is_in_same_field).is_some() || sign < checked {
                continue;
            }
            let Some((placed, index, field)) = field_around(file, sign) else {
                checked = end_of_line(text, sign);
                continue;
            };
            checked = field.span().end();
            let value = field.value();
            let is_string = |name: &str| strings.contains(&Caseless(Cow::Borrowed(name)));
            if !is_strings(placed.section.name())
                && let Some((half, whole)) = complete(&value, is_string)
            {
                let message = format_args!("`{half}` lacks a percent sign, so it stays as written");
                let finding = report.at_span(file.inf(), field.span(), message);
                finding.did_you_mean(&whole).suggest(field.raw().replacen(half, &whole, 1));
                if let Some(index) = index.filter(|_| half == value) {
                    finding.repair(Edit::set_field(placed.path(), index, &whole));
                }
            }
        }
    }
}

/// The half token in a value that has one percent sign too few, and the whole one.
fn complete(value: &str, is_string: impl Fn(&str) -> bool) -> Option<(&str, String)> {
    let sign = value.rfind('%').filter(|_| value.matches('%').count() % 2 == 1)?;
    let (head, tail) = (&value[..sign], &value[sign + 1..]);
    // A dirid starts a path. Anywhere else, `%1` is an argument and `%20` a space.
    let is_dirid = |name: &str, rest: &str| {
        name.len() >= 2 && name.parse::<u32>().is_ok() && rest.starts_with('\\')
    };
    // A short name could be a format, as in `%s`.
    let is_name = |name: &str| name.len() > 2 && name.parse::<u32>().is_err() && is_string(name);
    let mut ends = tail.match_indices(['\\', '.', ' ']).take(8).map(|it| it.0).chain([tail.len()]);
    let opened = ends.find(|&end| {
        is_name(&tail[..end]) || (head.is_empty() && is_dirid(&tail[..end], &tail[end..]))
    });
    if let Some(end) = opened {
        let half = &value[sign..sign + 1 + end];
        return Some((half, format!("{half}%")));
    }
    let start = if is_name(head) { 0 } else { head.rfind(['\\', ' ']).map_or(0, |at| at + 1) };
    let is_closed = is_name(&head[start..]) || is_dirid(head, tail);
    is_closed.then(|| (&value[start..=sign], format!("%{}", &value[start..=sign])))
}

pub(super) struct MergeMarker;

impl Rule for MergeMarker {
    const ABOUT: About = About::new("merge-marker", Severity::Warning)
        .reason("A merge left a conflict behind. Windows passes over the markers, and reads both sides.")
        .fix("finish the merge, and remove the markers");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let text = file.inf().document().text();
        let markers = |marker: &'static str| {
            memmem::find_iter(text.as_bytes(), marker).filter(move |&at| {
                let rest = &text[at + marker.len()..];
                (at == 0 || text[..at].ends_with('\n'))
                    && rest.chars().next().is_none_or(char::is_whitespace)
            })
        };
        // A conflict is reported at its start, unless only its end was left.
        let mut found: Vec<_> = markers("<<<<<<<").collect();
        if found.is_empty() {
            found.extend(markers(">>>>>>>"));
        }
        for at in found {
            let span = Span::new(at, at + rest_of_line(text, at).len());
            report.at_span(file.inf(), span, "this line is the marker of a merge conflict");
        }
    }
}

pub(super) struct SwallowedLine;

impl Rule for SwallowedLine {
    const ABOUT: About = About::new("swallowed-line", Severity::Warning)
        .reason("A backslash at the end of a line joins the next one to it, even if that is a section's header, a directive or a registry line.")
        .fix("remove the backslash, or put the value that ends in it in quotes");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let text = file.inf().document().text();
        for at in memchr_iter(b'\\', text.as_bytes()) {
            let rest = text[at + 1..].trim_start_matches([' ', '\t', '\r']);
            if !rest.starts_with(['\n', ';']) {
                continue;
            }
            let end = at + rest_of_line(text, at).len();
            let Some(next) = text[end..].trim_start_matches([' ', '\t', '\r']).strip_prefix('\n')
            else {
                continue;
            };
            let next = next.trim_start_matches([' ', '\t']);
            let (start, next) = (text.len() - next.len(), rest_of_line(next, 0));
            let Some(what) = kind_of_line(next) else { continue };
            // The backslash may be in a comment or in quotes, where it joins nothing.
            let line = file.inf().document().position(at).line;
            let placed = file.context.lines.as_ref().and_then(|lines| lines.entry(line));
            if placed.is_some_and(|it| it.entry.span().end() > start) {
                let message =
                    format_args!("this backslash makes {what} `{next}` part of this line");
                report.at_span(file.inf(), Span::new(at, at + 1), message);
            }
        }
    }
}

/// What a line is, if it was clearly meant to stand alone.
fn kind_of_line(line: &str) -> Option<&'static str> {
    let before = |sign| line.split_once(sign).map(|(name, _)| name.trim_end());
    if line.starts_with('[') && line.contains(']') {
        Some("the header")
    } else if before('=').and_then(Syntax::of_directive).is_some() {
        Some("the directive")
    } else {
        is_any(before(','), &["HKR", "HKLM", "HKCR", "HKCU", "HKU"]).then_some("the registry line")
    }
}

const CURLY_QUOTES: [char; 3] = ['\u{201c}', '\u{201d}', '\u{201e}'];

pub(super) struct TypographicQuote;

impl Rule for TypographicQuote {
    const ABOUT: About = About::new("typographic-quote", Severity::Warning)
        .reason("Windows knows only the straight quote. A curly one, as word processors and web pages make, becomes part of the value and protects no comma.")
        .fix("write \" in its place");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let text = file.inf().document().text();
        // In UTF-8, these two bytes start each of the quotes.
        let found = memmem::find_iter(text.as_bytes(), b"\xe2\x80");
        let (mut checked, mut reported) = (0, None);
        for at in found.filter(|&at| text[at..].starts_with(CURLY_QUOTES)) {
            if at < checked {
                continue;
            }
            let Some((placed, _, field)) = field_around(file, at) else {
                checked = end_of_line(text, at);
                continue;
            };
            checked = field.span().end();
            // Inside straight quotes, or in the middle of prose, a curly one is only text.
            let raw = field.raw();
            let closes_straight = raw
                .strip_prefix('"')
                .is_some_and(|rest| !rest.contains('"') && rest.matches(CURLY_QUOTES).count() == 1);
            let is_delimiter = at == field.span().start() || closes_straight;
            if is_delimiter && reported.replace(placed.entry.span()) != Some(placed.entry.span()) {
                let quote = text[at..].chars().next().unwrap_or_default();
                let message =
                    format_args!("`{quote}` is a typographic quote, which quotes nothing");
                let span = Span::new(at, placed.entry.span().end());
                let straight = text[span.range()].replace(CURLY_QUOTES, "\"");
                let finding = report.at_span(file.inf(), span, message).suggest(straight);
                if is_strings(placed.section.name()) {
                    finding.cause("strings");
                }
            }
        }
    }
}
