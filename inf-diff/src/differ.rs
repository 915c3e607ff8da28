//! Pairs the packages of two sides, and compares each pair.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::iter::repeat;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use indexmap::IndexMap;
use inf_audit::Auditor;
use inf_model::parallel::try_map;
use inf_model::{Arch, Error, Limit, Limits, Options, Package, Target};
use inf_verify::{PackageStatus, Verifier};

use crate::compare::version::PackageVersion;
use crate::compare::{installs, packages, status, unpaired};
use crate::outcome::{Change, Diff, Gaps, Unknown, UnknownKind};
use crate::sides::architectures::{Architectures, declared, older_windows};
use crate::sides::pairing;
use crate::sides::side::{Entry, Opened, Side};
use crate::sides::summary::Summary;
use crate::wording;

/// A package's changes are listed in this order of kinds. Other kinds follow, and findings are last.
const KINDS: [&str; 6] = ["package", "version", "signer", "service", "file", "model"];
const UNREAD: &str = "what it installs: a file could not be read, or is past a limit";

/// Compares two [`Side`]s. See the [crate documentation](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Differ {
    architectures: Architectures,
    auditor: Auditor,
    /// The verifier stores only complete results, so a panic cannot leave it half changed.
    verifier: Arc<AssertUnwindSafe<Verifier>>,
    limits: Limits,
    threads: usize,
}

/// A file of one side, with its summary.
type Found<'s> = (Entry<'s>, &'s Summary);

impl Differ {
    /// Compares for [`Architectures::Preferred`], with the default audit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the architectures. A side that came resolved is compared for those that it has.
    #[must_use]
    pub fn architectures(self, architectures: Architectures) -> Self {
        Self { architectures, ..self }
    }

    /// Sets the audit whose findings are compared.
    #[must_use]
    pub fn auditor(self, auditor: Auditor) -> Self {
        Self { auditor, ..self }
    }

    /// Sets the verifier, with its trusted certificates and block lists, that gives each package
    /// its status.
    #[must_use]
    pub fn verifier(self, verifier: Verifier) -> Self {
        Self { verifier: Arc::new(AssertUnwindSafe(verifier)), ..self }
    }

    /// Sets the limits on the work for one package: [`Limit::Changes`] and [`Limit::Items`].
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets the number of threads. 0, the default, is one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Everything that a package installs, each thing once, as the changes to a machine without it.
    ///
    /// # Errors
    ///
    /// Fails if that is more than the [limits](Self::limits) allow.
    pub fn inventory(&self, package: &Package) -> Result<Vec<Change>, Error> {
        installs::inventory(package, &self.limits).map_err(|it| Error::limit(&package.path, it))
    }

    /// What differs from `old` to `new`.
    pub fn compare(&self, old: &Side, new: &Side) -> Diff {
        let Ok(diff) = self.try_compare(old, new, |_, _| Ok::<_, Infallible>(()));
        diff
    }

