//! Turns a fresh tree into diagnostics, and decides whether Windows would open the file.

use crate::caseless::Caseless;
use crate::diagnostic::*;
use crate::document::Document;
use crate::encoding::Encoding;
use crate::grammar::fast::Oddity;
use crate::limits::{Limit, LimitError};
use crate::scan::is_space;
use crate::span::Span;
use crate::value::MAX_FIELD_LENGTH;
use crate::view::Entry;

pub(crate) const MAX_SECTION_NAME: usize = 255;
const SIGNATURES: [&str; 3] = ["$Windows NT$", "$Chicago$", "$Windows 95$"];

/// The document's diagnostics. If Windows would reject it, the first one says why.
pub(crate) fn diagnose(
    document: &Document<'_>,
    oddities: &[Oddity],
    first_nul: Option<usize>,
    is_ascii: bool,
) -> Result<Vec<Diagnostic>, LimitError> {
    let bad_signature = check_signature(document);
    if bad_signature.is_some()
        && let Some(not_inf_text) = identify(document)
    {
        return Ok(vec![not_inf_text]);
    }
    let limits = document.options.limits();
    limits.check(Limit::Diagnostics, oddities.len() as u64)?;

    let mut found = Vec::new();
    for &oddity in oddities {
        explain(document, oddity, &mut found);
    }
    check_section_names(document, &mut found);
    check_controls(document, first_nul, &mut found);
    check_encoding(document, is_ascii, &mut found);
    // SetupAPI stops at the first bad header, and only then weighs stray text and the signature.
    found.sort_by_key(|diagnostic| diagnostic.span);
    if let Some(mut stray) = check_preamble(document) {
        if document.tree.headers.is_empty() {
            stray.severity = Severity::Warning;
        }
        found.push(stray);
    }
    found.extend(bad_signature);
    found.sort_by_key(|diagnostic| diagnostic.severity != Severity::Error);
    limits.check(Limit::Diagnostics, found.len() as u64)?;
    Ok(found)
}

/// The headers called `name`. One pass is cheaper than building the section index.
fn headers_named<'d>(document: &'d Document<'_>, name: &'d str) -> impl Iterator<Item = usize> {
    let headers = document.tree.headers.iter().enumerate();
    headers
        .filter(move |(_, header)| document.text()[header.name.range()].eq_ignore_ascii_case(name))
        .map(|(index, _)| index)
}

fn check_signature(document: &Document<'_>) -> Option<Diagnostic> {
    let problem =
        |kind, span, message: &str| Diagnostic::new(&BAD_SIGNATURE, span, message).with_kind(kind);
    let Some(first) = headers_named(document, "Version").next() else {
        let message = "not a driver INF: there is no [Version] section";
        return Some(problem("no-version-section", Span::default(), message));
    };
    let signature = headers_named(document, "Version")
        .flat_map(|header| document.tree.entries_under(header))
        .map(|entry| Entry::new(document, entry))
        .find(|entry| entry.is_named("Signature"));
    let Some(field) = signature.and_then(|entry| entry.field(0)) else {
        let header = document.tree.headers[first].name;
        return Some(problem(
            "no-signature",
            header,
            "not a driver INF: [Version] has no Signature",
        ));
    };
    let value = field.value();
    if SIGNATURES.iter().any(|known| Caseless(known) == Caseless(&value)) {
        return None;
    }
    let message = format!("the signature `{value}` is neither $Windows NT$ nor $Chicago$");
    Some(problem("unknown-signature", field.span(), &message).with_subject(value))
}

/// Says what a file without a signature is, if it is not even INF-like text.
fn identify(document: &Document<'_>) -> Option<Diagnostic> {
    const FORMATS: [(&[u8], &str); 8] = [
        (b"MSCF", "a cabinet (.cab) archive"),
        (b"PK\x03\x04", "a ZIP archive"),
        (b"7z\xbc\xaf", "a 7-Zip archive"),
        (b"\x1f\x8b", "a gzip archive"),
        (b"SZDD", "a file packed by compress.exe"),
        (b"KWAJ", "a file packed by compress.exe"),
        (b"MZ", "a Windows executable"),
        (b"\xd0\xcf\x11\xe0", "an MSI package or other compound file"),
    ];
    let whole = |code, message: &str| Diagnostic::new(code, Span::default(), message);
    let (text, bytes) = (document.text(), document.to_bytes());
    if let Some((_, format)) = FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        let binary = whole(&BINARY_FILE, &format!("this is {format}, not INF text"));
        return Some(binary.with_kind("known-format").with_subject(format));
    }
    if text.trim().is_empty() {
        return Some(whole(&EMPTY_FILE, "the file is empty"));
    }
    let sample = || text.chars().take(4096);
    let controls = sample().filter(|letter| letter.is_control() && !letter.is_whitespace()).count();
    if controls * 16 > sample().count() {
        let binary = whole(&BINARY_FILE, "this is binary data, not INF text");
        return Some(binary.with_kind("unknown-format"));
    }
    if text.matches('\r').count() > 2 * text.matches('\n').count() {
        let message = "the lines end in CR alone, so Windows reads them as one line";
        return Some(whole(&BAD_LINE_ENDS, message));
    }
    None
}

