//! What the page says of `inf-verify`'s verdict on a package.

use inf_model::{Diagnostic, Inf, Package, Resolver};
use inf_verify::{FileStatus, PackageStatus, SignatureStatus, Verification, Verifier};

pub(crate) struct Signing {
    pub(crate) status: PackageStatus,
    /// The name that the catalog's signer claims, unless the signature is known to be wrong.
    pub(crate) signer: String,
    /// How many of the files the catalog lists, and what is wrong with the rest.
    pub(crate) files: Option<String>,
    /// Why the package could not be verified, or which of its files could not be read.
    pub(crate) failures: Vec<Diagnostic>,
}

impl Signing {
    /// `inf` is `None` for an MSI package and for a file that could not be read.
    pub(crate) fn new(
        package: &Package,
        inf: Option<&Inf>,
        resolver: &Resolver,
        verifier: &Verifier,
    ) -> Self {
        let catalog = inf.and_then(|_| verifier.catalog(package));
        let claim = catalog.filter(|it| it.signature != Some(SignatureStatus::Invalid));
        let signer = claim.and_then(|it| it.signer).unwrap_or_else(|| "(none)".to_owned());
        let resolver = resolver.clone().with_target(package.target);
        let (status, files, failures) = match inf.map(|inf| verifier.verify(inf, &resolver)) {
            Some(Ok(it)) => (it.status(), listed_files(&it), it.unreadable()),
            Some(Err(error)) => (PackageStatus::NotChecked, None, vec![error.to_diagnostic()]),
            None => (PackageStatus::NotChecked, None, Vec::new()),
        };
        Self { status, signer, files, failures }
    }

    /// The status in words.
    pub(crate) fn words(&self) -> String {
        self.status.name().replace('_', " ")
    }

    /// The class of the status's mark, which gives it its colour.
    pub(crate) fn tone(&self) -> &'static str {
        match self.status {
            PackageStatus::Ok => "note",
            PackageStatus::Changed
            | PackageStatus::Invalid
            | PackageStatus::Untrusted
            | PackageStatus::Blocked => "error",
            _ => "warning",
        }
    }
}

fn listed_files(Verification { files, catalogs, .. }: &Verification) -> Option<String> {
    catalogs.iter().find(|catalog| catalog.signature.is_some())?;
    let (listed, others): (Vec<_>, Vec<_>) =
        files.iter().partition(|it| it.status == FileStatus::Ok);
    let mut words = format!("{} of {}", listed.len(), files.len());
    for file in others {
        words += &format!("; {}: {}", file.source, file.status.name().replace('_', " "));
    }
    Some(words)
}
