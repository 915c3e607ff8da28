//! Reads whole files, within a limit.

use std::path::Path;

use inf_model::{Limit, Location, Options};

use super::error::Error;

/// Reads a block list or certificates, which may be in an archive.
pub(crate) fn read_list(path: &Path) -> Result<Vec<u8>, Error> {
    /// LOLDrivers' list has a few dozen megabytes.
    const LARGEST: u64 = 128 << 20;
    read_at_most(&Location::on_disk(path).enter(&Options::new())?, LARGEST)
}

pub(crate) fn read_at_most(file: &Location, limit: u64) -> Result<Vec<u8>, Error> {
    file.read(Options::new().limit(Limit::FileSize, limit).limits()).map_err(|error| match error {
        inf_model::Error::Limit { cause, .. } if cause.limit == Limit::FileSize => {
            Error::unusable(file, format_args!("it is larger than {} MiB", limit >> 20))
        }
        other => other.into(),
    })
}
