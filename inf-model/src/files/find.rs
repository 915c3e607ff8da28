//! The ways to a file that may lead into an archive.

use std::io;

use inf_core::Options;

use crate::base::error::Error;
#[cfg(feature = "archive")]
use crate::files::archive::{expansion, paths};
use crate::files::location::Location;

impl Location {
    /// What a package in this folder means by `relative`, such as `amd64\acme.sys`: it is looked
    /// for in any letter case, and neither `..` nor a link leads out of the folder.
    ///
    /// With the feature `archive`, a compressed `acme.sy_` stands in for a missing file, and opens
    /// as its expanded bytes.
    pub fn find(&self, relative: &str) -> Option<Self> {
        let found = self.find_stored(relative);
        #[cfg(feature = "archive")]
        let found = found.or_else(|| expansion::find_compressed(self, relative));
        found
    }

    /// What a path such as `outer.zip!/inner.cab!/a.inf` leads to, with the feature `archive`.
    /// Any other location stays as it is. Functions that take a path do this themselves.
    pub fn enter(&self, options: &Options) -> Result<Self, Error> {
        self.entered(options).map_err(|cause| self.error(cause))
    }

    #[cfg(feature = "archive")]
    pub(crate) fn entered(&self, options: &Options) -> io::Result<Self> {
        paths::enter(self, options)
    }

    #[cfg(not(feature = "archive"))]
    pub(crate) fn entered(&self, _: &Options) -> io::Result<Self> {
        Ok(self.clone())
    }
}
