//! An audit's findings in each format.

use std::io::{self, Write};

use inf_audit::{Finding, findings_to_sarif};
use inf_core::display::{plural, show_invisible};
use inf_model::{Location, Severity};

use super::text::{self, TextStyle};
use crate::output::console::Format;
use crate::output::json::make_inert;
use crate::output::rows::RowWriter;

const COLUMNS: [&str; 11] = [
    "code",
    "severity",
    "message",
    "file",
    "line",
    "column",
    "end_column",
    "help",
    "package",
    "infverif",
    "fingerprint",
];

pub(super) struct FindingWriter {
    format: Format,
    style: TextStyle,
    rows: RowWriter,
    /// A SARIF log is written whole, so its findings wait here.
    held: Vec<Finding>,
    counts: [(Severity, usize); 3],
    fixable: usize,
    /// How many findings a baseline took out.
    pub(super) known: usize,
}

impl FindingWriter {
    pub(super) fn new(format: Format, style: TextStyle) -> Self {
        let rows = RowWriter::new(COLUMNS.to_vec(), &[], format);
        let counts = [Severity::Error, Severity::Warning, Severity::Note].map(|it| (it, 0));
        Self { format, style, rows, held: Vec::new(), counts, fixable: 0, known: 0 }
    }

    /// Writes one package's findings.
    pub(super) fn write(&mut self, out: &mut impl Write, findings: Vec<Finding>) -> io::Result<()> {
        for (severity, count) in &mut self.counts {
            *count += findings.iter().filter(|finding| finding.severity == *severity).count();
        }
        let is_on_disk = |it: &&Finding| it.location().and_then(Location::disk_path).is_some();
        self.fixable += findings.iter().filter(|it| it.is_fixable()).filter(is_on_disk).count();
        match self.format {
            Format::Text => text::write(out, &findings, self.style)?,
            Format::Github => findings.iter().try_for_each(|it| write_annotation(out, it))?,
            Format::Sarif => self.held.extend(findings),
            _ => self.rows.write_records(out, &findings, |_, _| None)?,
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, out: &mut impl Write, files: usize) -> io::Result<()> {
        match self.format {
            Format::Text => self.write_summary(out, files),
            Format::Github => Ok(()),
            Format::Sarif => writeln!(out, "{}", make_inert(&findings_to_sarif(&self.held))),
            _ => self.rows.finish(out),
        }
    }

    fn write_summary(&self, out: &mut impl Write, files: usize) -> io::Result<()> {
        let hides_notes = !self.style.shows_notes && self.counts[2].1 > 0;
        let hints = [
            (self.known > 0).then(|| format!("the baseline has {} more", self.known)),
            hides_notes.then(|| "--notes shows the notes".to_owned()),
            (self.fixable > 0).then(|| format!("--fix mends {}", self.fixable)),
        ];
        let hints: Vec<_> = hints.into_iter().flatten().collect();
        if !hints.is_empty() {
            writeln!(out, "({})", hints.join("; "))?;
        }
        let counts = self.counts.map(|(severity, count)| plural(count, severity.name()));
        writeln!(out, "{} in {}", counts.join(", "), plural(files, "file"))
    }
}

/// A workflow command, which GitHub Actions shows on the line.
fn write_annotation(out: &mut impl Write, finding: &Finding) -> io::Result<()> {
    // With line ends shown as code points, no text can start a command of its own.
    let data = |text: &str| show_invisible(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let level = if finding.severity == Severity::Note { "notice" } else { finding.severity.name() };
    let file = finding.file.replace(std::path::MAIN_SEPARATOR, "/");
    write!(out, "::{level} file={}", property(file.trim_start_matches("./")))?;
    for (key, number) in
        [("line", finding.line), ("col", finding.column), ("endColumn", finding.end_column)]
    {
        if let Some(number) = number {
            write!(out, ",{key}={number}")?;
        }
    }
    let (title, message, help) =
        (property(finding.code), data(&finding.message), data(finding.help));
    writeln!(out, ",title={title}::{message}%0Ahelp: {help}")
}
