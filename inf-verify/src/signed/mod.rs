//! Signed messages (PKCS #7 and CMS), their timestamps, and what they prove.

pub(crate) mod message;
pub(crate) mod signature;
pub(crate) mod signer_info;
pub(crate) mod timestamp;
pub(crate) mod trust;
