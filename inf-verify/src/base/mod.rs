//! ASN.1 types, hashes, text and errors.

pub(crate) mod asn1;
pub(crate) mod digest;
pub(crate) mod error;
pub(crate) mod oid;
pub(crate) mod read;
