use std::borrow::Cow;

use inf_core::Severity;

use crate::base::codes::{DUPLICATE_ENTRY, MISSING_ENTRY};
use crate::base::diagnostic::Problem;
use crate::read::block::{Block, Line};

/// A section of `Name = value` entries. What is not taken from it stays for the caller to keep.
#[derive(Default)]
pub(crate) struct Settings<'b, 'a> {
    /// `None` stands in for a section that is missing.
    block: Option<&'b Block<'a>>,
    lines: Vec<Option<(Cow<'a, str>, Line<'b, 'a>)>>,
}

impl<'b, 'a> Settings<'b, 'a> {
    pub(crate) fn take_all(&mut self, name: &str) -> impl Iterator<Item = Line<'b, 'a>> {
        self.take_matching(move |key| key.eq_ignore_ascii_case(name))
    }

    pub(crate) fn take_matching(
        &mut self,
        is_wanted: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = Line<'b, 'a>> {
        let take =
            move |slot: &mut Option<(Cow<'a, str>, _)>| slot.take_if(|(key, _)| is_wanted(key));
        self.lines.iter_mut().filter_map(take).map(|(_, line)| line)
    }

    /// The first entry called `name`.
    pub(crate) fn take(&mut self, name: &str) -> Option<Line<'b, 'a>> {
        let mut lines = self.take_all(name);
        let first = lines.next()?;
        for again in lines {
            let message =
                format_args!("{name} is already set on line {}, which wins", first.entry.line());
            let is_same = again.values().eq(first.values());
            let severity = if is_same { Severity::Note } else { DUPLICATE_ENTRY.severity };
            again.block.file().report.add(
                again.diagnostic_at(usize::MAX, &DUPLICATE_ENTRY, message).with_severity(severity),
            );
        }
        Some(first)
    }

    /// The first entry called `name`, which is left to be taken.
    pub(crate) fn peek(&self, name: &str) -> Option<Line<'b, 'a>> {
        self.lines.iter().flatten().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|it| it.1)
    }

    /// Like [`take`](Self::take), with a diagnostic if there is none.
    pub(crate) fn require(&mut self, name: &str) -> Option<Line<'b, 'a>> {
        let line = self.take(name);
        if let (None, Some(block)) = (line, self.block) {
            let problem = Problem::new(&MISSING_ENTRY, "entry", name);
            block.report(problem, format_args!("[{}] has no {name}", block.name()));
        }
        line
    }

    pub(crate) fn text(&mut self, name: &str) -> Option<String> {
        self.take(name)?.text(0)
    }

    pub(crate) fn number(&mut self, name: &str) -> Option<u32> {
        self.take(name)?.number(0)
    }

    pub(crate) fn is_true(&mut self, name: &str) -> Option<bool> {
        self.take(name)?.is_true(0)
    }

    pub(crate) fn list(&mut self, name: &str) -> Vec<String> {
        self.take(name).map(|line| line.texts_from(0)).unwrap_or_default()
    }

    pub(crate) fn path(&mut self, name: &str) -> (Option<String>, Option<String>) {
        self.take(name).map(|line| line.path(0)).unwrap_or_default()
    }

    pub(crate) fn rest(self) -> impl Iterator<Item = (Cow<'a, str>, Line<'b, 'a>)> {
        self.lines.into_iter().flatten()
    }
}

impl<'a> Block<'a> {
    pub(crate) fn settings(&self) -> Settings<'_, 'a> {
        Settings { block: Some(self), lines: self.read_lines(|line| Some((line.name(), line))) }
    }
}
