//! What an audit's output ends with: the security errors, and the counts.

use std::collections::HashMap;
use std::io::{self, Write};

use inf_audit::{Category, Finding, RuleCount, Statistics};
use inf_core::display::{plural, show_invisible};
use inf_model::{Location, Severity};

use crate::output::console::Format;
use crate::output::rows::RowWriter;

/// With up to this many files, the findings themselves are short enough to read.
const FEW_FILES: usize = 5;
/// Each of the two closing lists has at most this many lines, so that both fit on a screen.
const LISTED: usize = 15;

#[derive(Default)]
pub(super) struct Summary {
    statistics: Statistics,
    /// A line for each of the first security errors.
    security_errors: Vec<String>,
    fixable: usize,
    has_catalog: HashMap<Location, bool>,
    /// How many findings a baseline took out.
    pub(super) known: usize,
}

fn is_security_error(severity: Severity, category: Category) -> bool {
    (severity, category) == (Severity::Error, Category::Security)
}

impl Summary {
    pub(super) fn add(&mut self, finding: &Finding) {
        self.statistics.add(finding);
        if is_security_error(finding.severity, finding.category)
            && self.security_errors.len() < LISTED
        {
            self.security_errors.push(one_line(finding));
        }
        self.fixable += usize::from(finding.is_fixable() && self.is_free_to_edit(finding));
    }

    /// An edit would break the signature of a package that has a catalog, so none is suggested there.
    fn is_free_to_edit(&mut self, finding: &Finding) -> bool {
        let on_disk = finding.location().filter(|file| file.disk_path().is_some());
        let Some(folder) = on_disk.and_then(Location::parent) else { return false };
        !*self.has_catalog.entry(folder).or_insert_with_key(|folder| {
            let mut names =
                folder.list().into_iter().flatten().map(|it| it.name.to_ascii_lowercase());
            names.any(|name| {
                [b".cat", b".ca_"].iter().any(|it| name.as_encoded_bytes().ends_with(*it))
            })
        })
    }

    pub(super) fn write_statistics(&self, out: &mut impl Write, format: Format) -> io::Result<()> {
        write_counts(out, &self.statistics.counts(), format)
    }

    /// After a long output, repeats what matters most, so that the last screen is the one to read.
    pub(super) fn write_overview(&self, out: &mut impl Write, files: usize) -> io::Result<()> {
        let mut counts = self.statistics.counts();
        counts.retain(|it| it.severity > Severity::Note);
        if files <= FEW_FILES || counts.is_empty() {
            return Ok(());
        }
        write_counts(out, &counts[..counts.len().min(LISTED)], Format::Text)?;
        if counts.len() > LISTED {
            writeln!(out, "and {} more; --statistics shows all", counts.len() - LISTED)?;
        }
        let errors = self.count(|it| is_security_error(it.severity, it.category));
        if errors > 0 {
            writeln!(out, "\n{}:", plural(errors, "security error"))?;
        }
        for line in &self.security_errors {
            writeln!(out, "  in {}", show_invisible(line))?;
        }
        if errors > LISTED {
            writeln!(out, "  and {} more; --category security shows all", errors - LISTED)?;
        }
        writeln!(out)
    }

    pub(super) fn write_hints(&self, out: &mut impl Write, shows_notes: bool) -> io::Result<()> {
        let hides_notes = !shows_notes && self.count(|it| it.severity == Severity::Note) > 0;
        let hints = [
            (self.known > 0).then(|| format!("the baseline has {} more", self.known)),
            hides_notes.then(|| "--notes shows the notes".to_owned()),
            (self.fixable > 0).then(|| format!("--fix mends {}", self.fixable)),
        ];
        let hints: Vec<_> = hints.into_iter().flatten().collect();
        if hints.is_empty() { Ok(()) } else { writeln!(out, "({})", hints.join("; ")) }
    }

    /// Such as "1 error, 2 warnings, 0 notes in 3 files".
    pub(super) fn totals(&self, files: usize) -> String {
        let counts = [Severity::Error, Severity::Warning, Severity::Note]
            .map(|severity| plural(self.count(|it| it.severity == severity), severity.name()));
        let totals = format!("{} in {}", counts.join(", "), plural(files, "file"));
        match self.count(|it| it.code == "other-format") {
            0 => totals,
            others => format!("{totals}, {others} of another format"),
        }
    }

    pub(super) fn count(&self, is_counted: impl Fn(&&RuleCount) -> bool) -> usize {
        self.statistics.counts().iter().filter(is_counted).map(|it| it.findings).sum()
    }
}

/// The place, the rule and the message.
pub(super) fn one_line(finding: &Finding) -> String {
    let line = finding.line.map(|line| format!(":{line}")).unwrap_or_default();
    format!("{}{line}: {} [{}]", finding.file, finding.full_message(), finding.code)
}

fn write_counts(out: &mut impl Write, counts: &[RuleCount], format: Format) -> io::Result<()> {
    let columns = ["code", "severity", "category", "findings", "packages"];
    let mut rows = RowWriter::new(columns.to_vec(), &columns, format);
    rows.write_records(out, counts, |_, _| None)?;
    rows.finish(out)
}
