//! Keys, certificates and chains.

pub(crate) mod certificate;
pub(crate) mod certificate_cache;
pub(crate) mod chain;
pub(crate) mod fault;
pub(crate) mod key;
pub(crate) mod name;
pub(crate) mod trust;
