//! Answers `Include` from an image's `Windows/INF` and from the other packages of a store.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashMap;
use inf_core::Caseless;

use super::discover::Listing;
use crate::include::{DiskCache, Memo};
use crate::inf::store_folder_arch;
use crate::read::{File, Report};
use crate::version::recency;
use crate::{Arch, Error, IncludeRequest, IncludeSource, Inf, Resolver, Target, Version};

/// The resolver, with `Windows/INF` after its own include paths, and the store last of all.
pub(super) fn attach(resolver: &Resolver, listing: &Listing) -> Resolver {
    let by_name = |files: &mut dyn Iterator<Item = (&PathBuf, &PathBuf)>| {
        let mut paths: HashMap<_, Vec<_>> = HashMap::default();
        for (named, path) in files {
            let name = named.file_name().unwrap_or_default().to_string_lossy().into_owned();
            paths.entry(Caseless(name)).or_default().push(path.clone());
        }
        ByName { paths, disk: resolver.disk.clone(), chosen: Memo::default() }
    };
    let inbox = Inbox(by_name(&mut listing.inbox.iter().map(|(named, path)| (named, path))));
    let packages = listing.found.iter().map(|found| (&found.path, &found.path));
    let mut resolver = resolver.clone().include_source(inbox);
    resolver.other_packages = Some(Arc::new(by_name(&mut packages.into_iter())));
    resolver
}

struct ByName {
    paths: HashMap<Caseless<String>, Vec<PathBuf>>,
    disk: Arc<DiskCache>,
    chosen: Memo<(Caseless<String>, Arch), Option<Inf>>,
}

impl ByName {
    /// Leaves out links, which could bring in a file from outside the store.
    fn paths(&self, name: &Caseless<String>) -> impl Iterator<Item = &PathBuf> + use<'_> {
        self.paths.get(name).into_iter().flatten().filter(|path| !path.is_symlink())
    }
}

/// `Windows/INF` has one file of each name, which is the one that Windows uses.
struct Inbox(ByName);

impl IncludeSource for Inbox {
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        let path = self.0.paths(&Caseless(request.name.to_owned())).next();
        path.map(|path| self.0.disk.open(path, request.options)).transpose()
    }
}

impl IncludeSource for ByName {
    /// Of the files made for the architecture, or else for none, the newest; then the first by path.
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        let name = Caseless(request.name.to_owned());
        if !self.paths.contains_key(&name) {
            return Ok(None);
        }
        let paths = self.paths(&name);
        self.chosen.get_or_try((name, request.arch), || {
            let open = |path: &PathBuf| self.disk.open(path, request.options).ok();
            let ranked = paths
                .filter_map(open)
                .filter_map(|inf| Some((Reverse(rank(&inf, request.arch)?), inf)));
            Ok(ranked.min_by(|a, b| a.0.cmp(&b.0)).map(|(_, inf)| inf))
        })
    }
}

/// `None` for a file that is made for other architectures only. Greater is better.
fn rank(inf: &Inf, arch: Arch) -> Option<impl Ord + use<>> {
    let made_for: Vec<_> = match inf.store_folder().and_then(store_folder_arch) {
        Some(arch) => vec![arch],
        None => inf.targets().iter().map(|target| target.arch).collect(),
    };
    let report = Report::new(inf.document().options().limits());
    let version = Version::read(&File::new(inf, 0, &Target::new(arch), &report));
    let age = recency(version.driver_date.as_deref(), version.driver_version.as_deref());
    let is_native = made_for.contains(&arch);
    (is_native || made_for.is_empty()).then_some((
        inf.document().rejected().is_none(),
        is_native,
        age,
    ))
}
