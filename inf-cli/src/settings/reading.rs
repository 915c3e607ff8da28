//! The settings that say which files are read, and for which machine.

use std::path::Path;

use inf_diff::{SavedError, Side};
use inf_model::{Options, Package, Resolver, Scan, Store, StoreFile, Target};

use super::fields::{ArchChoice, Settings};

impl Settings {
    /// Whether each file is resolved for all the architectures that it declares.
    pub fn wants_all_architectures(&self) -> bool {
        self.arch == Some(ArchChoice::All)
    }

    /// The machine that packages are resolved for.
    pub fn target(&self) -> Target {
        let mut target = self.machine.suite_mask(self.suite_mask);
        if let Some(ArchChoice::One(arch)) = self.arch {
            target.arch = arch;
        }
        target.os = self.os.unwrap_or(target.os);
        target.product_type = self.product_type.unwrap_or(target.product_type);
        target.locale = self.locale;
        target
    }

    /// The code page and the limits with which a file is read.
    pub fn options(&self) -> Options {
        let options = self.codepage.into_iter().fold(Options::new(), Options::codepage);
        self.limits.iter().fold(options, |options, &(limit, max)| options.limit(limit, max))
    }

    /// A resolver for the target, with the included files and the properties.
    pub fn resolver(&self) -> Resolver {
        let resolver = Resolver::new(self.target()).include_source(self.includes.clone());
        let resolver = self.include_paths.iter().fold(resolver, Resolver::include_path);
        self.properties.iter().fold(resolver, |it, (name, value)| it.property(name, value))
    }

    /// The packages in files, archives, folders, driver stores or Windows images.
    pub fn store(&self, paths: impl IntoIterator<Item: AsRef<Path>>) -> Store {
        self.store_with(paths, &self.resolver())
    }

    pub(crate) fn store_with(
        &self,
        paths: impl IntoIterator<Item: AsRef<Path>>,
        resolver: &Resolver,
    ) -> Store {
        let store = Store::open(paths, resolver, &self.options());
        store.threads(self.threads).archives(!self.no_archives).exclude(self.exclude.clone())
    }

    /// Resolves a store's files in parallel, and yields in order what `work` makes of each.
    ///
    /// A file has one package for each architecture that was asked for. A file that cannot be read
    /// has a single package, whose `rejected` says why.
    pub fn scan<T: Send + 'static>(
        &self,
        store: &Store,
        work: impl Fn(&StoreFile, Vec<Package>) -> T + Send + Sync + 'static,
    ) -> Scan<T> {
        let wants_all = self.wants_all_architectures();
        store.map(move |file| {
            let resolved =
                if wants_all { file.resolve_all() } else { file.resolve().map(|it| vec![it]) };
            let unread = |error| vec![Package::from_error(&error, file.resolver().target())];
            work(file, resolved.unwrap_or_else(unread))
        })
    }

    /// One side of a comparison: whatever a store reads, or JSON saved from `infkit resolve`.
    ///
    /// # Errors
    ///
    /// Fails if the path is saved JSON that cannot be read.
    pub fn side(&self, path: impl AsRef<Path>) -> Result<Side, SavedError> {
        let side = Side::open(&path, &self.resolver(), &self.options())?;
        Ok(side.map_store(|_| self.store([path])))
    }
}
