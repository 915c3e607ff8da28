//! Gathers one file's findings from all its targets and rules.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use foldhash::HashMap;
use inf_model::{Diagnostic, Inf, Origin, Package, Resolver, Severity};

use crate::catalog::diagnostic_category;
use crate::category::Category;
use crate::facts::lines::{Lines, Placed};
use crate::finding::{Finding, Keys};
use crate::fingerprint::{Fingerprints, LineHasher, as_in_first_baselines};
use crate::fold::fold;
use crate::infverif;
use crate::select::Selection;
use crate::sink::Draft;
use crate::targets::TargetNames;

/// A line is quoted up to this many characters.
const LONGEST_SNIPPET: usize = 400;

pub(crate) struct Collector<'a> {
    selection: &'a Selection,
    package: &'a str,
    /// Why Windows would refuse the file.
    pub(crate) rejection: Option<&'a Diagnostic>,
    /// Who the package says made it. It tells files of the same name apart.
    pub(crate) vendor: String,
    /// The key is the diagnostic without its severity, so that targets that differ only in how much
    /// it matters give one finding.
    drafts: HashMap<Diagnostic, Draft>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(selection: &'a Selection, package: &'a str) -> Self {
        Self {
            selection,
            package,
            rejection: None,
            vendor: String::new(),
            drafts: HashMap::default(),
        }
    }

    /// `numbers` are the InfVerif codes that its rule lists.
    pub(crate) fn add(&mut self, mut draft: Draft, numbers: &[u16]) {
        if draft.infverif.is_none() && numbers.len() == 1 {
            draft.infverif(numbers[0]);
        }
        let is_own = draft.diagnostic.file == self.package;
        let is_rejection = self.rejection == Some(&draft.diagnostic);
        let Some(severity) = self.selection.weigh(&draft, is_own, is_rejection) else { return };
        let usual = draft.category.unwrap_or_else(|| {
            diagnostic_category(draft.diagnostic.code, draft.diagnostic.severity)
        });
        let is_policy = draft.is_on_request && usual != Category::Style;
        let category = if is_policy { Category::Policy } else { usual };
        if !is_rejection && !self.selection.wants_category(category, draft.diagnostic.code) {
            return;
        }
        draft.severity(severity).category = Some(category);
        draft.repair.take_if(|_| !is_own);
        // InfVerif lists each line, so a profile that stands in for it does too.
        let numbers = draft.infverif.as_deref().unwrap_or_default();
        draft.cause.take_if(|_| infverif::level(numbers, self.selection.profile).is_some());
        match self.drafts.entry(draft.diagnostic.clone().with_severity(Severity::Note)) {
            Entry::Vacant(slot) => drop(slot.insert(draft)),
            Entry::Occupied(mut slot) => {
                let kept = slot.get_mut();
                // A repair must be safe on every target.
                kept.repair.take_if(|repair| draft.repair.as_ref() != Some(repair));
                kept.absorb(draft);
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.drafts.len()
    }

    /// The findings, sorted by place. `source` is the audited INF, if it is one and could be read.
    pub(crate) fn finish(
        self,
        source: Option<(&Lines<'_>, &Resolver)>,
        packages: &[Package],
    ) -> Vec<Finding> {
        let targets = TargetNames::new(packages);
        let mut drafts: Vec<_> = self.drafts.into_values().collect();
        drafts.sort_unstable_by(|a, b| a.diagnostic.cmp(&b.diagnostic));
        let [mut current, mut first]: [Fingerprints; 2] = Default::default();
        for draft in &mut drafts {
            let message = draft.earlier_message.as_ref().unwrap_or(&draft.diagnostic.message);
            let message = as_in_first_baselines(draft.diagnostic.code, message);
            let section = draft.origin.as_ref().map_or("", Origin::section);
            draft.first_fingerprints.push(first.next(&draft.diagnostic, section, &message));
        }
        let drafts = fold(drafts);
        let mut findings = Vec::with_capacity(drafts.len());
        for in_file in drafts.chunk_by(|a, b| a.diagnostic.file == b.diagnostic.file) {
            let is_own = in_file[0].diagnostic.file == self.package;
            let included = source.filter(|_| !is_own).and_then(|it| open_included(in_file, it));
            let included = included.as_ref().map(Lines::new);
            let quoted = match source {
                Some((own, _)) if is_own => quote(in_file, own),
                _ => included.map(|lines| quote(in_file, &lines)).unwrap_or_default(),
            };
            for draft in in_file {
                let diagnostic = draft.diagnostic.clone();
                let (snippet, hash) =
                    diagnostic.line.and_then(|it| quoted.get(&it)).cloned().unzip();
                // An included file is not always read for a note, so its line must not count.
                let hash = hash.filter(|_| is_own || diagnostic.severity > Severity::Note);
                let origin = draft.origin.as_ref();
                let about = draft.subject.clone().or(hash).unwrap_or_default();
                let row = origin.and_then(Origin::row).unwrap_or_default();
                let identity = format!("{about}\0{row}\0{}", draft.service).to_lowercase();

                // A finding about the text has no origin, and one on a header has no line's hash.
                let around = || source.filter(|_| is_own)?.0.section(diagnostic.line?);
                let section = origin.map(Origin::section).or_else(|| Some(around()?.name()));
                let mut scope = format!("{}\0{about}\0{row}", self.vendor).to_lowercase();
                scope.extend(draft.covered.iter().flat_map(|thing| ["\0", thing]));
                let infverif = BTreeSet::from_iter(draft.infverif.iter().flatten().copied());
                findings.push(Finding {
                    fingerprint: current.next(&diagnostic, section.unwrap_or_default(), &scope),
                    diagnostic,
                    package: self.package.to_owned(),
                    infverif: infverif.into_iter().collect(),
                    snippet,
                    category: draft.category.unwrap_or_default(),
                    targets: draft.packages.as_deref().map(|it| targets.of(it)).unwrap_or_default(),
                    suggestion: draft.suggestion.clone(),
                    repair: draft.repair.clone(),
                    keys: Keys { identity, first_fingerprints: draft.first_fingerprints.clone() },
                });
            }
        }
        findings
    }
}

/// Reads the included file that the drafts are in, unless they are all notes.
fn open_included(drafts: &[Draft], (own, resolver): (&Lines<'_>, &Resolver)) -> Option<Inf> {
    let is_needed = drafts.iter().any(|draft| draft.diagnostic.severity > Severity::Note);
    let location = drafts[0].diagnostic.location().filter(|_| is_needed)?;
    resolver.open_included(location, own.inf.document().options()).ok()
}

/// The snippet and the hash of each line that the drafts are on.
fn quote(drafts: &[Draft], lines: &Lines<'_>) -> HashMap<u32, (String, String)> {
    let hasher = LineHasher::new(lines.inf.document());
    let numbers: BTreeSet<_> = drafts.iter().filter_map(|draft| draft.diagnostic.line).collect();
    // A draft with a subject is known by that, and needs no hash.
    let without_subject = drafts.iter().filter(|draft| draft.subject.is_none());
    let hashed: BTreeSet<_> = without_subject.filter_map(|draft| draft.diagnostic.line).collect();
    let mut hashes = HashMap::default();
    let quote = |line| {
        let snippet = lines.text(line)?.chars().take(LONGEST_SNIPPET).collect();
        // An entry can be continued over many lines, and is hashed only once.
        let placed = hashed.get(&line).and_then(|_| lines.entry(line));
        let hash = placed.map(|Placed { entry, .. }| {
            hashes.entry(entry.line()).or_insert_with(|| hasher.hash(entry)).clone()
        });
        Some((line, (snippet, hash.unwrap_or_default())))
    };
    numbers.into_iter().filter_map(quote).collect()
}
