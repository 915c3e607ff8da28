//! Edits inside one entry.

use crate::edit::error::EditError;
use crate::edit::render;
use crate::edit::splice::Splice;
use crate::token::TokenKind;
use crate::view::{Entry, Field};
use crate::{scan, value};

type Plan = Result<Vec<Splice>, EditError>;

fn field_at(entry: Entry<'_>, index: usize) -> Result<Field<'_>, EditError> {
    entry.field(index).ok_or(EditError::NoField(index))
}

/// A comma, and a space if the entry has one after its first comma.
fn separator(entry: Entry<'_>) -> &'static str {
    if entry.field(1).is_some_and(|field| field.cell_text().starts_with(' ')) { ", " } else { "," }
}

/// Quotes a field whose spelling would mean something else once it has other neighbours.
fn quote_if_fragile(entry: Entry<'_>, field: Field<'_>) -> Option<Splice> {
    let raw = field.raw();
    let could_start_line = entry.key().is_none()
        && (raw.is_empty() || raw.starts_with('[') || (raw.contains('=') && !raw.starts_with('"')));
    let mut pieces = value::Pieces::new(field.cell_text(), field.ends_input());
    let is_intricate = pieces.any(|(kind, piece)| match kind {
        TokenKind::Quoted => value::is_open(piece),
        TokenKind::Text => entry.key().is_none() && piece.contains('='),
        _ => false,
    });
    (could_start_line || is_intricate || scan::ends_in_backslash(raw.as_bytes()))
        .then(|| Splice::new(field.span().range(), render::quoted(&field.whole_value())))
}

fn replace(entry: Entry<'_>, index: usize, text: &str) -> Result<Splice, EditError> {
    let field = field_at(entry, index)?;
    let would_vanish = text.is_empty() && index == 0 && entry.key().is_none();
    let rendered = render::value(text, would_vanish || field.raw().starts_with('"'))?;
    Ok(Splice::new(field.span().range(), rendered))
}

pub(super) fn set(entry: Entry<'_>, index: usize, text: &str) -> Plan {
    let is_unchanged = field_at(entry, index)?.value() == text;
    Ok(if is_unchanged { Vec::new() } else { vec![replace(entry, index, text)?] })
}

pub(super) fn set_all(entry: Entry<'_>, texts: &[String]) -> Plan {
    let (old_count, new_count) = (entry.fields().len(), texts.len());
    let last_index = old_count.min(new_count) - 1;
    let last = field_at(entry, last_index)?;
    let mut plan = Vec::new();
    for (index, text) in texts.iter().enumerate().take(old_count) {
        plan.extend(set(entry, index, text)?);
    }
    if old_count != new_count && last.value() == texts[last_index] {
        plan.extend(quote_if_fragile(entry, last));
    }
    let end = last.span().end();
    if new_count > old_count {
        let separator = separator(entry);
        let added = render::values(&texts[old_count..], separator)?;
        plan.push(Splice::new(end..end, format!("{separator}{added}")));
    } else if new_count < old_count {
        plan.push(Splice::new(end..entry.last_cell().span().end(), ""));
    }
    Ok(plan)
}

/// Turns `Name` into `Name = texts`.
pub(super) fn give_to_lone_value(entry: Entry<'_>, texts: &[String]) -> Plan {
    let (name, fields) = (entry.last_cell(), render::values(texts, ",")?);
    let end = name.span().end();
    Ok(quote_if_fragile(entry, name)
        .into_iter()
        .chain([Splice::new(end..end, format!(" = {fields}"))])
        .collect())
}

pub(super) fn insert(entry: Entry<'_>, index: usize, text: &str) -> Plan {
    let (rendered, separator) = (render::value(text, false)?, separator(entry));
    if index == entry.fields().len() {
        let last = entry.last_cell();
        let end = last.span().end();
        let added = Splice::new(end..end, format!("{separator}{rendered}"));
        return Ok(quote_if_fragile(entry, last).into_iter().chain([added]).collect());
    }
    let start = field_at(entry, index)?.span().start();
    Ok(vec![Splice::new(start..start, format!("{rendered}{separator}"))])
}

pub(super) fn remove(entry: Entry<'_>, index: usize) -> Plan {
    let (removed, count) = (field_at(entry, index)?.span(), entry.fields().len());
    if count == 1 {
        return Err(EditError::OnlyField);
    }
    if index + 1 == count {
        let previous = field_at(entry, index - 1)?;
        let cut = Splice::new(previous.span().end()..removed.end(), "");
        return Ok(quote_if_fragile(entry, previous).into_iter().chain([cut]).collect());
    }
    let next = field_at(entry, index + 1)?;
    let cut = Splice::new(removed.start()..next.span().start(), "");
    Ok([cut].into_iter().chain(quote_if_fragile(entry, next).filter(|_| index == 0)).collect())
}
