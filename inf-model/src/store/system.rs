//! The Windows that the program runs on.

use std::io;
use std::path::PathBuf;

use crate::base::target::Target;

/// The running Windows, as what a [`Store`](crate::Store) of its drivers needs. This needs
/// the feature `store`.
///
/// ```no_run
/// use inf_model::{Options, Resolver, Store, System};
///
/// let system = System::running()?;
/// let store = Store::open([&system.folder], &Resolver::new(system.target), &Options::new());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct System {
    /// Its Windows folder.
    pub folder: PathBuf,
    /// Its architecture, version and edition. A domain controller counts as a server.
    pub target: Target,
}

impl System {
    /// Asks the operating system.
    ///
    /// # Errors
    /// On any system but Windows this is an [`io::ErrorKind::Unsupported`].
    pub fn running() -> io::Result<Self> {
        running()
    }
}

#[cfg(not(windows))]
fn running() -> io::Result<System> {
    let message = "this machine does not run Windows; name the root of a mounted Windows instead";
    Err(io::Error::new(io::ErrorKind::Unsupported, message))
}

#[cfg(windows)]
fn running() -> io::Result<System> {
    use crate::base::target::{Arch, OsVersion, ProductType};

    let variable = |name| {
        let value = std::env::var(name).ok().filter(|value| !value.is_empty());
        value.ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, format!("{name} is not set")))
    };
    // Drivers are made for the machine, but an emulated program is told its own architecture.
    let arch = match variable("PROCESSOR_IDENTIFIER") {
        Ok(processor) if processor.starts_with("ARM") => Arch::Arm64,
        _ => variable("PROCESSOR_ARCHITEW6432")
            .or_else(|_| variable("PROCESSOR_ARCHITECTURE"))?
            .parse()
            .map_err(io::Error::other)?,
    };
    let version = windows_version::OsVersion::current();
    let edition =
        if windows_version::is_server() { ProductType::Server } else { ProductType::Workstation };
    let target = Target::new(arch)
        .os(OsVersion::new(version.major, version.minor, Some(version.build)))
        .product_type(edition);
    Ok(System { folder: variable("SystemRoot")?.into(), target })
}
