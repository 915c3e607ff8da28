use std::path::Path;

use inf_core::Options;

use crate::base::error::Error;
use crate::base::location::Location;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use crate::source::inf::Inf;

/// A file of any kind that infkit reads.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// An INF file or INX template.
    Inf(Inf),
    /// An MSI package or IDT export. This needs the feature `msi`.
    #[cfg(feature = "msi")]
    Msi(crate::msi::Msi),
}

impl Input {
    /// Reads a file. With the feature `msi`, its name or its start can mark it as MSI data. With
    /// the feature `archive`, the path may lead into an archive, or be one that holds one INF.
    /// An MSI package gives its own tables, and `setup.msi!` the INF that it carries.
    ///
    /// # Errors
    /// The file cannot be read, is past a limit, or is an archive that is not one package.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let location = Location::on_disk(path);
        #[cfg(feature = "archive")]
        let location = Location(
            only_package(&location, &crate::base::location::file_options(options))
                .map_err(|cause| location.error(cause))?,
        );
        Self::read(&location, options)
    }

    /// Reads an INF or MSI file in any [`FileSystem`](crate::FileSystem).
    ///
    /// # Errors
    /// The file cannot be read, is past a limit, or is damaged MSI data.
    pub fn read(location: &Location, options: &Options) -> Result<Self, Error> {
        #[cfg(feature = "msi")]
        if crate::msi::is_msi(location) {
            return crate::msi::Msi::read(location, options).map(Self::Msi);
        }
        Inf::read(location, options).map(Self::Inf)
    }

    /// Parses bytes. With the feature `msi`, their start or `name` can mark them as MSI data.
    ///
    /// # Errors
    /// The bytes are past a limit, or are damaged MSI data.
    pub fn from_bytes(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let bytes = bytes.into();
        #[cfg(feature = "msi")]
        if crate::msi::has_msi_name(name) || crate::msi::has_msi_content(&bytes) {
            return crate::msi::Msi::from_bytes_with(name, &bytes, options).map(Self::Msi);
        }
        Inf::from_bytes_with(name, bytes, options).map(Self::Inf)
    }

    /// What the file installs on each architecture; see [`Resolver::resolve_all`]. An MSI package
    /// gives one result.
    ///
    /// # Errors
    /// The package is past a limit.
    pub fn resolve_all(&self, resolver: &Resolver) -> Result<Vec<Package>, Error> {
        match self {
            Self::Inf(inf) => resolver.resolve_all(inf),
            #[cfg(feature = "msi")]
            Self::Msi(_) => Ok(vec![self.resolve(resolver)?]),
        }
    }

    /// What the file installs.
    ///
    /// # Errors
    /// The package is past a limit.
    pub fn resolve(&self, resolver: &Resolver) -> Result<Package, Error> {
        match self {
            Self::Inf(inf) => resolver.resolve(inf),
            #[cfg(feature = "msi")]
            Self::Msi(msi) => resolver.resolve_msi(msi),
        }
    }
}

/// `location` itself, or the one package in it if it is an archive or a folder in one. An MSI
/// package stands for itself, and with a `!` for what it carries.
#[cfg(feature = "archive")]
fn only_package(
    location: &inf_vfs::Location,
    options: &inf_vfs::Options,
) -> std::io::Result<inf_vfs::Location> {
    use inf_vfs::{
        ArchiveFault, Budget, Fault, FileKind, Format, has_archive_name, has_installer_name,
    };

    let location = location.enter(options)?;
    let root = match location.archive_format(true) {
        Ok(Some(format)) if format != Format::Installer => {
            location.open_archive(format, &Budget::new(options))?
        }
        _ => Some(location.clone())
            .filter(|it| it.archive().is_some() && it.kind() == Some(FileKind::Folder)),
    };
    let Some(root) = root else { return Ok(location) };
    if let Some((_, fault)) = root.archive_problems().next() {
        return Err(fault.clone().into());
    }
    let files = inf_vfs::Location::files_in_stored_order([root]);
    let (infs, mut nested): (Vec<_>, Vec<_>) =
        files.iter().partition(|file| crate::msi::has_inf_name(&file.name()));
    nested.retain(|file| has_archive_name(file.path()) || has_installer_name(file.path()));
    let message = match (
        infs.iter().min_by_key(|file| (file.path().iter().count(), file.path())),
        infs.len(),
    ) {
        (Some(&only), 1) => return Ok(only.clone()),
        (Some(first), count) => {
            format!("the archive holds {count} INF files; scan it, or name one, as in {first}")
        }
        _ if nested.len() == 1 => return only_package(nested[0], options),
        _ => "the archive holds no INF file of its own; scan it to see what it has".to_owned(),
    };
    Err(Fault::archive(ArchiveFault::NotOnePackage, message).into())
}
