use std::fmt;
use std::sync::Arc;

use foldhash::HashSet;
use inf_model::{Device, Inf, Input, Location, Match, Package, Resolver, Scan, Store, Table};

use super::plan::Plan;
use super::session::{Session, Settings};
use super::{check, loose, rank};
use crate::base::digest::Algorithm;
use crate::base::error::Error;
use crate::blocklist::list::Blocklist;
use crate::results::{Catalog, Verification};
use crate::signed::trust::Trust;

/// Checks packages against their catalogs. See the [crate documentation](crate) for an example.
#[derive(Clone, Default)]
pub struct Verifier {
    settings: Settings,
    single_target: bool,
    shared_session: Option<Arc<Session>>,
}

impl Verifier {
    /// Checks hashes and signatures on every architecture, but no chain and no block list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds certificates to trust. With any, a catalog must have a valid chain to one of them.
    #[must_use]
    pub fn trust(self, trust: &Trust) -> Self {
        self.change(|settings| settings.anchors = [&*settings.anchors, &trust.0].concat().into())
    }

    /// Accepts MD5 in signatures, timestamps and chains, as Windows does. Many packages from before
    /// 2009 need that, but such a signature can be forged.
    #[must_use]
    pub fn allow_md5(self, allows_md5: bool) -> Self {
        self.change(|settings| settings.allows_md5 = allows_md5)
    }

    /// Adds a list to look for every file in.
    #[must_use]
    pub fn blocklist(self, list: &Blocklist) -> Self {
        self.change(|settings| {
            settings.blocklists.push(list.clone());
            let is_extra = |hash: &Algorithm| !matches!(hash, Algorithm::Sha1 | Algorithm::Sha256);
            settings.extra_hashes.extend(list.algorithms().filter(is_extra));
            settings.extra_hashes.sort();
            settings.extra_hashes.dedup();
        })
    }

    /// Checks only the files and the catalog for the resolver's target.
    #[must_use]
    pub fn single_target(self, single_target: bool) -> Self {
        Self { single_target, ..self }
    }