fn explain(document: &Document<'_>, oddity: Oddity, found: &mut Vec<Diagnostic>) {
    let mut report = |code, span, message| found.push(Diagnostic::new(code, span, message));
    match oddity {
        Oddity::UnclosedHeader(span) => {
            report(&UNCLOSED_SECTION_NAME, span, "the section name has no closing ]");
        }
        Oddity::TextAfterHeader(span) => {
            report(&TEXT_AFTER_HEADER, span, "Windows ignores text after a section name");
        }
        Oddity::UnclosedQuote(span) => {
            report(
                &UNCLOSED_QUOTE,
                span,
                "the quote is not closed, so it runs to the end of the line",
            );
        }
        Oddity::LongEntry(entry) => {
            let entry = Entry::new(document, entry);
            for field in entry.key().into_iter().chain(entry.fields()) {
                if field.cell.range().len() > MAX_FIELD_LENGTH
                    && field.uncut_value().encode_utf16().nth(MAX_FIELD_LENGTH).is_some()
                {
                    report(&FIELD_TOO_LONG, field.span(), "the value is cut at 4096 characters");
                }
            }
        }
    }
}

fn check_section_names(document: &Document<'_>, found: &mut Vec<Diagnostic>) {
    for header in &document.tree.headers {
        if header.name.range().len() > MAX_SECTION_NAME
            && let length = document.text()[header.name.range()].encode_utf16().count()
            && length > MAX_SECTION_NAME
        {
            let message = format!("the section name has {length} characters; Windows allows 255");
            let too_long = Diagnostic::new(&SECTION_NAME_TOO_LONG, header.name, message);
            found.push(too_long.with_subject(&document.text()[header.name.range()]));
        }
    }
}

fn check_preamble(document: &Document<'_>) -> Option<Diagnostic> {
    let span = document.preamble().next()?.span();
    if headers_named(document, "Strings").next().is_some() {
        let message = "Windows ignores text before the first section";
        return Some(Diagnostic::new(&TEXT_BEFORE_SECTION, span, message).with_kind("ignored"));
    }
    let message = "expected a section name: text before the first section must be a comment";
    let stray = Diagnostic::new(&TEXT_BEFORE_SECTION, span, message).with_kind("unexpected");
    Some(Diagnostic { severity: Severity::Error, ..stray })
}

/// NULs and Ctrl-Z that only pad the end of a file hide nothing.
fn check_controls(document: &Document<'_>, first_nul: Option<usize>, found: &mut Vec<Diagnostic>) {
    let has_content = |text: &str| text.contains(|c| !(is_space(c) || c == '\n' || c == '\x1a'));
    let (live, unread) = document.text().split_at(document.live_end);
    if let Some(at) = first_nul.filter(|&at| has_content(&live[at..])) {
        let count = live[at..].matches('\0').count();
        let message = format!("Windows reads NUL as a space; the file has {count}");
        found.push(Diagnostic::new(&NUL_CHARACTER, Span::new(at, at + 1), message));
    }
    if has_content(unread) {
        let message = format!("Windows ignores the {} bytes after this Ctrl-Z", unread.len() - 1);
        let span = Span::new(live.len(), live.len() + 1);
        found.push(Diagnostic::new(&TEXT_AFTER_CTRL_Z, span, message));
    }
}

fn check_encoding(document: &Document<'_>, is_ascii: bool, found: &mut Vec<Diagnostic>) {
    let (source, encoding) = (&document.source, document.encoding());
    let span_at =
        |at: usize| Span::new(at, at + source.text[at..].chars().next().map_or(0, char::len_utf8));
    let first_non_ascii = || encoding_rs::Encoding::ascii_valid_up_to(source.text.as_bytes());
    let mut report = |code, span, message: String| {
        found.push(Diagnostic::new(code, span, message).with_subject(encoding));
    };
    if source.is_guess {
        let message =
            format!("read as {encoding}, which is a guess; name the code page with --codepage");
        report(&GUESSED_CODEPAGE, span_at(first_non_ascii()), message);
    }
    if source.has_errors {
        let span = span_at(source.text.find('\u{fffd}').unwrap_or(0));
        let count = source.text.matches('\u{fffd}').count();
        let message =
            format!("bytes that are not valid {encoding} read as U+FFFD; the file has {count}");
        report(&UNDECODABLE_BYTES, span, message);
    }
    let is_utf8 = encoding == Encoding::Utf8 && (source.has_bom || !is_ascii);
    if is_utf8 || encoding == Encoding::Utf16Be {
        let message = format!("the file is {encoding}; Windows expects ANSI or UTF-16LE");
        report(&UNSUPPORTED_ENCODING, Span::default(), message);
    }
}
