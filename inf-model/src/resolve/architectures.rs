//! Resolving one file for each architecture that it is made for.

use std::collections::BTreeSet;

use crate::base::error::Error;
use crate::base::target::{Arch, Target};
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use crate::source::inf::InfFile;

impl Resolver {
    /// Like [`resolve`](Self::resolve), once for each architecture that `inf` declares.
    ///
    /// The resolver's own architecture stands in where the file names none, or has a DefaultInstall
    /// for any. The rest of the target stays as it is.
    ///
    /// # Errors
    /// One of the packages passes a [`Limit`](crate::Limit).
    pub fn resolve_all(&self, inf: &InfFile<'_>) -> Result<Vec<Package>, Error> {
        let mut architectures: BTreeSet<Arch> =
            inf.targets().iter().map(|target| target.arch).collect();
        let has = |name| inf.document().section(name).is_some();
        if architectures.is_empty() || has("DefaultInstall") || has("DefaultInstall.NT") {
            architectures.insert(self.target().arch);
        }
        let resolve =
            |arch| self.clone().with_target(Target { arch, ..*self.target() }).resolve(inf);
        architectures.into_iter().map(resolve).collect()
    }
}