    /// Sets how many threads may hash files at once. 0, the default, is one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        self.change(|settings| settings.threads = threads)
    }

    /// Makes it and its clones read each file only once from now on, however many packages ship it.
    /// A file that changes afterwards is not noticed, so use the result for one pass.
    #[must_use]
    pub fn remember_files(self) -> Self {
        Self { shared_session: Some(Arc::new(Session::new(&self.settings))), ..self }
    }

    /// Like [`remember_files`](Self::remember_files), for a pass over `store`. It reads the files
    /// in the store's cabinets at once, since a cabinet is slow to read in any order but its own.
    /// What it already remembers is kept.
    #[must_use]
    pub fn remember_store(self, store: &Store) -> Self {
        let verifier = if self.shared_session.is_some() { self } else { self.remember_files() };
        let session = verifier.session();
        store.read_ahead(move |file| drop(session.contents(file)));
        verifier
    }

    /// Changes the settings, and forgets what was found under the old ones.
    fn change(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(&mut self.settings);
        if self.shared_session.is_some() { self.remember_files() } else { self }
    }

    fn session(&self) -> Arc<Session> {
        self.shared_session.clone().unwrap_or_else(|| Arc::new(Session::new(&self.settings)))
    }

    /// Checks `inf` and the files that it ships. An INF that was passed in as bytes has no folder,
    /// so its catalog and files are missing.
    ///
    /// # Errors
    /// The package is past a limit.
    pub fn verify(&self, inf: &Inf, resolver: &Resolver) -> Result<Verification, Error> {
        Ok(check::verify(inf, &self.plan(inf, resolver)?, &self.session()))
    }

    fn plan(&self, inf: &Inf, resolver: &Resolver) -> Result<Plan, Error> {
        let resolver = &Table::Services.narrow(resolver.clone());
        match self.single_target {
            true => Ok(Plan::of_package(inf, &resolver.resolve(inf)?)),
            false => Plan::of_all_targets(inf, resolver),
        }
    }

    /// Checks the packages of a store in parallel, and yields the results in order. A file that
    /// several of them ship is read once. A path that is a kernel driver is judged by itself.
    pub fn verify_store(&self, store: &Store) -> Scan<Result<Verification, Error>> {
        let verifier = self.clone().remember_store(store);
        let given: HashSet<_> = store.roots().iter().cloned().collect();
        store.map(move |file| {
            let (location, session) = (file.location(), verifier.session());
            if given.contains(location) && loose::is_driver(location, &session) {
                return loose::verify(location, file.resolver().target(), &session);
            }
            match file.open()? {
                Input::Inf(inf) if inf.rejected().is_some_and(|why| why.is_other_format()) => {
                    Err(Error::OtherFormat { file: location.to_string() })
                }
                Input::Inf(inf) => verifier.verify(&inf, file.resolver()),
                _ => Err(Error::NotInf { file: location.to_string() }),
            }
        })
    }

    /// Looks up in the block lists the drivers that lie in a store's folders and archives, but that
    /// [`verify_store`](Self::verify_store) does not check because no package ships them. It gives
    /// those that are blocked or cannot be read.
    pub fn blocked_loose_drivers(&self, store: &Store) -> Vec<Result<Verification, Error>> {
        if self.settings.blocklists.is_empty() {
            return Vec::new();
        }
        let everything = store.with_every_file();
        let session = self.clone().remember_store(&everything).session();
        let scan = everything.map(move |file| {
            let (location, target) = (file.location(), file.resolver().target());
            let result = loose::is_driver(location, &session)
                .then(|| loose::verify(location, target, &session))?;
            let is_clear = result.as_ref().is_ok_and(|it| it.files[0].blocked.is_empty());
            (!is_clear).then(|| (location.clone(), result))
        });
        let mut found = Vec::from_iter(scan.flatten());
        if !found.is_empty() {
            let checked = self.checked_files(store);
            found.retain(|(location, _)| !checked.contains(location));
        }
        found.into_iter().map(|(_, result)| result).collect()
    }

    /// The files that [`verify_store`](Self::verify_store) gives rows for.
    fn checked_files(&self, store: &Store) -> HashSet<Location> {
        let verifier = self.clone();
        let plans = store.map(move |file| match file.open() {
            Ok(Input::Inf(inf)) => verifier.plan(&inf, file.resolver()).ok(),
            _ => None,
        });
        let shipped = plans.flatten().flat_map(|plan| plan.files).filter_map(|file| file.location);
        shipped.chain(store.files().iter().map(|file| file.location().clone())).collect()
    }

    /// The catalog that `package` names for its target, if it names one. No other file is read, so
    /// this tells who signed the catalog, and not whether the package is the one that it lists.
    pub fn catalog(&self, package: &Package) -> Option<Catalog> {
        let inf = package.version.origin.as_ref().and_then(|origin| origin.location());
        let name = package.version.catalog_file.as_deref()?;
        Some(self.session().named_catalog(inf, name).report.clone())
    }

    /// [`Device::matches`] with the signature score in each rank, so that they sort as Windows
    /// would have them. `package` is `inf` as resolved for the machine.
    pub fn matches(&self, device: &Device, inf: &Inf, package: &Package) -> Vec<Match> {
        let mut matches = device.matches(package);
        if !matches.is_empty() {
            let plan = Plan::of_package(inf, package);
            rank::weigh(&mut matches, &check::verify(inf, &plan, &self.session()));
        }
        matches
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lists: Vec<_> = self.settings.blocklists.iter().map(Blocklist::name).collect();
        f.debug_struct("Verifier")
            .field("trusted_certificates", &self.settings.anchors.len())
            .field("blocklists", &lists)
            .field("single_target", &self.single_target)
            .finish_non_exhaustive()
    }
}
