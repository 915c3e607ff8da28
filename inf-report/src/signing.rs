//! Who claims to have signed a package, and whether the package is what they signed.

use inf_model::{Inf, Package, Resolver};
use inf_verify::{FileStatus, SignatureStatus, Verifier};

#[derive(Default)]
pub(crate) struct Signing {
    /// The signer's name if the signature is valid, or else the problem in brackets.
    pub(crate) signer: String,
    /// For a valid signature, how many of the files the catalog lists, and what is wrong with the rest.
    pub(crate) files: Option<String>,
    /// Whether one of the files differs from what the catalog lists.
    pub(crate) is_changed: bool,
}

impl Signing {
    pub(crate) fn new(
        package: &Package,
        inf: Option<&Inf>,
        resolver: &Resolver,
        verifier: &Verifier,
    ) -> Self {
        let problem = |words| Self { signer: format!("({words})"), ..Self::default() };
        let Some(inf) = inf else { return problem("not checked") };
        let Some(catalog) = verifier.catalog(package) else { return problem("no catalog") };
        let signer = match catalog.signature {
            Some(SignatureStatus::Valid) => catalog.signer.unwrap_or_else(|| "(no name)".into()),
            _ if catalog.path.is_none() => return problem("catalog missing"),
            None => return problem("catalog unreadable"),
            Some(SignatureStatus::Unsigned) => return problem("unsigned"),
            Some(SignatureStatus::Invalid) => return problem("invalid signature"),
            Some(_) => return problem("not checked"),
        };
        let Ok(verification) = verifier.verify(inf, resolver) else {
            return Self { signer, files: Some("not checked".into()), is_changed: false };
        };
        let (listed, others): (Vec<_>, Vec<_>) =
            verification.files.iter().partition(|file| file.status == FileStatus::Ok);
        let mut files = format!("{} of {}", listed.len(), verification.files.len());
        for file in &others {
            files += &format!("; {}: {}", file.source, file.status.name().replace('_', " "));
        }
        let changed = [FileStatus::NotInCatalog, FileStatus::LineEndsChanged];
        let is_changed = others.iter().any(|file| changed.contains(&file.status));
        Self { signer, files: Some(files), is_changed }
    }
}
