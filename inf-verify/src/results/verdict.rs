//! The one verdict on a package, from what was found about its files and catalogs.

use inf_model::Diagnostic;

use super::statuses::{FileStatus, Flaw, PackageStatus, SignatureStatus};
use super::{Catalog, Verification, VerifiedFile};
use crate::base::error::unreadable;

/// What can be wrong, the least first. The worst that is found decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Problem {
    NotJudged,
    LineEnds,
    Untrusted,
    Missing,
    Unusable,
    Unsigned,
    Changed,
    BrokenSignature,
    Blocked,
}

impl Verification {
    /// Puts the verdict in each row.
    pub(crate) fn new(
        path: String,
        files: Vec<VerifiedFile>,
        catalogs: Vec<Catalog>,
        notes: Vec<String>,
    ) -> Self {
        let mut verification = Self { path, files, catalogs, notes };
        let status = verification.status();
        verification.files.iter_mut().for_each(|file| file.package_status = status);
        verification
    }

    /// The one verdict on the package: the worst that was found in any file or catalog.
    pub fn status(&self) -> PackageStatus {
        let files = self.files.iter().map(VerifiedFile::problem);
        match files.chain(self.catalogs.iter().map(Catalog::problem)).max().flatten() {
            None => PackageStatus::Ok,
            Some(Problem::NotJudged) => PackageStatus::NotChecked,
            Some(Problem::LineEnds) => PackageStatus::LineEndsChanged,
            Some(Problem::Untrusted) => PackageStatus::Untrusted,
            Some(Problem::Missing) => PackageStatus::Incomplete,
            Some(Problem::Unsigned) => PackageStatus::Unsigned,
            Some(Problem::Changed) => PackageStatus::Changed,
            Some(Problem::Unusable | Problem::BrokenSignature) => PackageStatus::Invalid,
            Some(Problem::Blocked) => PackageStatus::Blocked,
        }
    }

    /// Whether its [`status`](Self::status) is `ok`.
    pub fn is_ok(&self) -> bool {
        self.status() == PackageStatus::Ok
    }

    /// An `unreadable-file` error for each file or catalog that is there, but cannot be read.
    pub fn unreadable(&self) -> Vec<Diagnostic> {
        let files = self.files.iter().filter(|it| it.flaw == Some(Flaw::Unreadable));
        let catalogs =
            self.catalogs.iter().filter(|it| it.path.is_some() && it.signature.is_none());
        let all = files
            .map(|it| (&it.source, &it.detail))
            .chain(catalogs.map(|it| (&it.name, &it.detail)));
        all.map(|(name, why)| {
            let message = format!("`{name}`: {}", why.as_deref().unwrap_or_default());
            unreadable(&self.path, message)
        })
        .collect()
    }
}

impl Catalog {
    /// Whether its signature holds, and is trusted if that was checked.
    pub fn is_ok(&self) -> bool {
        self.problem().is_none()
    }

    fn problem(&self) -> Option<Problem> {
        match (self.signature, &self.path) {
            (None, None) => Some(Problem::Unsigned),
            _ => signature_problem(self.signature, self.trusted),
        }
    }
}

impl VerifiedFile {
    /// Whether it is a driver that none of the architectures that install it can load.
    pub fn fits_no_architecture(&self) -> bool {
        !self.architectures.is_empty() && self.wrong_architectures == self.architectures
    }

    /// Whether it is as signed, is of use to Windows, and is on no block list.
    pub fn is_ok(&self) -> bool {
        self.problem().is_none()
    }

    fn problem(&self) -> Option<Problem> {
        let listing = match self.status {
            FileStatus::Ok | FileStatus::Loose => signature_problem(self.signature, self.trusted),
            FileStatus::Missing => Some(Problem::Missing),
            FileStatus::NoCatalog => Some(Problem::Unsigned),
            FileStatus::BadCatalog => Some(Problem::BrokenSignature),
            // What nobody signed cannot have changed since.
            _ if self.signature == Some(SignatureStatus::Unsigned) => Some(Problem::Unsigned),
            FileStatus::LineEndsChanged => Some(Problem::LineEnds),
            // Windows hashes a cabinet in a way of its own.
            FileStatus::NotInCatalog
                if self.cause.is_none() && self.name.to_lowercase().ends_with(".cab") =>
            {
                Some(Problem::NotJudged)
            }
            FileStatus::NotInCatalog => Some(Problem::Changed),
        };
        let flaw = match self.flaw {
            Some(Flaw::NameCollision) if self.signature.is_some() => Some(Problem::Changed),
            Some(Flaw::Unreadable) => Some(Problem::Missing),
            Some(_) => Some(Problem::Unusable),
            None => self.fits_no_architecture().then_some(Problem::Unusable),
        };
        listing.max(flaw).max((!self.blocked.is_empty()).then_some(Problem::Blocked))
    }
}

fn signature_problem(signature: Option<SignatureStatus>, trusted: Option<bool>) -> Option<Problem> {
    match signature {
        Some(SignatureStatus::Valid) => (trusted == Some(false)).then_some(Problem::Untrusted),
        Some(SignatureStatus::Unsupported) => Some(Problem::NotJudged),
        Some(SignatureStatus::Unsigned) => Some(Problem::Unsigned),
        Some(SignatureStatus::Invalid) | None => Some(Problem::BrokenSignature),
    }
}
