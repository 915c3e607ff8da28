//! The public types that verifying gives.

pub(crate) mod statuses;
mod verdict;

use statuses::{
    FileStatus, Flaw, Loads, MatchedBy, MismatchCause, PackageStatus, SignatureStatus, SignerKind,
};

/// What was found out about one package.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Verification {
    /// The package's INF, or a loose driver, as it was given.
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
    /// Whether it fails only for MD5, in its signature, its timestamp or their chains.
    #[cfg_attr(feature = "serde", serde(default))]
    pub fails_only_for_md5: bool,
}

/// One of the signatures in a PE file. The names, the kind and the time are only claims unless
/// `trusted` is true.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct EmbeddedSignature {
    /// Whether it holds.
    pub signature: SignatureStatus,
    /// The hash that it uses, such as `sha256`.
    pub digest_algorithm: Option<String>,
    /// The common name in the signer's certificate.
    pub signer: Option<String>,
    /// The common name of that certificate's issuer.
    pub issuer: Option<String>,
    /// What kind of signer the certificate claims to be.
    pub signer_kind: Option<SignerKind>,
    /// The time in its timestamp.
    pub signed_at: Option<String>,
    /// Whether its chain leads to a trusted certificate. `None` if none were given to trust.
    pub trusted: Option<bool>,
    /// What is wrong with it, or could not be checked, in words.
    pub detail: Option<String>,
}

impl std::fmt::Display for EmbeddedSignature {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.signature)?;
        if let Some((signer, kind)) = self.signer.as_ref().zip(self.signer_kind) {
            let verb = if self.trusted == Some(true) { "by" } else { "claims" };
            write!(f, ", {verb} {signer} ({kind})")?;
        }
        let mut rest =
            [&self.digest_algorithm, &self.signed_at, &self.detail].into_iter().flatten();
        rest.try_for_each(|part| write!(f, ", {part}"))
    }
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
    /// The name that a PE file's own signer claims: of several, the one that counts most for loading.
    /// `None` if a signature is invalid.
    pub embedded_signer: Option<String>,
    /// What a PE file is built for: an architecture such as `amd64`, or else the machine's number.
    pub machine: Option<String>,
    /// The four numbers in a PE file's version resource.
    pub file_version: Option<String>,
    /// The `OriginalFilename` in that resource.
    pub original_name: Option<String>,
    /// Whether a PE file's own signatures hold, whoever made them.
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
    /// The verdict on its package, which is the same in all of that package's rows.
    #[cfg_attr(feature = "serde", serde(default))]
    pub package_status: PackageStatus,
    /// What spoils it even if its catalog lists it.
    pub flaw: Option<Flaw>,
    /// Whether the target's kernel loads it. `None` unless it is a kernel driver.
    pub loads: Option<Loads>,
    /// Why, or what that depends on, in words.
    pub loads_detail: Option<String>,
    /// Each of a PE file's own signatures.
    #[cfg_attr(feature = "serde", serde(default))]
    pub embedded_signatures: Vec<EmbeddedSignature>,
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
