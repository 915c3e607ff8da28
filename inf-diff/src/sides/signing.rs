//! What `inf-verify` found out about one version of a package.

use foldhash::HashMap;
use inf_model::{CopiedFile, Diagnostic, Error, Inf, Package, Resolver};
use inf_verify::{PackageStatus, Verification, VerifiedFile, Verifier};
use serde_json::{Value, json};

use crate::facts::digest::{Digest, digest};
use crate::facts::spelling::fold;

pub(crate) struct Signing {
    verifier: Verifier,
    verification: Verification,
    /// The index of each file's row, by its path in the package in upper case.
    rows: HashMap<String, usize>,
}

impl Signing {
    pub(crate) fn new(
        inf: &Inf,
        resolver: &Resolver,
        verifier: &Verifier,
    ) -> Result<Self, inf_verify::Error> {
        let verification = verifier.verify(inf, resolver)?;
        let rows = verification.files.iter().map(|file| fold(&file.source)).zip(0..).skip(1);
        Ok(Self { verifier: verifier.clone(), rows: rows.collect(), verification })
    }

    /// `None` for an INF that has neither its catalog nor any of its files beside it. That is how
    /// INF files are passed around, and it says nothing about the package that they came from.
    pub(crate) fn status(&self) -> Option<PackageStatus> {
        let Verification { files, catalogs, .. } = &self.verification;
        let is_at_hand = catalogs.is_empty()
            || catalogs.iter().any(|catalog| catalog.path.is_some())
            || files.iter().skip(1).any(|file| file.sha256.is_some());
        is_at_hand.then(|| self.verification.status())
    }

    /// The files and catalogs that are there, but cannot be read.
    pub(crate) fn unreadable(&self) -> Vec<Diagnostic> {
        self.verification.unreadable()
    }

    /// The paths of the files that keep the package from being `ok`.
    pub(crate) fn faulty_files(&self) -> Vec<&str> {
        self.verification.files.iter().filter(|it| !it.is_ok()).map(|it| &*it.source).collect()
    }

    /// What the package's catalog claims. It is null if there is no catalog, and `None` if that is
    /// unknown. Times and other details that change with every signing are left out.
    pub(crate) fn signer(&self, package: &Package) -> Option<Value> {
        let Some(catalog) = self.verifier.catalog(package).filter(|it| it.path.is_some()) else {
            return self.status().map(|_| Value::Null);
        };
        Some(json!({
            "signer": catalog.signer,
            "issuer": catalog.issuer,
            "signer_kind": catalog.signer_kind,
            "signer_key": catalog.signer_key,
            "signature": catalog.signature?,
            "trusted": catalog.trusted,
        }))
    }

    /// The row of a file that the INF itself copies. An included INF's files have none.
    pub(crate) fn row(&self, file: &CopiedFile) -> Option<&VerifiedFile> {
        let index = self.rows.get(&source_of(file))?;
        (file.origin.file() == self.verification.path).then(|| &self.verification.files[*index])
    }

    /// The hash of a copied file, if it is at hand. Only a file without a row is read for it.
    pub(crate) fn sha256(
        signing: Option<&Self>,
        file: &CopiedFile,
    ) -> Result<Option<String>, Error> {
        signing
            .and_then(|it| it.row(file))
            .map_or_else(|| file.sha256(), |it| Ok(it.sha256.clone()))
    }

    /// It is equal for two packages whose files, on all architectures, fare the same.
    pub(crate) fn digest(&self) -> Digest {
        let Verification { files, catalogs, .. } = &self.verification;
        let files = Vec::from_iter(files.iter().map(|it| (&it.sha256, it.status)));
        let catalogs = Vec::from_iter(catalogs.iter().map(|it| (&it.signer_key, it.signature)));
        digest((self.verification.status(), files, catalogs))
    }
}

pub(crate) fn source_of(file: &CopiedFile) -> String {
    fold(file.source.as_ref().unwrap_or(&file.source_name))
}
