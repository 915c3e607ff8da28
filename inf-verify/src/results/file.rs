use super::statuses::{FileStatus, MatchedBy, MismatchCause, SignatureStatus, SignerKind};

/// One file of a package, with the main facts of its [`Catalog`](crate::Catalog): a row of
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

impl VerifiedFile {
    /// Whether it is in a catalog whose signature holds, and is trusted if that was checked.
    pub(crate) fn is_signed(&self) -> bool {
        self.status == FileStatus::Ok
            && self.signature == Some(SignatureStatus::Valid)
            && self.trusted != Some(false)
    }

    /// Whether it is a driver that none of the architectures that install it can load.
    pub fn fits_no_architecture(&self) -> bool {
        !self.architectures.is_empty() && self.wrong_architectures == self.architectures
    }

    /// Whether it is signed, can be loaded, and is on no block list.
    pub fn is_ok(&self) -> bool {
        self.is_signed() && !self.fits_no_architecture() && self.blocked.is_empty()
    }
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
