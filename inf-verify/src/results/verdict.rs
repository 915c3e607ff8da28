//! The one verdict on a package, from what was found about its files and catalogs.

use super::statuses::{FileStatus, PackageStatus, SignatureStatus};
use super::{Catalog, Verification, VerifiedFile};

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
            FileStatus::Ok => signature_problem(self.signature, self.trusted),
            FileStatus::Missing => Some(Problem::Missing),
            FileStatus::NoCatalog => Some(Problem::Unsigned),
            FileStatus::BadCatalog => Some(Problem::BrokenSignature),
            // What nobody signed cannot have changed since.
            _ if self.signature == Some(SignatureStatus::Unsigned) => Some(Problem::Unsigned),
            FileStatus::LineEndsChanged => Some(Problem::LineEnds),
            FileStatus::NotInCatalog => Some(Problem::Changed),
        };
        let unusable = self.fits_no_architecture().then_some(Problem::Unusable);
        listing.max(unusable).max((!self.blocked.is_empty()).then_some(Problem::Blocked))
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
