//! A summary of each package is kept until it is paired, so that no store is held in memory whole.

use std::collections::BTreeSet;

use inf_core::Caseless;
use inf_model::{Arch, Diagnostic, Error, Input, Package, Resolver, Table};
use inf_verify::{PackageStatus, Verifier};

use super::architectures::{Architectures, declared, used_architectures};
use super::clues::{Clue, clues};
use super::side::{Entry, Opened};
use super::signing::Signing;
use crate::facts::digest::{Digest, digest};
use crate::facts::package::is_msi;
use crate::outcome::{Gaps, UnknownKind};

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) path: String,
    /// Why it could not be read, or why Windows would refuse it.
    pub(crate) failure: Option<Diagnostic>,
    pub(crate) is_unreadable: bool,
    pub(crate) is_msi: bool,
    /// `None` unless it is an INF file that could be verified.
    pub(crate) signing: Option<Signing>,
    /// Why it could not be verified, or which of its files and catalogs could not be read.
    pub(crate) unchecked: Vec<Diagnostic>,
    /// What it can be recognised by, as [`clues`] gives it.
    pub(crate) clues: Vec<(Clue, u64)>,
    pub(crate) extension_id: Option<Digest>,
    /// The architectures that it installs something on, of those that it was resolved for.
    pub(crate) architectures: Vec<Arch>,
    /// The digest of its text, if it is an INF file.
    pub(crate) text: Option<Digest>,
    /// The digest of its shipped files, signer and target, if those could be read.
    pub(crate) surroundings: Option<Digest>,
    pub(crate) included_paths: BTreeSet<String>,
    /// What stays unknown if the other side has the same package.
    pub(crate) gaps: Gaps,
}

impl Summary {
    pub(crate) fn new(entry: Entry<'_>, architectures: Architectures, verifier: &Verifier) -> Self {
        let read = || match entry.open()? {
            Opened::Resolved(packages, _) => Ok(Self::of_packages(packages)),
            Opened::Source(input, resolver) => {
                Self::of_source(&input, resolver, architectures, verifier)
            }
        };
        read().unwrap_or_else(|error| Self::unreadable(error.to_diagnostic()))
    }

    fn of_source(
        input: &Input,
        resolver: &Resolver,
        architectures: Architectures,
        verifier: &Verifier,
    ) -> Result<Self, Error> {
        let packages = architectures.resolve(input, &Table::Packages.narrow(resolver.clone()))?;
        let mut summary = Self::of_packages(&packages);
        if summary.is_other_format() {
            return Ok(summary);
        }
        let Input::Inf(inf) = input else { return Ok(Self { is_msi: true, ..summary }) };
        summary.text = Some(digest((inf.document().text(), inf.is_template())));
        let signing =
            match Signing::new(inf, &resolver.clone().with_target(packages[0].target), verifier) {
                Ok(signing) => &*summary.signing.insert(signing),
                Err(failure) => {
                    return Ok(Self { unchecked: vec![failure.to_diagnostic()], ..summary });
                }
            };
        summary.unchecked = signing.unreadable();
        let files: Vec<_> = packages.iter().flat_map(Package::files).collect();
        let hashes: Result<Vec<_>, _> =
            files.iter().map(|file| Signing::sha256(Some(signing), file)).collect();
        // A file that cannot be read is reported when the pair is compared in full.
        let Ok(hashes) = hashes else { return Ok(summary) };
        let signers: Vec<_> = packages.iter().map(|package| signing.signer(package)).collect();
        let rejection = packages[0].rejected.as_ref().map(|it| it.code);
        let surroundings = (&hashes, &signers, signing.digest(), resolver.target(), rejection);
        summary.surroundings = Some(digest(surroundings));

        let absent = files.iter().zip(&hashes).filter(|(_, hash)| hash.is_none());
        summary.gaps.extend(absent.map(|(file, _)| (UnknownKind::Contents, file.name.clone())));
        summary.gaps.extend(signers.contains(&None).then(|| (UnknownKind::Signer, String::new())));
        if architectures == Architectures::Preferred && hashes.iter().any(Option::is_some) {
            // The text is the same for every architecture, but their files may not be.
            let others =
                declared(input).into_iter().filter(|it| !summary.architectures.contains(it));
            summary.gaps.extend(others.map(|arch| (UnknownKind::Architectures, arch.to_string())));
        }
        Ok(summary)
    }

    pub(crate) fn is_other_format(&self) -> bool {
        self.failure.as_ref().is_some_and(Diagnostic::is_other_format)
    }

    /// The one verdict on the package, unless there is too little of it for one.
    pub(crate) fn status(&self) -> Option<PackageStatus> {
        self.signing.as_ref()?.status()
    }

    fn unreadable(failure: Diagnostic) -> Self {
        let path = failure.file.clone();
        Self {
            clues: clues(&path, &[]),
            path,
            failure: Some(failure),
            is_unreadable: true,
            ..Self::default()
        }
    }

    fn of_packages(packages: &[Package]) -> Self {
        let first = &packages[0];
        let has_content = first.version.origin.is_some() || !first.installs.is_empty();
        if let Some(failure) = first.rejected.as_ref().filter(|_| !has_content) {
            return Self::unreadable(failure.clone());
        }
        let installs = || packages.iter().flat_map(|package| &package.installs);
        let includes = installs().flat_map(|install| &install.includes);
        let unresolved = installs().flat_map(|install| &install.unresolved);
        Self {
            path: first.path.clone(),
            failure: first.rejected.clone(),
            is_msi: is_msi(first),
            clues: clues(&first.path, packages),
            extension_id: first.version.extension_id.as_ref().map(|id| digest(Caseless(id))),
            architectures: used_architectures(packages),
            included_paths: includes.filter_map(|include| include.path.clone()).collect(),
            gaps: unresolved.map(|it| (UnknownKind::Unresolved, it.name.clone())).collect(),
            ..Self::default()
        }
    }
}
