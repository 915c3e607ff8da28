use std::path::Path;

use crate::{Error, Inf, Options, Package, Resolver};

/// A file of any kind that infkit reads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// An INF file or INX template.
    Inf(Inf),
    /// An MSI package or IDT export.
    #[cfg(feature = "msi")]
    Msi(crate::Msi),
}

impl Input {
    /// Reads a file. With the feature `msi`, one named `.msi`, `.msm` or `.idt` is read as such.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        #[cfg(feature = "msi")]
        if crate::msi::has_msi_name(&path.as_ref().to_string_lossy()) {
            return crate::Msi::open_with(path, options).map(Self::Msi);
        }
        Inf::open_with(path, options).map(Self::Inf)
    }

    /// Parses bytes. With the feature `msi`, their start or `name` can mark them as MSI data.
    pub fn from_bytes(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let bytes = bytes.into();
        #[cfg(feature = "msi")]
        if crate::msi::has_msi_name(name) || crate::msi::has_msi_content(&bytes) {
            return crate::Msi::from_bytes_with(name, &bytes, options).map(Self::Msi);
        }
        Inf::from_bytes_with(name, bytes, options).map(Self::Inf)
    }

    /// What the file installs.
    pub fn resolve(&self, resolver: &Resolver) -> Result<Package, Error> {
        match self {
            Self::Inf(inf) => resolver.resolve(inf),
            #[cfg(feature = "msi")]
            Self::Msi(msi) => resolver.resolve_msi(msi),
        }
    }
}
