//! The public types that verifying gives.

pub(crate) mod statuses;
mod verdict;

use statuses::{FileStatus, MatchedBy, MismatchCause, SignatureStatus, SignerKind};

/// What was found out about one package.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Verification {
    /// The package's INF, as it was given.
    pub path: String,
    /// The INF, then each file that it ships.
    pub files: Vec<VerifiedFile>,
    /// Its catalogs. There can be one for each architecture.
    pub catalogs: Vec<Catalog>,
    /// What was not checked, in words.
    pub notes: Vec<String>,
}

/// A catalog that a package names or is listed in.
///
/// Anyone can put any name in a certificate, so the names, the kind and the time are only claims
/// unless `trusted` is true.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Catalog {
    /// Its file name.
    pub name: String,
    /// Where it was found. `None` if it was not.
    pub path: Option<String>,
    /// The version of its format: 1 or 2.
    pub version: Option<u8>,
    /// The Windows versions that it names, as written: `7X64`, `_v100_X64_RS5` or `6.1`.
    pub windows_versions: Vec<String>,
    /// Whether its signature holds. `None` if the catalog is missing or cannot be read.
    pub signature: Option<SignatureStatus>,
    /// The hash that the signature uses, such as `sha256`.
    pub digest_algorithm: Option<String>,
    /// The common name in the signer's certificate.
    pub signer: Option<String>,
    /// The common name of that certificate's issuer.
    pub issuer: Option<String>,
    /// The SHA-256 of the signer's public key, which tells signers of the same name apart.
    pub signer_key: Option<String>,
    /// What kind of signer the certificate claims to be.
    pub signer_kind: Option<SignerKind>,
    /// The time in a timestamp that was made for this signature, as `2021-07-05T09:30:00Z`.
    pub signed_at: Option<String>,
    /// The common name of the authority that made the timestamp.
    pub timestamp_signer: Option<String>,
    /// Whether the signature holds and its chain leads to a trusted certificate. `None` if no
    /// certificates were given to trust. Revocation is not checked.
    pub trusted: Option<bool>,
    /// The names in that chain, from the signer up. Empty unless `trusted` is true.
    pub chain: Vec<String>,
    /// What is wrong with it, or could not be checked, in words.
    pub detail: Option<String>,
}

/// One file of a package, with the main facts of its [`Catalog`]: a row of
/// `infkit verify`. Hashes are in lower-case hexadecimal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct VerifiedFile {
    /// The package's INF.
    pub path: String,
    /// The file's name in the package, without folders.
    pub name: String,
    /// The file name of its catalog. Of several, the one that it fares worst with.
    pub catalog: Option<String>,
    /// Whether the catalog lists it.
    pub status: FileStatus,
    /// Whether the catalog's signature holds. `None` without a readable catalog.
    pub signature: Option<SignatureStatus>,
    /// The name that the catalog's signer claims.
    pub signer: Option<String>,
    /// The name that the signer's issuer claims.
    pub issuer: Option<String>,
    /// The time in the catalog's timestamp.
    pub signed_at: Option<String>,
    /// The kind of signer that the catalog claims.
    pub signer_kind: Option<SignerKind>,
    /// Whether a catalog with a trusted signer lists it. `None` if no certificates were given to
    /// trust.
    pub trusted: Option<bool>,
    /// The SHA-256 of the whole file.
    pub sha256: Option<String>,
    /// The Authenticode SHA-1 of a PE file.
    pub authentihash_sha1: Option<String>,
    /// The Authenticode SHA-256 of a PE file.
    pub authentihash_sha256: Option<String>,
    /// The name that a PE file's own signer claims. `None` if that signature is invalid.
    pub embedded_signer: Option<String>,
    /// What a PE file is built for: an architecture such as `amd64`, or else the machine's number.
    pub machine: Option<String>,
    /// The four numbers in a PE file's version resource.
    pub file_version: Option<String>,
    /// The `OriginalFilename` in that resource.
    pub original_name: Option<String>,
    /// Whether a PE file's own signature holds. Its chain is not checked.
    pub embedded_signature: Option<SignatureStatus>,
    /// The Windows versions that the catalog names.
    pub windows_versions: Vec<String>,
    /// The file's path in the package, such as `amd64\acme.sys`.
    pub source: String,
    /// The line of the INF that first copies it, or else lists it. The INF itself has none.
    pub line: Option<u32>,
    /// The architectures that it is installed on. None if it is shipped but never copied, or if
    /// the INF declares none.
    pub architectures: Vec<String>,
    /// Those of them that cannot load it, if it is a kernel driver.
    pub wrong_architectures: Vec<String>,
    /// The services that load it.
    pub services: Vec<String>,
    /// Why the catalog does not list its hash, where that can be known.
    pub cause: Option<MismatchCause>,
    /// What is wrong or odd about the file, in words.
    pub detail: Option<String>,
    /// The same about its catalog.
    pub catalog_detail: Option<String>,
    /// The rules of block lists that match it: for each list, the first of each kind.
    pub blocked: Vec<BlockMatch>,
}

/// A rule of a block list that matches a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BlockMatch {
    /// The list's file.
    pub list: String,
    /// The ID of the rule or entry.
    pub rule: String,
    /// What the rule went by.
    pub matched_by: MatchedBy,
    /// What the list calls the driver or signer.
    pub description: Option<String>,
    /// The CVE numbers that the list gives.
    pub cves: Vec<String>,
}

impl std::fmt::Display for BlockMatch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} lists it by {} as {}", self.list, self.matched_by, self.rule)?;
        let remarks: Vec<_> =
            self.description.iter().chain(&self.cves).map(String::as_str).collect();
        if remarks.is_empty() { Ok(()) } else { write!(f, " ({})", remarks.join(", ")) }
    }
}
