//! Gathers one file's findings from all its targets and rules.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use inf_model::{Diagnostic, Origin, Resolver, Severity};

use crate::facts::lines::Lines;
use crate::finding::{Finding, Fingerprints};
use crate::select::Selection;
use crate::sink::Draft;

/// A line is quoted up to this many characters.
const LONGEST_SNIPPET: usize = 400;

pub(crate) struct Collector<'a> {
    selection: &'a Selection,
    package: &'a str,
    /// Why Windows would refuse the file.
    pub(crate) rejection: Option<&'a Diagnostic>,
    /// By diagnostic without its severity, so that the gravest of several targets stays.
    drafts: HashMap<Diagnostic, Draft>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(selection: &'a Selection, package: &'a str) -> Self {
        Self { selection, package, rejection: None, drafts: HashMap::default() }
    }

    /// `numbers` are the InfVerif codes that its rule lists.
    pub(crate) fn add(&mut self, mut draft: Draft, numbers: &[u16]) {
        if draft.infverif.is_none() && numbers.len() == 1 {
            draft.infverif(numbers[0]);
        }
        let is_own = draft.diagnostic.file == self.package;
        let is_rejection = self.rejection == Some(&draft.diagnostic);
        let Some(severity) = self.selection.weigh(&draft, is_own, is_rejection) else { return };
        draft.severity(severity);
        draft.repair.take_if(|_| !is_own);
        match self.drafts.entry(draft.diagnostic.clone().with_severity(Severity::Note)) {
            Entry::Vacant(slot) => drop(slot.insert(draft)),
            Entry::Occupied(mut slot) => {
                let kept = slot.get_mut();
                // A repair must be safe on every target.
                kept.repair.take_if(|repair| draft.repair.as_ref() != Some(repair));
                kept.severity(severity.max(kept.diagnostic.severity));
                kept.infverif.get_or_insert_default().extend(draft.infverif.into_iter().flatten());
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.drafts.len()
    }

    /// The findings by place.
    pub(crate) fn finish(self, source: Option<(&Lines<'_>, &Resolver)>) -> Vec<Finding> {
        let mut drafts: Vec<_> = self.drafts.into_values().collect();
        drafts.sort_unstable_by(|a, b| a.diagnostic.cmp(&b.diagnostic));
        let mut fingerprints = Fingerprints::default();
        let finish = |Draft { diagnostic, origin, infverif, repair, .. }| {
            let section = origin.as_ref().map_or("", Origin::section);
            let fingerprint = fingerprints.next(&diagnostic, section);
            let mut infverif = infverif.unwrap_or_default();
            infverif.sort_unstable();
            infverif.dedup();
            let package = self.package.to_owned();
            Finding { diagnostic, package, infverif, fingerprint, snippet: None, repair }
        };
        let mut findings: Vec<_> = drafts.into_iter().map(finish).collect();
        if let Some((lines, resolver)) = source {
            findings
                .chunk_by_mut(|a, b| a.file == b.file)
                .for_each(|same| quote(same, lines, resolver));
        }
        findings
    }
}

/// Gives the findings in one file their snippets. In an included file, notes alone get none.
fn quote(findings: &mut [Finding], own: &Lines<'_>, resolver: &Resolver) {
    let is_own = findings[0].file == own.inf.name();
    let needs_reading = !is_own && findings.iter().any(|it| it.severity > Severity::Note);
    let location = findings[0].location().filter(|_| needs_reading);
    let included =
        location.and_then(|it| resolver.open_included(it, own.inf.document().options()).ok());
    let included = included.as_ref().map(Lines::new);
    for finding in findings {
        let text = finding.line.and_then(|line| match &included {
            Some(included) => included.text(line),
            None => own.text(line).filter(|_| is_own),
        });
        finding.snippet = text.map(|text| text.chars().take(LONGEST_SNIPPET).collect());
    }
}
