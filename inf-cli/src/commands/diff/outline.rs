//! What the text and the Markdown of a diff have in common.

use std::collections::{BTreeSet, HashSet};

use inf_core::display::plural;
use inf_diff::{Change, Diff, Unknown, UnknownKind};
use inf_model::{Arch, Origin};

/// With more gaps than this, those of unchanged packages are only counted.
const MOST_UNKNOWN: usize = 20;

/// Some of one package's changes.
pub(super) struct Group<'d> {
    pub(super) package: &'d str,
    /// The old side's file, where a change shows it.
    pub(super) old_package: Option<&'d str>,
    /// The architectures of all the package's changes.
    pub(super) architectures: Vec<Arch>,
    pub(super) changes: Vec<&'d Change>,
}

/// The risky changes and then the others, each with a title and by package.
pub(super) fn sections(diff: &Diff) -> Vec<(&'static str, Vec<Group<'_>>)> {
    let packages = || diff.changes.chunk_by(|a, b| a.package == b.package);
    let [mut risky, others] = [true, false].map(|is_risky| -> Vec<_> {
        let groups = packages().map(|changes| Group::new(changes, is_risky));
        groups.filter(|group| !group.changes.is_empty()).collect()
    });
    risky.sort_by_key(|group| group.changes[0].risk);
    let title = if risky.is_empty() { "Changes" } else { "Other changes" };
    [("Risky changes", risky), (title, others)].into_iter().filter(|it| !it.1.is_empty()).collect()
}

impl<'d> Group<'d> {
    fn new(all: &'d [Change], is_risky: bool) -> Self {
        let mut changes: Vec<_> = all.iter().filter(|it| it.risk.is_some() == is_risky).collect();
        changes.sort_by_key(|change| change.risk);
        let architectures: BTreeSet<_> = all.iter().flat_map(|it| &it.architectures).collect();
        let own = all.iter().filter(|change| change.kind != "finding");
        let old = own.filter_map(|it| it.old_origin.as_ref()).find(|it| it.via().is_empty());
        Self {
            package: &all[0].package,
            old_package: old.map(Origin::file).filter(|old| *old != all[0].package),
            architectures: architectures.into_iter().copied().collect(),
            changes,
        }
    }

    /// The devices and architectures that a change is limited to.
    pub(super) fn limits(&self, change: &Change) -> Option<String> {
        let is_partial = change.architectures.len() < self.architectures.len();
        let scope = (!change.scope.is_empty()).then(|| format!("for {}", change.scope_text()));
        let architectures = is_partial.then(|| format!("on {}", list(&change.architectures)));
        scope.into_iter().chain(architectures).reduce(|both, last| both + " " + &last)
    }

    /// The old and the new line. A file is named only if it is not the package's own.
    pub(super) fn lines(&self, change: &Change) -> [Option<String>; 2] {
        [&change.old_origin, &change.new_origin].map(|origin| {
            let origin = origin.as_ref()?;
            let is_own = [Some(self.package), self.old_package].contains(&Some(origin.file()));
            match origin.line() {
                Some(line) if is_own => Some(line.to_string()),
                _ => origin.to_string().rsplit(['/', '\\']).next().map(str::to_owned),
            }
        })
    }
}

pub(super) fn list(architectures: &[Arch]) -> String {
    architectures.iter().map(|arch| arch.name()).collect::<Vec<_>>().join(", ")
}

/// One line for each thing that could not be compared.
pub(super) fn unknown(diff: &Diff, is_verbose: bool) -> Vec<String> {
    let changed: HashSet<_> = diff.changes.iter().map(|change| &change.package).collect();
    let shows_all = is_verbose || diff.unknown.len() <= MOST_UNKNOWN;
    let (shown, rest): (Vec<_>, Vec<_>) =
        diff.unknown.iter().partition(|it| shows_all || changed.contains(&it.package));
    let line = |unknown: &Unknown| {
        let hint = match unknown.kind {
            UnknownKind::Architectures => " (--arch all compares what both sides have)",
            UnknownKind::WindowsVersions => " (see --os)",
            _ => "",
        };
        let is_alone = diff.paired == 1 && changed.iter().all(|it| **it == unknown.package);
        let package = if is_alone { String::new() } else { format!("{}: ", unknown.package) };
        format!("{package}{}{hint}", unknown.message)
    };
    let others = rest.iter().map(|unknown| &unknown.package).collect::<HashSet<_>>().len();
    let counted = format!("parts of {} with no change (see --verbose)", plural(others, "package"));
    shown.into_iter().map(line).chain((others > 0).then_some(counted)).collect()
}

pub(super) fn summary(diff: &Diff) -> String {
    let caveat = if diff.unknown.is_empty() { "" } else { "; some parts are unknown" };
    let uncompared = diff.unknown.iter().filter(|it| it.kind == UnknownKind::Package).count();
    if diff.changes.is_empty() && uncompared >= diff.paired {
        return "Nothing could be compared".to_owned();
    } else if diff.changes.is_empty() {
        return format!("No changes in {}{caveat}", plural(diff.paired, "package"));
    }
    let risky = diff.changes.iter().filter(|change| change.risk.is_some()).count();
    let packages = diff.changes.chunk_by(|a, b| a.package == b.package).count();
    let (changes, packages) = (plural(diff.changes.len(), "change"), plural(packages, "package"));
    format!("{changes} in {packages}, {risky} risky{caveat}")
}
