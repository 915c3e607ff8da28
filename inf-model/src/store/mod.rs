//! Many packages at once: folders, driver stores and Windows images.

#[cfg(feature = "archive")]
mod archives;
mod discover;
mod found;
mod image;
mod includes;
pub mod parallel;
pub(crate) mod pattern;
pub(crate) mod seen;
mod shipped;
pub(crate) mod system;
mod walk;

use std::path::Path;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use inf_core::{Caseless, Options};

use crate::base::error::Error;
use crate::base::location::Location;
use crate::input::Input;
use crate::resolve::package::Package;
use crate::resolve::resolver::Resolver;
use crate::source::inf::Inf;
use crate::store::discover::Listing;
use crate::store::found::{Found, Named, Search};
use crate::store::image::Image;
use crate::store::parallel::{Jobs, Scan};
use crate::store::pattern::PathPattern;
use inf_vfs::{ArchiveFault, Fault, FileKind};

/// The packages under some paths, ready to be scanned.
///
/// A path is a file, a folder of drivers, a `DriverStore/FileRepository`, or the root of a Windows
/// image. `Include` finds an image's `Windows/INF` and the other packages without being told. With
/// the feature `archive`, an archive counts as a folder, and a path may lead into one.
///
/// This needs the feature `store`. A store has one cache of bounded size for all its archives, which
/// its clones and results share. It keeps no file open.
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
    paths: Vec<Location>,
    resolver: Resolver,
    search: Search,
    listed: OnceLock<Listed>,
}

#[derive(Clone, Debug)]
struct Listed {
    roots: Vec<Location>,
    files: Arc<[StoreFile]>,
}

/// One file of a [`Store`], not read yet. This needs the feature `store`.
#[derive(Clone, Debug)]
pub struct StoreFile {
    found: Found,
    context: Context,
}

type Context = Arc<(Resolver, Options)>;
/// An image's context, and the published names of its packages by their paths, which a user of
/// Windows types in any letter case.
type Surroundings = (Context, HashMap<Caseless<String>, Vec<String>>);

impl Store {
    /// A store of the files under `paths`. They are listed on first use, and what cannot be listed
    /// shows as an error in the scan.
    pub fn open(
        paths: impl IntoIterator<Item: AsRef<Path>>,
        resolver: &Resolver,
        options: &Options,
    ) -> Self {
        Self::at(paths.into_iter().map(Location::on_disk), resolver, options)
    }

    /// Like [`open`](Self::open), in any [`FileSystem`](crate::FileSystem).
    pub fn at(
        roots: impl IntoIterator<Item = Location>,
        resolver: &Resolver,
        options: &Options,
    ) -> Self {
        let shared = inf_vfs::Location::sharing_a_cache(roots.into_iter().map(|root| root.0));
        Self {
            paths: shared.into_iter().map(Location).collect(),
            resolver: resolver.clone(),
            search: Search {
                options: *options,
                threads: 0,
                opens_archives: true,
                excluded: Arc::default(),
                lists_every_file: false,
                large_cabinets: Arc::default(),
            },
            listed: OnceLock::new(),
        }
    }

    fn list(&self) -> &Listed {
        self.listed.get_or_init(|| self.list_paths())
    }

    fn list_paths(&self) -> Listed {
        let (mut roots, mut files, mut surroundings) = (vec![], vec![], HashMap::default());
        #[cfg(feature = "archive")]
        let mut claimed = archives::Claimed::default();
        let is_excluded = |path: &&Location| {
            self.search.excludes(path.path(), path.path().parent().unwrap_or(path.path()))
        };
        for path in self.paths.iter().filter(|path| !is_excluded(path)) {
            let named = discover::identify(path, &self.search);
            #[cfg(feature = "archive")]
            if claimed.is_repeated(&named) {
                continue;
            }
            files.extend(self.list_path(path, named, &mut surroundings));
            roots.push(path.enter(&self.search.options).unwrap_or_else(|_| path.clone()));
        }
        Listed { roots, files: files.into() }
    }

