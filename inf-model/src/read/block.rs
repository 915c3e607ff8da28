//! A section being read, and its lines as typed values.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use inf_core::{Entry, Section, Severity};

use crate::base::codes::{BAD_NUMBER, MISSING_ENTRY};
use crate::base::diagnostic::{Diagnostic, Problem};
use crate::base::number;
use crate::base::origin::{Origin, Place, Via};
use crate::base::security::Security;
use crate::base::text::{is_placeholder, non_empty};
use crate::base::uncompared::Uncompared;
use crate::read::file::{File, Found};

/// The memory that is charged for a line, which is about the size of the largest item, and for
/// each field, which becomes a `String`.
const LINE_COST: usize = 256;
const FIELD_COST: usize = 32;

#[derive(Clone)]
pub(crate) struct Block<'a> {
    pub(crate) found: Found<'a>,
    pub(crate) place: Arc<Place>,
}

impl<'a> File<'a> {
    pub(crate) fn open(self: &Rc<Self>, name: &str) -> Option<Block<'a>> {
        Some(self.find(name)?.open(None))
    }
}

impl<'a> Found<'a> {
    pub(crate) fn open(self, via: Via) -> Block<'a> {
        let section = self.name().into_owned();
        self.file.report.charge_bytes(size_of::<Place>() + size_of::<Block<'_>>() + section.len());
        let place = Arc::new(Place { file: self.file.inf.id().clone(), section, via, row: None });
        Block { found: self, place }
    }
}

