//! Services from Windows Installer packages.

mod database;
mod directories;
mod formatted;
pub(crate) mod idt;
mod reader;
mod rules;
mod service_config;
mod services;
mod standard_folders;
mod tables;

use std::fmt;
use std::io::{BufReader, Cursor};
use std::path::Path;
use std::sync::Arc;

use inf_core::Options;

use crate::base::error::Error;
use crate::base::file_id::FileId;
use crate::base::location::Location;
use crate::base::text::strip_suffix;
use crate::msi::tables::Tables;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use inf_vfs::database::has_magic;

/// The tables of an MSI package that describe its services. Cloning is cheap. This needs the
/// feature `msi`.
///
/// It is read from a database (`.msi`, `.msm`) or from a text export of its `ServiceInstall` table
/// (`.idt`). Exports of the other tables are used if they lie beside that one.
///
/// ```
/// use inf_model::{Msi, Resolver};
///
/// let idt = "ServiceInstall\tName\tServiceType\tStartType\tErrorControl\tComponent_\n\
///            s72\ts255\ti4\ti4\ti4\ts72\n\
///            ServiceInstall\tServiceInstall\n\
///            Row\t[VENDOR]Agent\t16\t2\t32769\tMain\n";
/// let msi = Msi::from_bytes("ServiceInstall.idt", idt.as_bytes())?;
/// let package = Resolver::default().property("VENDOR", "Acme").resolve_msi(&msi)?;
/// let service = package.services().next().unwrap();
/// assert_eq!((service.name.as_deref(), service.vital), (Some("AcmeAgent"), true));
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone)]
pub struct Msi(Arc<Tables>);

impl Msi {
    /// Reads a file with the default [`Options`].
    ///
    /// # Errors
    /// The file cannot be read, is past a limit, or is no sound database or export.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &Options::new())
    }

    /// Reads a file. The code page is used if the file names none. The file size limit counts a
    /// database's tables, not the files that it carries.
    ///
    /// # Errors
    /// The file cannot be read, is past a limit, or is no sound database or export.
    pub fn open_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        Self::read(&Location::on_disk(path).enter(options)?, options)
    }

    /// Like [`open_with`](Self::open_with), in any [`FileSystem`](crate::FileSystem).
    ///
    /// # Errors
    /// The file cannot be read, is past a limit, or is no sound database or export.
    pub fn read(location: &Location, options: &Options) -> Result<Self, Error> {
        let mut tables = Tables::new(FileId::at(location), options);
        if is_export(&tables.file) {
            idt::read(&mut tables, &location.read(options.limits())?)?;
            idt::read_neighbours(&mut tables, location)?;
        } else {
            database::read(&mut tables, BufReader::new(location.open()?))?;
        }
        Ok(Self(Arc::new(tables)))
    }

    /// Reads a database for a scan that also yields the packages in it, so none is noted as left out.
    #[cfg(feature = "archive")]
    pub(crate) fn read_unpacked(location: &Location, options: &Options) -> Result<Self, Error> {
        let mut tables = Tables::new(FileId::at(location), options);
        database::read(&mut tables, BufReader::new(location.open()?))?;
        tables.diagnostics.retain(|it| it.code != crate::base::codes::MSI_CARRIES_INF.name);
        Ok(Self(Arc::new(tables)))
    }

    /// Parses a database or an export with the default [`Options`].
    ///
    /// # Errors
    /// The bytes are past a limit, or are no sound database or export.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::from_bytes_with(name, bytes, &Options::new())
    }

    /// Parses a database or an export.
    ///
    /// # Errors
    /// The bytes are past a limit, or are no sound database or export.
    pub fn from_bytes_with(name: &str, bytes: &[u8], options: &Options) -> Result<Self, Error> {
        let mut tables = Tables::new(FileId::named(name), options);
        if is_export(name) || idt::starts_service_table(bytes) {
            idt::read(&mut tables, bytes)?;
        } else {
            database::read(&mut tables, Cursor::new(bytes))?;
        }
        Ok(Self(Arc::new(tables)))
    }

    /// The path or name that the file was given.
    pub fn name(&self) -> &str {
        &self.0.file
    }
}

impl fmt::Debug for Msi {
    /// Leaves out the tables, which may hold passwords.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Msi").field("name", &self.name()).finish_non_exhaustive()
    }
}

impl Resolver {
    /// The services that `msi` installs. This needs the feature `msi`.
    ///
    /// # Errors
    /// The package is past a [`Limit`](crate::Limit).
    pub fn resolve_msi(&self, msi: &Msi) -> Result<Package, Error> {
        services::resolve(self, &msi.0).map_err(|cause| Error::limit(msi.name(), cause))
    }
}

fn is_export(name: &str) -> bool {
    strip_suffix(name, ".idt").is_some()
}

pub(crate) fn has_msi_name(name: &str) -> bool {
    is_export(name)
        || [".msi", ".msm"].iter().any(|extension| strip_suffix(name, extension).is_some())
}

/// A file is opened to look at its start only if its name does not tell.
pub(crate) fn is_msi(file: &Location) -> bool {
    let name = file.path().to_string_lossy();
    let is_compound = || file.open().is_ok_and(|file| has_magic(file).unwrap_or(false));
    has_msi_name(&name) || (!has_inf_name(&name) && is_compound())
}

pub(crate) fn has_inf_name(name: &str) -> bool {
    [".inf", ".inx"].iter().any(|extension| strip_suffix(name, extension).is_some())
}

pub(crate) fn has_msi_content(bytes: &[u8]) -> bool {
    has_magic(bytes).unwrap_or(false) || idt::starts_service_table(bytes)
}