    /// Like [`compare`](Self::compare), but tells `progress`, on this thread, how many steps are
    /// done and how many there are.
    ///
    /// # Errors
    ///
    /// The first error from `progress` stops the comparison and is returned.
    pub fn try_compare<E>(
        &self,
        old: &Side,
        new: &Side,
        mut progress: impl FnMut(usize, usize) -> Result<(), E>,
    ) -> Result<Diff, E> {
        let entries = [old, new].map(Side::entries);
        // The sides share what has been read, since they may lie in one archive.
        let first = old.verifier(&self.verifier.0.clone().remember_files());
        let verifiers = [first.clone(), new.verifier(&first)];
        let with_verifier = |side: usize| entries[side].iter().zip(repeat(&verifiers[side]));
        let all: Vec<_> = with_verifier(0).chain(with_verifier(1)).collect();
        // The first half of the steps reads the files, and the second half compares the pairs.
        let total = 2 * all.len();
        let summarize = |&(entry, verifier): &(&Entry<'_>, _)| {
            Summary::new(*entry, self.architectures, verifier)
        };
        let summaries = try_map(&all, self.threads, |done| progress(done, total), summarize)?;
        // A scan also meets files such as autorun.inf, which are no packages.
        let mut read = all.iter().map(|(entry, _)| **entry).zip(summaries);
        let [old_side, new_side]: [(Vec<_>, Vec<_>); 2] = entries.each_ref().map(|side| {
            read.by_ref().take(side.len()).filter(|(_, it)| !it.is_other_format()).unzip()
        });
        let (entries, summaries) = ([old_side.0, new_side.0], [&*old_side.1, &*new_side.1]);
        let other_formats = all.len() - entries[0].len() - entries[1].len();
        // Against a side that could not be read at all, everything would look added or removed.
        if summaries.iter().any(|side| !side.is_empty() && side.iter().all(|it| it.is_unreadable)) {
            let failures = summaries.into_iter().flatten().filter_map(|it| it.failure.clone());
            return Ok(Diff { failures: failures.collect(), ..Diff::default() });
        }
        let pairs = pairing::pair(summaries, old.is_one_file() || new.is_one_file());
        let watch = |done| progress(all.len() + done * all.len() / pairs.len(), total);
        let parts = try_map(&pairs, self.threads, watch, |pair| {
            let found = [0, 1]
                .map(|side| pair.indexes[side].map(|it| (entries[side][it], &summaries[side][it])));
            self.compare_pair(found, pair.is_identical, pairs.len() == 1)
        })?;
        progress(total, total)?;
        Ok(parts.into_iter().fold(Diff { other_formats, ..Diff::default() }, |mut all, part| {
            all.changes.extend(part.changes);
            all.unknown.extend(part.unknown);
            all.failures.extend(part.failures);
            all.paired += part.paired;
            all
        }))
    }