impl<'a> Block<'a> {
    pub(crate) fn file(&self) -> &Rc<File<'a>> {
        &self.found.file
    }

    pub(crate) fn name(&self) -> &str {
        &self.place.section
    }

    pub(crate) fn via(&self) -> &Via {
        &self.place.via
    }

    /// The origin of the section's header.
    pub(crate) fn origin(&self) -> Origin {
        Origin { place: self.place.clone(), line: self.found.section.line(), column: Uncompared(1) }
    }

    pub(crate) fn report(&self, problem: impl Into<Problem>, message: impl fmt::Display) {
        let file = self.file();
        let span = self.found.section.span();
        file.report
            .add(problem.into().at(|code| Diagnostic::at_span(code, file.inf, span, message)));
    }

    /// The lines, for as long as the limits allow.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_, 'a>> {
        let report = self.file().report;
        // Output repeats the Needs chain in each item's origin.
        let chain_size: usize = self.via().iter().flat_map(|via| via.iter()).map(String::len).sum();
        let affordable = move |entry: &Entry<'_>| {
            let size = entry.padded_span().range().len() + FIELD_COST * entry.fields().len();
            report.charge_bytes(LINE_COST + chain_size + size) && report.charge_items(1)
        };
        let of_twin = self.found.twin.into_iter().flat_map(Section::entries);
        let entries = self.found.section.entries().chain(of_twin);
        entries.take_while(affordable).map(|entry| Line { block: self, entry })
    }

    /// Makes one item of each line.
    pub(crate) fn read_lines<'b, T>(&'b self, read: impl FnMut(Line<'b, 'a>) -> T) -> Vec<T> {
        let mut items = Vec::with_capacity(self.found.section.entry_count().min(1 << 16));
        self.lines().map(read).for_each(|item| items.push(item));
        items
    }

    /// The descriptor in the section's `.security` companion.
    pub(crate) fn security(&self) -> Option<Security> {
        let found = self.file().find_joined(&[self.name(), ".security"])?;
        let security = found.open(self.via().clone()).lines().next()?.security()?;
        self.charge_for_each_line(&security);
        Some(security)
    }

    /// Counts text that is stored once, but that output repeats on each of the section's items.
    pub(crate) fn charge_for_each_line(&self, text: &str) {
        let lines = self.found.section.entry_count();
        self.file().report.charge_bytes(text.len().saturating_mul(lines));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Line<'b, 'a> {
    pub(crate) block: &'b Block<'a>,
    pub(crate) entry: Entry<'a>,
}

impl<'a> Line<'_, 'a> {
    #[inline]
    pub(crate) fn origin(self) -> Origin {
        let position = self.entry.position();
        Origin {
            place: self.block.place.clone(),
            line: position.line,
            column: Uncompared(position.column),
        }
    }

    pub(crate) fn key(self) -> Option<Cow<'a, str>> {
        self.entry.key().map(|key| self.block.file().value(key))
    }

    /// The key or lone value; empty if the line has neither.
    pub(crate) fn name(self) -> Cow<'a, str> {
        self.entry.name().map(|name| self.block.file().value(name)).unwrap_or_default()
    }

    /// Whether no `Needs` led here. Windows ranks drivers before it follows Needs.
    pub(crate) fn is_direct(self) -> bool {
        self.block.via().is_none()
    }

    pub(crate) fn field_count(self) -> usize {
        self.entry.fields().len()
    }

    /// The field at `index`; empty if there is none.
    #[inline]
    pub(crate) fn value(self, index: usize) -> Cow<'a, str> {
        self.entry.field(index).map(|field| self.block.file().value(field)).unwrap_or_default()
    }

    /// The field at `index`, unless it is missing or empty.
    #[inline]
    pub(crate) fn text(self, index: usize) -> Option<String> {
        non_empty(self.value(index)).map(Cow::into_owned)
    }

    /// Like [`text`](Self::text), with a diagnostic if there is none.
    pub(crate) fn required(self, index: usize, what: &str) -> Option<String> {
        self.required_as(index, "field", what)
    }

    /// Like [`required`](Self::required), for a field that names a section.
    pub(crate) fn required_section(self, index: usize) -> Option<String> {
        self.required_as(index, "section-name", "a section name")
    }

    fn required_as(self, index: usize, kind: &'static str, what: &str) -> Option<String> {
        let text = self.text(index);
        if text.is_none() {
            self.report(
                Problem::new(&MISSING_ENTRY, kind, what),
                format_args!("this line needs {what} as field {}", index + 1),
            );
        }
        text
    }

    /// The fields that are not empty, with their indexes.
    pub(crate) fn values(self) -> impl Iterator<Item = (usize, Cow<'a, str>)> {
        (0..self.field_count())
            .filter_map(move |index| Some((index, non_empty(self.value(index))?)))
    }

    /// The fields from `first` on that are not empty.
    pub(crate) fn texts_from(self, first: usize) -> Vec<String> {
        (first..self.field_count()).filter_map(|index| self.text(index)).collect()
    }

    #[inline]
    pub(crate) fn number(self, index: usize) -> Option<u32> {
        self.number_up_to(index, u32::MAX.into()).map(|number| number as u32)
    }

    pub(crate) fn number_up_to(self, index: usize, max: u64) -> Option<u64> {
        let text = non_empty(self.value(index))?;
        let parsed = number::leading(&text, max);
        let problem = |kind| Problem::new(&BAD_NUMBER, kind, &text);
        match parsed {
            Some((_, true)) => {}
            // An undefined string has been reported as that.
            None if text.starts_with('%')
                && !text[1..].starts_with(|letter: char| letter.is_ascii_digit()) => {}
            _ if is_placeholder(&text) && self.block.file().inf.is_template() => {
                let note = self.diagnostic_at(
                    index,
                    problem("placeholder"),
                    format_args!("`{text}` is left for the driver build to fill in"),
                );
                self.block.file().report.add(note.with_severity(Severity::Note));
            }
            Some((number, false)) => self.report_at(
                index,
                problem("trailing-text"),
                format_args!("`{text}` is read as {number}"),
            ),
            None => self.report_at(
                index,
                problem("not-a-number"),
                format_args!("`{text}` is not a number"),
            ),
        }
        parsed.map(|(number, _)| number)
    }

    pub(crate) fn is_true(self, index: usize) -> Option<bool> {
        self.number(index).map(|number| number != 0)
    }

    pub(crate) fn flags<F: bitflags::Flags<Bits = u32>>(self, index: usize) -> F {
        F::from_bits_retain(self.number(index).unwrap_or(0))
    }

    pub(crate) fn security(self) -> Option<Security> {
        Some(Security::new(self.text(0)?, self.origin()))
    }

    pub(crate) fn diagnostic_at(
        self,
        index: usize,
        problem: impl Into<Problem>,
        message: impl fmt::Display,
    ) -> Diagnostic {
        let span = self.entry.field(index).map_or_else(|| self.entry.span(), |field| field.span());
        problem.into().at(|code| Diagnostic::at_span(code, self.block.file().inf, span, message))
    }

    /// Reports on the field at `index`, or on the whole line if there is no such field.
    #[cold]
    pub(crate) fn report_at(
        self,
        index: usize,
        problem: impl Into<Problem>,
        message: impl fmt::Display,
    ) {
        self.block.file().report.add(self.diagnostic_at(index, problem, message));
    }

    pub(crate) fn report(self, problem: impl Into<Problem>, message: impl fmt::Display) {
        self.report_at(usize::MAX, problem, message);
    }
}
