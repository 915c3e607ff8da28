//! Edits that add or remove whole lines.

use crate::document::Document;
use crate::edit::error::EditError;
use crate::edit::path::EntryPath;
use crate::edit::render;
use crate::edit::splice::Splice;
use crate::span::Span;
use crate::token::TokenKind;
use crate::value::Pieces;
use crate::view::{Entry, Section};

type Plan = Result<Vec<Splice>, EditError>;

pub(super) fn existing_section<'d>(
    document: &'d Document<'_>,
    name: &str,
) -> Result<Section<'d>, EditError> {
    document.section(name).ok_or_else(|| EditError::NoSection(name.to_owned()))
}

fn live_text<'d>(document: &'d Document<'_>) -> &'d str {
    &document.text()[..document.live_end]
}

fn line_start(document: &Document<'_>, offset: usize) -> usize {
    document.text()[..offset].rfind('\n').map_or(0, |newline| newline + 1)
}

/// The start of the line after the one that holds `offset`.
fn line_end(document: &Document<'_>, offset: usize) -> usize {
    live_text(document)[offset..].find('\n').map_or(document.live_end, |length| offset + length + 1)
}

/// The line end that the file uses first.
fn newline(document: &Document<'_>) -> &'static str {
    match document.text().split_once('\n') {
        Some((first_line, _)) if !first_line.ends_with('\r') => "\n",
        _ => "\r\n",
    }
}

/// The end of the last entry under a header, or of the header if it has none.
fn block_end(document: &Document<'_>, header: usize) -> usize {
    let last = document.tree.entries_under(header).last();
    let last = last.map(|entry| Entry::new(document, entry).last_cell().cell);
    line_end(document, last.unwrap_or(document.tree.headers[header].name).end())
}

/// Whether the file ends in a continuation that would swallow the next line.
fn ends_in_continuation(document: &Document<'_>) -> bool {
    let last = document.tree.entries.len().checked_sub(1);
    let last = last.map(|entry| Entry::new(document, entry).last_cell());
    last.filter(|cell| cell.ends_input()).is_some_and(|cell| {
        let kinds = Pieces::new(cell.cell_text(), true).map(|(kind, _)| kind);
        let decisive = [TokenKind::Text, TokenKind::Quoted, TokenKind::Continuation];
        kinds.filter(|kind| decisive.contains(kind)).last() == Some(TokenKind::Continuation)
    })
}

/// Inserts lines at `offset`, which is the start of a line or the end of the file.
fn insert_lines(document: &Document<'_>, offset: usize, lines: &[&str]) -> Vec<Splice> {
    let newline = newline(document);
    let mut text = lines.join(newline);
    if offset == document.live_end && ends_in_continuation(document) {
        text.insert_str(0, newline);
    }
    if offset == line_start(document, offset) {
        text.push_str(newline);
    } else {
        text.insert_str(0, newline);
    }
    vec![Splice::new(offset..offset, text)]
}

/// An entry's line, with its `=` placed as in `neighbour`.
fn entry_line(
    key: Option<&str>,
    fields: &[String],
    neighbour: Option<Entry<'_>>,
) -> Result<String, EditError> {
    let values = render::values(fields, ",")?;
    let Some(key) = key else {
        return Ok(if values.is_empty() { render::quoted("") } else { values });
    };
    let key = render::value(key, false)?;
    let model = neighbour.and_then(Entry::key).map_or(" ", |key| key.cell_text());
    let width = model.chars().count().min(80).saturating_sub(1);
    Ok(if model.ends_with([' ', '\t']) {
        format!("{key:width$} = {values}").trim_end().to_owned()
    } else {
        format!("{key}={values}")
    })
}

pub(super) fn insert_entry(
    document: &Document<'_>,
    name: &str,
    index: Option<usize>,
    key: Option<&str>,
    fields: &[String],
) -> Plan {
    let section = document.section(name);
    let entries: Vec<_> = section.into_iter().flat_map(Section::entries).collect();
    let index = index.unwrap_or(entries.len());
    if index > entries.len() {
        return Err(EditError::NoEntry(EntryPath::index(name, index)));
    }
    let line = entry_line(key, fields, entries.get(index.saturating_sub(1)).copied())?;
    let offset = match (index.checked_sub(1), section) {
        (Some(previous), _) => entries[previous].last_cell().cell.end(),
        (None, Some(section)) => section.span().end(),
        (None, None) => return insert_section(document, name, Some(&line)),
    };
    Ok(insert_lines(document, line_end(document, offset), &[&line]))
}

pub(super) fn remove_entry(document: &Document<'_>, entry: Entry<'_>) -> Vec<Splice> {
    let start = line_start(document, entry.span().start());
    vec![Splice::new(start..line_end(document, entry.last_cell().cell.end()), "")]
}

pub(super) fn insert_section(document: &Document<'_>, name: &str, entry: Option<&str>) -> Plan {
    if document.section(name).is_some() {
        return Err(EditError::SectionExists(name.to_owned()));
    }
    let header = format!("[{}]", render::section_name(name)?);
    let last_line = live_text(document).lines().next_back();
    let blank = last_line.is_some_and(|line| !line.trim().is_empty()).then_some("");
    let lines: Vec<_> = blank.into_iter().chain([header.as_str()]).chain(entry).collect();
    Ok(insert_lines(document, document.live_end, &lines))
}

pub(super) fn rename_section(document: &Document<'_>, name: &str, new_name: &str) -> Plan {
    let section = existing_section(document, name)?;
    if document.section(new_name).is_some_and(|other| other.span() != section.span()) {
        return Err(EditError::SectionExists(new_name.to_owned()));
    }
    let new_name = render::section_name(new_name)?;
    let rename = |span: Span| {
        let close = if document.text()[span.end()..].starts_with(']') { "" } else { "]" };
        Splice::new(span.range(), format!("{new_name}{close}"))
    };
    Ok(section.spans().map(rename).collect())
}

pub(super) fn remove_section(document: &Document<'_>, name: &str) -> Plan {
    let remove = |header: usize| {
        let start = line_start(document, document.tree.headers[header].name.start());
        Splice::new(start..block_end(document, header), "")
    };
    Ok(existing_section(document, name)?.headers().map(remove).collect())
}
