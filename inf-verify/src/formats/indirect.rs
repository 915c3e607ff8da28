//! SpcIndirectDataContent: the hash of a file, and how that file was hashed.

use der::Sequence;
use der::asn1::Any;

use crate::base::asn1::DigestInfo;
use crate::base::digest::Digest;
use crate::base::oid::{self, Oid};

/// What a hash covers. The bytes that Authenticode hashes of a binary make another file with the
/// same plain hash, so one kind must never pass for the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Coverage {
    WholeFile,
    Authenticode,
    /// What some tools give as the Authenticode hash of an unsigned binary. Block lists may have it.
    Unpadded,
}

#[derive(Sequence)]
pub(crate) struct IndirectData {
    subject: Subject,
    hash: DigestInfo,
}

#[derive(Sequence)]
struct Subject {
    kind: Oid,
    details: Option<Any>,
}

impl IndirectData {
    pub(crate) fn coverage(&self) -> Coverage {
        match self.subject.kind {
            oid::PE_IMAGE_DATA => Coverage::Authenticode,
            _ => Coverage::WholeFile,
        }
    }

    pub(crate) fn into_hash(self) -> Digest {
        self.hash.digest.into_bytes()
    }
}
