//! What the registry holds after an install.

pub(crate) mod reg_file;
