//! Many packages at once: folders, driver stores and Windows images.

mod discover;
mod image;
mod includes;
mod scan;
mod seen;
mod shipped;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use discover::{Found, Listing};
use image::Image;
use scan::Jobs;
pub use scan::Scan;
pub use seen::SeenDiagnostics;

use crate::{Error, Input, Options, Package, Resolver};

/// The packages under some paths, ready to be scanned.
///
/// A path is a file, a folder of drivers, a `DriverStore/FileRepository`, or the root of a Windows
/// image. `Include` finds an image's `Windows/INF` and the other packages without being told.
///
/// ```
/// use inf_model::{Options, Resolver, Store};
///
/// # let folder = tempfile::tempdir()?;
/// # std::fs::write(folder.path().join("a.inf"), "[Version]\nSignature = $Chicago$")?;
/// let store = Store::open([&folder], &Resolver::default(), &Options::new());
/// for package in store.packages() {
///     let package = package?;
///     println!("{}: {} services", package.path, package.services().count());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Store {
    paths: Vec<PathBuf>,
    resolver: Resolver,
    options: Options,
    threads: usize,
    files: OnceLock<Arc<[StoreFile]>>,
}

/// One file of a [`Store`], not read yet.
#[derive(Clone, Debug)]
pub struct StoreFile {
    found: Found,
    context: Context,
}

type Context = Arc<(Resolver, Options)>;
/// An image's context, and the published names of its packages.
type Surroundings = (Context, HashMap<PathBuf, Vec<String>>);

impl Store {
    /// A store of the files under `paths`. They are listed on first use, and what cannot be listed
    /// shows as an error in the scan.
    pub fn open(
        paths: impl IntoIterator<Item: AsRef<Path>>,
        resolver: &Resolver,
        options: &Options,
    ) -> Self {
        let paths = paths.into_iter().map(|path| path.as_ref().to_owned()).collect();
        Self {
            paths,
            resolver: resolver.clone(),
            options: *options,
            threads: 0,
            files: OnceLock::new(),
        }
    }

    fn list(&self) -> &Arc<[StoreFile]> {
        self.files.get_or_init(|| {
            let mut surroundings = HashMap::default();
            self.paths.iter().flat_map(|path| self.list_path(path, &mut surroundings)).collect()
        })
    }

    /// `surroundings` remembers the images that paths lie inside, so that each is listed once.
    fn list_path(
        &self,
        path: &Path,
        surroundings: &mut HashMap<Image, Surroundings>,
    ) -> Vec<StoreFile> {
        let context_of =
            |listing: &Listing| Arc::new((includes::attach(&self.resolver, listing), self.options));
        let image = Image::under(path);
        let mut listing = discover::list(path, image.as_ref(), self.threads);
        let context = match image.is_none().then(|| Image::around(path)).flatten() {
            None => context_of(&listing),
            Some(outer) => {
                let (context, names) = surroundings.entry(outer).or_insert_with_key(|outer| {
                    let whole = discover::list_installation(outer, self.threads);
                    (
                        context_of(&whole),
                        whole.found.into_iter().map(|it| (it.path, it.published_names)).collect(),
                    )
                });
                for found in &mut listing.found {
                    found.published_names = names.get(&found.path).cloned().unwrap_or_default();
                }
                context.clone()
            }
        };
        listing
            .found
            .into_iter()
            .map(|found| StoreFile { found, context: context.clone() })
            .collect()
    }

    /// Sets the number of threads, counting the one that reads the results. 0, the default, is one
    /// for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The files, in the order of their paths.
    pub fn files(&self) -> &[StoreFile] {
        self.list()
    }

    /// Resolves the files in parallel, and yields the results in order.
    pub fn packages(&self) -> Scan<Result<Package, Error>> {
        self.map(StoreFile::resolve)
    }

    /// Runs `work` on the files in parallel, and yields the results in order.
    pub fn map<T: Send + 'static>(
        &self,
        work: impl Fn(&StoreFile) -> T + Send + Sync + 'static,
    ) -> Scan<T> {
        let (files, to_measure) = (self.list().clone(), self.list().clone());
        let jobs = Jobs {
            count: files.len(),
            run: Box::new(move |index| work(&files[index])),
            size: Box::new(move |index| {
                to_measure[index].path().metadata().map_or(0, |it| it.len())
            }),
        };
        Scan::new(jobs, self.threads)
    }
}

impl StoreFile {
    /// Its path.
    pub fn path(&self) -> &Path {
        &self.found.path
    }

    /// The resolver that finds included files in its store.
    pub fn resolver(&self) -> &Resolver {
        &self.context.0
    }

    /// Reads it.
    pub fn open(&self) -> Result<Input, Error> {
        match &self.found.problem {
            Some((kind, message)) => {
                Err(Error::io(self.path(), io::Error::new(*kind, message.clone())))
            }
            None => Input::open(self.path(), &self.context.1),
        }
    }

    /// Reads and resolves it.
    pub fn resolve(&self) -> Result<Package, Error> {
        let mut package = self.open()?.resolve(self.resolver())?;
        package.published_names.clone_from(&self.found.published_names);
        Ok(package)
    }
}