    fn compare_pair(
        &self,
        pair: [Option<Found<'_>>; 2],
        is_identical: bool,
        is_alone: bool,
    ) -> Diff {
        let summaries = || pair.iter().flatten().map(|(_, summary)| *summary);
        let path = summaries().next_back().map_or("", |summary| &summary.path);
        let mut diff = Diff { paired: usize::from(summaries().count() == 2), ..Diff::default() };
        let mut gaps = Gaps::new();
        // A file that Windows refuses on both sides for one reason does not fail a whole store.
        let reasons: Vec<_> = summaries().filter_map(|it| it.failure.as_ref()).collect();
        let is_refused_alike = !is_alone
            && matches!(reasons[..], [old, new] if old.code == new.code)
            && summaries().all(|summary| !summary.is_unreadable);
        diff.failures.extend(reasons.into_iter().filter(|_| !is_refused_alike).cloned());

        let outcome = match pair {
            _ if summaries().any(|summary| summary.is_unreadable) => {
                diff.unknown.push(Unknown::new(UnknownKind::Package, path, UNREAD));
                Ok(Vec::new())
            }
            [Some(_), Some((_, summary))] if is_identical => {
                gaps.clone_from(&summary.gaps);
                Ok(Vec::new())
            }
            [Some(old), Some(new)] => self.compare_versions([old, new], &mut gaps),
            [Some((entry, summary)), None] | [None, Some((entry, summary))] => {
                let is_added = pair[0].is_none();
                unpaired::change(
                    entry,
                    summary.status(),
                    is_added,
                    self.architectures,
                    &self.auditor,
                )
                .map(|it| vec![it])
            }
            [None, None] => Ok(Vec::new()),
        };
        diff.failures.extend(summaries().flat_map(|summary| summary.unchecked.clone()));
        match outcome {
            Ok(changes) => diff.changes = changes,
            Err(error) => {
                diff.failures.push(error.to_diagnostic());
                diff.unknown.push(Unknown::new(UnknownKind::Package, path, UNREAD));
            }
        }
        if let [Some((_, old)), Some((_, new))] = pair
            && !is_identical
        {
            let architectures = new.architectures.clone();
            diff.changes
                .extend(status::change([old, new]).map(|it| Change { architectures, ..it }));
        }
        if let [old, Some((_, new))] = pair {
            // For a pair, the gap about the signer already says that a version is not at hand.
            let is_unchecked =
                new.status().map_or(old.is_none(), |it| it == PackageStatus::NotChecked);
            gaps.extend(is_unchecked.then(|| (UnknownKind::PackageStatus, String::new())));
        }
        diff.changes.iter_mut().for_each(|change| change.package = path.to_owned());
        diff.changes.sort_by_key(|change| {
            let kind = KINDS.iter().position(|kind| *kind == change.kind);
            (change.kind == "finding", kind.unwrap_or(KINDS.len()))
        });
        let may_hide_change = |gap: &(UnknownKind, String)| match gap.0 {
            UnknownKind::Unresolved | UnknownKind::Architectures | UnknownKind::WindowsVersions => {
                false
            }
            UnknownKind::Contents | UnknownKind::Signer => {
                summaries().any(|side| side.is_msi || !side.gaps.contains(gap))
            }
            _ => true,
        };
        diff.unknown.extend(wording::unknown(path, &gaps, may_hide_change));
        diff
    }

    fn compare_versions(
        &self,
        pair: [Found<'_>; 2],
        gaps: &mut Gaps,
    ) -> Result<Vec<Change>, Error> {
        let opened = [pair[0].0.open()?, pair[1].0.open()?];
        let architectures =
            self.choose_architectures(&opened, pair.map(|(_, summary)| summary), gaps);
        if let [Opened::Source(old, _), Opened::Source(new, resolver)] = &opened
            && resolver.target().os == Target::default().os
        {
            let older = architectures.iter().flat_map(|&arch| older_windows([old, new], arch));
            gaps.extend(older.map(|version| (UnknownKind::WindowsVersions, version)));
        }
        let auditor = self.auditor.clone().single_target(true);
        let mut changes = IndexMap::new();
        for arch in architectures {
            let version = |side: usize| {
                let signing = pair[side].1.signing.as_ref();
                PackageVersion::new(&opened[side], signing, target(&opened, side, arch))
            };
            let rows = packages::compare(&[version(0)?, version(1)?], &auditor, &self.limits, gaps);
            for (id, change) in rows.map_err(|cause| Error::limit(&pair[1].1.path, cause))? {
                changes
                    .entry((id, change.scope.clone()))
                    .or_insert(change)
                    .architectures
                    .push(arch);
            }
        }
        Ok(changes.into_values().collect())
    }

    /// Chooses the architectures to compare a pair for. Others that it supports are added to `gaps`.
    fn choose_architectures(
        &self,
        opened: &[Opened<'_>; 2],
        summaries: [&Summary; 2],
        gaps: &mut Gaps,
    ) -> BTreeSet<Arch> {
        let used: BTreeSet<_> =
            summaries.iter().flat_map(|it| &it.architectures).copied().collect();
        let mut supported = used.clone();
        let mut own = None;
        for opened in opened {
            if let Opened::Source(input, resolver) = opened {
                supported.extend(declared(input));
                own = Some(resolver.target().arch);
            }
        }
        // An entry that came resolved has only its own architectures.
        let fixed = opened.each_ref().map(|opened| match opened {
            Opened::Source(..) => None,
            Opened::Resolved(all, _) => {
                Some(BTreeSet::from_iter(all.iter().map(|it| it.target.arch)))
            }
        });
        let chosen = match fixed {
            [Some(old), Some(new)] => &old & &new,
            [Some(fixed), None] | [None, Some(fixed)] => fixed,
            [None, None] if used.is_empty() => own.into_iter().collect(),
            [None, None] => used.clone(),
        };
        let chosen = match own.filter(|own| chosen.contains(own)) {
            Some(own) if self.architectures == Architectures::Target => BTreeSet::from([own]),
            _ => chosen,
        };
        let is_as_asked = self.architectures == Architectures::Target && !used.is_empty();
        if !is_as_asked || chosen.is_empty() {
            let skipped = supported.difference(&chosen);
            gaps.extend(skipped.map(|arch| (UnknownKind::Architectures, arch.to_string())));
        }
        chosen
    }
}

/// [`Differ::inventory`], however many items there are. `None` if it would take too much work.
pub fn inventory(package: &Package) -> Option<Vec<Change>> {
    let options = Options::new().limit(Limit::Changes, u64::MAX);
    installs::inventory(package, options.limits()).ok()
}

/// The target to resolve a side for. If either side was saved, its target is used for both.
fn target(opened: &[Opened<'_>; 2], side: usize, arch: Arch) -> Target {
    let mut target = match (&opened[side], &opened[1 - side]) {
        (Opened::Resolved(packages, _), _) | (_, Opened::Resolved(packages, _)) => {
            packages[0].target
        }
        (Opened::Source(_, resolver), _) => *resolver.target(),
    };
    target.arch = arch;
    target
}
