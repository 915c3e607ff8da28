//! Checks the files of a package against its catalogs.

pub(crate) mod catroot;
pub(crate) mod check;
pub(crate) mod checked;
pub(crate) mod collisions;
pub(crate) mod loading;
pub(crate) mod loose;
pub(crate) mod plan;
pub(crate) mod rank;
pub(crate) mod row;
pub(crate) mod session;
pub(crate) mod signers;
pub(crate) mod targets;
pub(crate) mod verdict;
pub(crate) mod verifier;
