//! An audit's findings in each format.

use std::io::{self, Write};

use inf_audit::{Finding, findings_to_sarif, sarif_size_warning};
use inf_core::display::show_invisible;
use inf_model::Severity;

use super::summary::{Summary, one_line};
use super::text::{self, TextStyle};
use crate::output::console::Format;
use crate::output::json::make_inert;
use crate::output::rows::RowWriter;

const COLUMNS: [&str; 13] = [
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
    "category",
    "targets",
];

pub(super) struct FindingWriter {
    format: Format,
    style: TextStyle,
    rows: RowWriter,
    /// A SARIF log is written whole, so its findings wait here.
    held: Vec<Finding>,
    /// Whether the counts are printed in place of the findings.
    is_statistics: bool,
    pub(super) summary: Summary,
}

impl FindingWriter {
    pub(super) fn new(format: Format, style: TextStyle, is_statistics: bool) -> Self {
        let rows = RowWriter::new(COLUMNS.to_vec(), &[], format);
        Self { format, style, rows, held: Vec::new(), is_statistics, summary: Summary::default() }
    }

    /// Writes one package's findings.
    pub(super) fn write(&mut self, out: &mut impl Write, findings: Vec<Finding>) -> io::Result<()> {
        findings.iter().for_each(|finding| self.summary.add(finding));
        match self.format {
            _ if self.is_statistics => {}
            Format::Text => text::write(out, &findings, self.style)?,
            Format::Github => findings.iter().try_for_each(|it| write_annotation(out, it))?,
            Format::Sarif => self.held.extend(findings),
            _ => self.rows.write_records(out, &findings, |_, _| None)?,
        }
        Ok(())
    }

    pub(super) fn warning(&self) -> Option<String> {
        sarif_size_warning(self.held.len())
    }

    pub(super) fn finish(&mut self, out: &mut impl Write, files: usize) -> io::Result<()> {
        /// A runner shows this many annotations of each level, and only logs the rest.
        const ANNOTATIONS_SHOWN: usize = 10;
        let summary = &self.summary;
        match self.format {
            Format::Text if self.is_statistics => summary.write_statistics(out, self.format)?,
            format if self.is_statistics => return summary.write_statistics(out, format),
            Format::Text => {
                summary.write_overview(out, files)?;
                summary.write_hints(out, self.style.shows_notes)?;
            }
            Format::Github => {
                let levels = [Severity::Error, Severity::Warning, Severity::Note];
                if levels
                    .iter()
                    .any(|&level| summary.count(|it| it.severity == level) > ANNOTATIONS_SHOWN)
                {
                    writeln!(out, "(GitHub marks only ten of each level; this log has them all)")?;
                }
            }
            Format::Sarif => {
                return writeln!(out, "{}", make_inert(&findings_to_sarif(&self.held)));
            }
            _ => return self.rows.finish(out),
        }
        writeln!(out, "{}", summary.totals(files))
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
    // The log shows only the message, so that repeats the place and the rule.
    let (title, message, help) =
        (property(finding.code), data(&one_line(finding)), data(finding.help));
    writeln!(out, ",title={title}::{message}%0Ahelp: {help}")
}