    /// `surroundings` remembers the images that paths lie inside, so that each is listed once.
    fn list_path(
        &self,
        path: &Location,
        named: Named,
        surroundings: &mut HashMap<Image, Surroundings>,
    ) -> Vec<StoreFile> {
        let context_of = |listing: &Listing| {
            Arc::new((includes::attach(&self.resolver, listing), self.search.options))
        };
        let (image, mut listing) = match named {
            Named::Files(found) => (None, Listing::of(found)),
            Named::Folder(root) => {
                let image = Image::under(&root);
                let listing = discover::list(&root, image.as_ref(), &self.search);
                (image, listing)
            }
        };
        let context = match image.is_none().then(|| Image::around(path)).flatten() {
            None => context_of(&listing),
            Some(outer) => {
                let key = |found: &Found| Caseless(found.location.to_string());
                let (context, names) = surroundings.entry(outer).or_insert_with_key(|outer| {
                    let whole = discover::list_installation(outer, &self.search);
                    let names = whole.found.iter().map(|it| (key(it), it.published_names.clone()));
                    (context_of(&whole), names.collect())
                });
                for found in &mut listing.found {
                    found.published_names = names.get(&key(found)).cloned().unwrap_or_default();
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
        Self { search: Search { threads, ..self.search }, ..self }
    }

    /// Whether to open the archives in folders, and the cabinets of MSI packages, as is the default
    /// with the feature `archive`. An archive that is one of the paths is opened either way.
    #[must_use]
    pub fn archives(self, opens_archives: bool) -> Self {
        Self { search: Search { opens_archives, ..self.search }, listed: OnceLock::new(), ..self }
    }

    /// Leaves out the files, folders and archives that match one of these patterns. A pattern starts
    /// from the path that is scanned, or from the working folder.
    #[must_use]
    pub fn exclude(self, patterns: impl IntoIterator<Item = PathPattern>) -> Self {
        let excluded = self.search.excluded.iter().cloned().chain(patterns).collect();
        Self { search: Search { excluded, ..self.search }, listed: OnceLock::new(), ..self }
    }

    /// A store of the same paths whose [`files`](Self::files) are all that a scan passes, and not
    /// only the packages. An archive is replaced by its members.
    #[must_use]
    pub fn with_every_file(&self) -> Self {
        let search = Search {
            lists_every_file: true,
            large_cabinets: Arc::default(),
            ..self.search.clone()
        };
        Self { search, listed: OnceLock::new(), ..self.clone() }
    }

    /// Calls `read`, on the store's threads, for each file in a cabinet that a package may ship, in
    /// the order that they are stored in. A compressed file is given as its expansion. Files that
    /// are in no cabinet are left out.
    ///
    /// Going back in a large cabinet means decompressing it again, so take what you need of each
    /// file here. This takes one pass over each cabinet.
    ///
    /// ```
    /// # let store = inf_model::Store::open([""; 0], &Default::default(), &Default::default());
    /// // `CopiedFile::sha256` then finds each hash already made.
    /// store.read_ahead(|file| drop(file.sha256()));
    /// ```
    #[cfg_attr(not(feature = "archive"), expect(unused_variables))]
    pub fn read_ahead(&self, read: impl Fn(&Location) + Send + Sync + 'static) {
        let folders = self.files().iter().filter_map(|file| file.location().0.parent());
        #[cfg(feature = "archive")]
        archives::read_in_stored_order(folders.collect(), &self.search, |it| read(&Location(it)));
    }

    /// Each path as one file, or for an archive the packages in it. Unlike a scan, this enters no
    /// folder on disk, and `Include` looks only where the resolver would look by itself.
    pub fn named_files(&self) -> Vec<StoreFile> {
        let context = Arc::new((self.resolver.clone(), self.search.options));
        let named = |path: &Location| match discover::identify(path, &self.search) {
            Named::Files(found) => found,
            Named::Folder(_) if path.kind() == Some(FileKind::Folder) => {
                vec![Found::new(path.0.clone())]
            }
            Named::Folder(root) => match discover::list(&root, None, &self.search).found {
                found if found.is_empty() => {
                    let fault = Fault::archive(ArchiveFault::NotOnePackage, "it holds no package");
                    vec![Found::problem(path, &fault.into())]
                }
                found => found,
            },
        };
        let found = self.paths.iter().flat_map(named);
        found.map(|found| StoreFile { found, context: context.clone() }).collect()
    }

    /// The paths that it was given, spelled as the paths of its [`files`](Self::files) start. Of the
    /// parts of a split cabinet, only the first that was given is kept.
    pub fn roots(&self) -> &[Location] {
        &self.list().roots
    }

    /// The files, in the order of their paths.
    pub fn files(&self) -> &[StoreFile] {
        &self.list().files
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
        let (files, to_measure) = (self.list().files.clone(), self.list().files.clone());
        let jobs = Jobs {
            count: files.len(),
            run: Box::new(move |index| work(&files[index])),
            size: Box::new(move |index| {
                to_measure[index].location().info().map_or(0, |it| it.size)
            }),
        };
        Scan::new(jobs, self.search.threads)
    }
}

impl StoreFile {
    /// Its path.
    pub fn path(&self) -> &Path {
        self.location().path()
    }

    /// Where it is.
    pub fn location(&self) -> &Location {
        &self.found.location
    }

    /// The resolver that finds included files in its store.
    pub fn resolver(&self) -> &Resolver {
        &self.context.0
    }

    /// Reads it.
    ///
    /// # Errors
    /// The file could not be listed or read, or is past a limit.
    pub fn open(&self) -> Result<Input, Error> {
        #[cfg(feature = "archive")]
        if self.found.is_unpacked {
            return crate::msi::Msi::read_unpacked(self.location(), &self.context.1)
                .map(Input::Msi);
        }
        Ok(match Input::read(self.readable()?, &self.context.1)? {
            Input::Inf(inf) if self.found.is_from_walk => Input::Inf(inf.unless_other_format()),
            other => other,
        })
    }

    /// Reads it as an INF, whatever its name.
    ///
    /// # Errors
    /// The file could not be listed or read, or is past a limit.
    pub fn open_inf(&self) -> Result<Inf, Error> {
        Inf::read(self.readable()?, &self.context.1)
    }

    fn readable(&self) -> Result<&Location, Error> {
        match &self.found.problem {
            Some(fault) => Err(self.location().error(fault.clone().into())),
            None => Ok(self.location()),
        }
    }

    /// Reads and resolves it.
    ///
    /// # Errors
    /// The file could not be listed or read, or is past a limit.
    pub fn resolve(&self) -> Result<Package, Error> {
        Ok(self.with_published_names(self.open()?.resolve(self.resolver())?))
    }

    /// Reads it once, and resolves it for each architecture; see [`Resolver::resolve_all`].
    ///
    /// # Errors
    /// The file could not be listed or read, or is past a limit.
    pub fn resolve_all(&self) -> Result<Vec<Package>, Error> {
        let packages = self.open()?.resolve_all(self.resolver())?;
        Ok(packages.into_iter().map(|package| self.with_published_names(package)).collect())
    }

    fn with_published_names(&self, package: Package) -> Package {
        Package { published_names: self.found.published_names.clone(), ..package }
    }
}
