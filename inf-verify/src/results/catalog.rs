use super::statuses::{SignatureStatus, SignerKind};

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

impl Catalog {
    /// Whether its signature holds, and is trusted if that was checked.
    pub fn is_ok(&self) -> bool {
        self.signature == Some(SignatureStatus::Valid) && self.trusted != Some(false)
    }
}
