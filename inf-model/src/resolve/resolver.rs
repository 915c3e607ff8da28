use std::fmt;
use std::path::Path;
use std::sync::Arc;

use typed_arena::Arena;

use inf_core::Options;

use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::location::Location;
use crate::base::target::Target;
use crate::base::text::file_name;
use crate::directives::copy_files::{CopiedFile, source_files};
use crate::read::file::File;
use crate::read::omitted::Omitted;
use crate::read::reporter::Reporter;
use crate::read::session::Session;
use crate::resolve::control_flags::ControlFlags;
use crate::resolve::entry_points::read_entry_points;
use crate::resolve::models::read_models;
use crate::resolve::package::Package;
use crate::resolve::service_keys::settle_services;
use crate::resolve::version::Version;
use crate::source::include::{IncludeRequest, IncludeSource};
use crate::source::inf::{Inf, InfFile};
use crate::source::search::{IncludePlace, IncludeSearch};

/// Works out what files install on one [`Target`].
///
/// Included files are looked for in the paths and sources in the order they were added, then in
/// the including file's own folder. A resolver and its clones parse each included file once, so
/// make a new one after files change on disk. See the [crate documentation](crate) for an example.
#[derive(Clone, Default)]
pub struct Resolver {
    target: Target,
    pub(crate) includes: IncludeSearch,
    pub(crate) properties: Vec<(String, String)>,
    pub(crate) omitted: Omitted,
}

impl Resolver {
    /// A resolver for `target` that finds included files only beside the including file.
    pub fn new(target: Target) -> Self {
        Self { target, ..Self::default() }
    }

    /// Adds a folder to look for included files in, such as a machine's `Windows/INF`.
    #[must_use]
    pub fn include_path(self, folder: impl AsRef<Path>) -> Self {
        self.include_folder(Location::on_disk(folder))
    }

    /// Like [`include_path`](Self::include_path), in any [`FileSystem`](crate::FileSystem).
    #[must_use]
    pub fn include_folder(mut self, folder: Location) -> Self {
        self.includes.places.push(IncludePlace::Folder(folder));
        self
    }

    /// Adds another source of included files, such as a `Vec<Inf>`.
    #[must_use]
    pub fn include_source(mut self, source: impl IncludeSource + 'static) -> Self {
        self.includes.places.push(IncludePlace::Source(Arc::new(source)));
        self
    }

    /// Sets a property for MSI packages, as `NAME=value` on the `msiexec` command line would.
    #[cfg(feature = "msi")]
    #[must_use]
    pub fn property(mut self, name: &str, value: &str) -> Self {
        self.properties.push((name.to_owned(), value.to_owned()));
        self
    }

    /// The same resolver for another target.
    #[must_use]
    pub fn with_target(self, target: Target) -> Self {
        Self { target, ..self }
    }

    /// The target that it resolves for.
    pub fn target(&self) -> &Target {
        &self.target
    }

    /// The file that `Include = name` in `includer` stands for, if this resolver can find it.
    ///
    /// # Errors
    /// A file of that name is there, but cannot be read.
    pub fn find_included(&self, includer: &InfFile<'_>, name: &str) -> Result<Option<Inf>, Error> {
        let options = includer.document().options();
        let request = IncludeRequest { name: file_name(name), arch: self.target.arch, options };
        Ok(self.includes.find(&request, includer)?.or_else(|| self.includes.borrow(&request)))
    }

    /// Reads a file that packages include. This resolver and its clones parse it only once.
    ///
    /// # Errors
    /// As for [`Inf::read`].
    pub fn open_included(&self, file: &Location, options: &Options) -> Result<Inf, Error> {
        self.includes.cache.open(file, options)
    }

    /// What `inf` installs. Whatever is wrong with the file is among the package's diagnostics.
    ///
    /// # Errors
    /// The package passes a [`Limit`](crate::Limit).
    pub fn resolve(&self, inf: &InfFile<'_>) -> Result<Package, Error> {
        if let Some(note) = inf.rejected().filter(Diagnostic::is_other_format) {
            return Ok(Package::rejected_for(note, &self.target));
        }
        let (report, infs) =
            (Reporter::new(inf.document().options().limits()), Arena::with_capacity(0));
        inf.diagnostics().for_each(|diagnostic| report.add(diagnostic));
        let main = File::new(inf, 0, &self.target, &report);
        // Mistakes in the table are reported even if no token is used.
        main.strings();

        let mut package = Package::empty(inf.name(), &self.target);
        package.rejected = inf.rejected();
        package.store_folder = inf.store_folder().map(str::to_owned);
        package.version = Version::read(&main);
        package.control_flags = ControlFlags::read(&main);
        let class = [&package.version.class, &package.version.class_guid].map(Option::clone);
        let mut session = Session::new(main, &self.includes, &infs, class, self.omitted);
        (package.models, package.installs) = read_models(&mut session);
        read_entry_points(&mut session, &mut package);
        settle_services(&mut package.installs, |bytes| report.charge_bytes(bytes));
        package.work.0 = (report.bytes_charged() + inf.document().text().len() as u64) / 1024
            + report.items_charged() / 64;
        package.diagnostics =
            report.finish(inf.name()).map_err(|cause| Error::limit(inf.name(), cause))?;
        Ok(package)
    }

    /// Every file that `[SourceDisksFiles]` lists for the target, whether or not an install copies
    /// it. None has a destination.
    ///
    /// # Errors
    /// The list passes a [`Limit`](crate::Limit).
    pub fn source_files(&self, inf: &InfFile<'_>) -> Result<Vec<CopiedFile>, Error> {
        let report = Reporter::new(inf.document().options().limits());
        let files = source_files(&File::new(inf, 0, &self.target, &report));
        report.finish(inf.name()).map_err(|cause| Error::limit(inf.name(), cause))?;
        Ok(files)
    }
}

impl fmt::Debug for Resolver {
    /// Leaves out property values, which may be passwords.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let properties: Vec<_> = self.properties.iter().map(|(name, _)| name).collect();
        f.debug_struct("Resolver")
            .field("target", &self.target)
            .field("properties", &properties)
            .finish_non_exhaustive()
    }
}
