//! An audit's findings for a reader, with a rule's many hits in one file folded.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use inf_audit::{Category, Finding};
use inf_model::Severity;

use crate::output::snippet;

/// This many of a rule's hits in a file are shown in full.
const UNFOLDED: usize = 3;
/// A fold lists this many of its lines.
const LISTED: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct TextStyle {
    pub(super) shows_notes: bool,
    pub(super) folds: bool,
    pub(super) has_color: bool,
}

pub(super) fn write(
    out: &mut impl Write,
    findings: &[Finding],
    style: TextStyle,
) -> io::Result<()> {
    let mut groups: HashMap<_, Vec<&Finding>> = HashMap::new();
    let mut shown = Vec::new();
    for finding in findings.iter().filter(|it| style.shows_notes || it.severity > Severity::Note) {
        let key = (&finding.file, finding.code, finding.severity, finding.line.is_some());
        let group = groups.entry(key).or_default();
        group.push(finding);
        shown.push((finding, key, group.len()));
    }
    for (finding, key, place) in shown {
        let group = &groups[&key];
        // Folding one or two would save nothing, and a finding without a line cannot be listed.
        let is_folded = style.folds && group.len() > UNFOLDED + 2 && finding.line.is_some();
        let notes = match place {
            UNFOLDED if is_folded => describe_fold(group),
            UNFOLDED.. if is_folded => continue,
            _ => Vec::new(),
        };
        writeln!(out, "{}\n", snippet::render(finding, &notes, style.has_color))?;
    }
    Ok(())
}

fn describe_fold(group: &[&Finding]) -> Vec<String> {
    let (shown, folded) = group.split_at(UNFOLDED);
    let line = |finding: &&Finding| finding.line.unwrap_or_default().to_string();
    let listed = folded.iter().take(LISTED).map(line).collect::<Vec<_>>().join(", ");
    let (count, rest) = (folded.len(), if folded.len() > LISTED { ", ..." } else { "" });
    let mut notes = vec![format!(
        "and {count} more in this file, on lines {listed}{rest}; --no-fold shows them"
    )];
    // Each message about security is kept, so that harmless lines cannot bury a dangerous one.
    if shown[0].category == Category::Security {
        let mut seen: HashSet<_> = shown.iter().map(|it| &it.message).collect();
        let new = folded.iter().filter(|it| seen.insert(&it.message));
        notes.extend(new.map(|it| format!("line {}: {}", line(it), it.message)));
    }
    notes
}
