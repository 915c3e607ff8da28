//! A package as items that can be compared: what each one means, however it is spelled.

pub(crate) mod acl;
pub(crate) mod digest;
pub(crate) mod installs;
pub(crate) mod item;
pub(crate) mod package;
pub(crate) mod part;
pub(crate) mod recorded;
pub(crate) mod registry;
pub(crate) mod spelling;
pub(crate) mod triggers;
