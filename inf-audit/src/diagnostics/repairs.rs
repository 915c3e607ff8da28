//! Edits that mend a diagnostic and cannot change what was meant.

use inf_core::Edit;
use inf_model::{Diagnostic, Severity};

use crate::facts::lines::Lines;

pub(super) fn find(diagnostic: &Diagnostic, lines: &Lines<'_>) -> Option<Edit> {
    let line = diagnostic.line?;
    match diagnostic.code {
        // A note says that the repeat has the same value. A comment would go with the line.
        "duplicate-string" | "duplicate-entry" if diagnostic.severity == Severity::Note => {
            let placed = lines.entry(line).filter(|it| it.entry.fields().len() == 1)?;
            (!lines.text(line)?.contains(';')).then(|| Edit::remove_entry(placed.path()))
        }
        "bad-driver-ver" if diagnostic.kind() == Some("bad-date") => {
            let placed = lines.entry(line)?;
            let date = from_iso_date(&placed.entry.field(0)?.value())?;
            Some(Edit::set_field(placed.path(), 0, &date))
        }
        _ => None,
    }
}

/// `mm/dd/yyyy` for `yyyy-mm-dd`, the one other form that can be read in only one way.
fn from_iso_date(text: &str) -> Option<String> {
    let parts: Vec<u16> = text.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [year @ 1900..=9999, month @ 1..=12, day @ 1..=31] = parts[..] else { return None };
    Some(format!("{month:02}/{day:02}/{year}"))
}
