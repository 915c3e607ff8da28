use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stderr, Stdout, Write};
use std::path::Path;

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressBarIter, ProgressFinish, ProgressStyle};
use inf_core::display::show_invisible;
use inf_model::{Diagnostic, Severity};

use crate::output::runner::{Escapes, Guard, line_with_command};
use crate::settings::{IdleRule, Notice};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Jsonl,
    Csv,
    Sarif,
    Github,
    Markdown,
    Reg,
}

pub(crate) struct Console {
    errors: RefCell<BufWriter<Guard<Stderr>>>,
    out: BufWriter<Guard<Stdout>>,
    /// The bar is hidden unless a scan of several files is shown on a terminal.
    progress: ProgressBar,
    is_quiet: bool,
    pub(crate) is_terminal: bool,
    pub(crate) has_failed: bool,
}

impl Console {
    pub(crate) fn new(is_quiet: bool, escapes: Escapes) -> Self {
        let out = BufWriter::with_capacity(1 << 16, Guard::new(io::stdout(), escapes));
        let is_terminal = io::stdout().is_terminal();
        // Each write to a pipe wakes its reader, which takes a core from the scan.
        let held_back = if io::stderr().is_terminal() { 0 } else { 1 << 14 };
        let errors =
            BufWriter::with_capacity(held_back, Guard::new(io::stderr(), Escapes::TEXT)).into();
        Self {
            errors,
            out,
            progress: ProgressBar::hidden(),
            is_quiet,
            is_terminal,
            has_failed: false,
        }
    }

    /// Shows a progress bar that follows the results of `files` files, until they run out.
    pub(crate) fn track<I: Iterator>(&mut self, files: usize, results: I) -> ProgressBarIter<I> {
        if files > 1 && !self.is_quiet && io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files");
            let bar = ProgressBar::new(files as u64).with_finish(ProgressFinish::AndClear);
            self.progress = bar.with_style(style.expect("the template is valid"));
        }
        self.progress.wrap_iter(results)
    }

    /// Writes results. On a terminal they appear at once, above the progress bar.
    pub(crate) fn write(
        &mut self,
        write: impl FnOnce(&mut BufWriter<Guard<Stdout>>) -> io::Result<()>,
    ) -> io::Result<()> {
        match self.is_terminal {
            true => self.progress.suspend(|| write(&mut self.out).and_then(|()| self.out.flush())),
            false => write(&mut self.out),
        }
    }

    /// Writes a file or a patch, of which no byte may change. `text` is what the bytes say, and is
    /// what a terminal is shown.
    ///
    /// A command to a CI runner cannot be escaped here, so it is refused unless it goes to a file.
    pub(crate) fn write_exact(&mut self, name: &str, bytes: &[u8], text: &str) -> io::Result<()> {
        if self.is_terminal {
            let mut lines = text.lines().map(|line| line.replace('\t', "    "));
            return self.write(|out| {
                lines.try_for_each(|line| writeln!(out, "{}", show_invisible(&line)))
            });
        }
        let command = line_with_command(text.as_bytes()).or_else(|| line_with_command(bytes));
        if let Some(line) = command.filter(|_| !Path::new("/dev/stdout").is_file()) {
            self.fail(format_args!(
                "{name} is not printed, since a CI runner would obey its line {line}; \
                 change the file in place, or on Unix send the output to a file"
            ));
            return Ok(());
        }
        self.out.flush()?;
        self.out.get_mut().inner.write_all(bytes)
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let _ = self.errors.get_mut().flush();
        self.out.flush()
    }

    /// Writes a line to standard error.
    pub(crate) fn say(&self, line: &str) {
        let line = format!("{}\n", show_invisible(line));
        // A closed standard error must not stop the results.
        let _ = self.progress.suspend(|| self.errors.borrow_mut().write_all(line.as_bytes()));
    }

    /// Reports an error, which makes the command exit with 1 once it is done.
    pub(crate) fn fail(&mut self, why: impl Display) {
        self.say(&format!("error: {why}"));
        self.has_failed = true;
    }

    pub(crate) fn notify(&self, notice: Notice) {
        match notice {
            Notice::RevocationNotChecked { has_trust: false } => self.remark(
                "note: signers' names are only claims without --trust, and revocation is not checked",
            ),
            Notice::IdleRule(rule) => self.say(&format!("warning: {}", IdleRule::list(&[rule], "--"))),
            other => self.remark(&format!("note: {other}")),
        }
    }

    /// Writes a line to standard error, unless `--quiet` was given.
    pub(crate) fn remark(&self, line: &str) {
        if !self.is_quiet {
            self.say(line);
        }
    }

    /// Writes a last line to standard error, after the results even where the two share a pipe.
    pub(crate) fn conclude(&mut self, line: &str) -> io::Result<()> {
        self.flush()?;
        self.remark(line);
        Ok(())
    }

    /// Writes the diagnostics from `least` up to standard error.
    pub(crate) fn report<'d>(
        &self,
        diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
        least: Severity,
    ) {
        let least = if self.is_quiet { Severity::Error } else { least };
        for diagnostic in diagnostics.into_iter().filter(|it| it.severity >= least) {
            self.say(&diagnostic.to_string());
        }
    }
}
