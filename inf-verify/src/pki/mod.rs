//! Keys, certificates and chains.

pub(crate) mod certificate;
pub(crate) mod chain;
pub(crate) mod key;
pub(crate) mod name;
