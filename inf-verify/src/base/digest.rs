//! The hash algorithms that signatures, catalogs and block lists use.

use sha2::digest::DynDigest;

use super::oid::{self, Oid};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Algorithm {
    Md5,
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

/// A hash value. No two algorithms give the same length, so it needs no label.
pub(crate) type Digest = Box<[u8]>;
pub(crate) type Hasher = Box<dyn DynDigest>;

impl Algorithm {
    pub(crate) const ALL: [Self; 5] =
        [Self::Md5, Self::Sha1, Self::Sha256, Self::Sha384, Self::Sha512];

    /// Also takes a signature algorithm, which some signers write where a hash belongs.
    pub(crate) fn from_oid(id: Oid) -> Option<Self> {
        Some(match id {
            oid::MD5 | oid::MD5_RSA | oid::OIW_MD5_RSA => Self::Md5,
            oid::SHA1 | oid::SHA1_RSA | oid::OIW_SHA1_RSA | oid::SHA1_ECDSA => Self::Sha1,
            oid::SHA256 | oid::SHA256_RSA | oid::SHA256_ECDSA => Self::Sha256,
            oid::SHA384 | oid::SHA384_RSA | oid::SHA384_ECDSA => Self::Sha384,
            oid::SHA512 | oid::SHA512_RSA | oid::SHA512_ECDSA => Self::Sha512,
            _ => return None,
        })
    }

    pub(crate) fn of(digest: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.size() == digest.len())
    }

    fn facts(self) -> (&'static str, usize, Oid) {
        match self {
            Self::Md5 => ("md5", 16, oid::MD5),
            Self::Sha1 => ("sha1", 20, oid::SHA1),
            Self::Sha256 => ("sha256", 32, oid::SHA256),
            Self::Sha384 => ("sha384", 48, oid::SHA384),
            Self::Sha512 => ("sha512", 64, oid::SHA512),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.facts().0
    }

    pub(crate) fn size(self) -> usize {
        self.facts().1
    }

    pub(crate) fn oid(self) -> Oid {
        self.facts().2
    }

    pub(crate) fn hasher(self) -> Hasher {
        match self {
            Self::Md5 => Box::new(md5::Md5::default()),
            Self::Sha1 => Box::new(sha1::Sha1::default()),
            Self::Sha256 => Box::new(sha2::Sha256::default()),
            Self::Sha384 => Box::new(sha2::Sha384::default()),
            Self::Sha512 => Box::new(sha2::Sha512::default()),
        }
    }

    pub(crate) fn hash(self, bytes: &[u8]) -> Digest {
        let mut hasher = self.hasher();
        hasher.update(bytes);
        hasher.finalize()
    }
}

/// Reads hexadecimal, if it is as long as some hash.
pub(crate) fn from_hex(text: &str) -> Option<Digest> {
    let bytes = hex::decode(text.trim()).ok()?;
    Algorithm::of(&bytes).map(|_| bytes.into())
}
