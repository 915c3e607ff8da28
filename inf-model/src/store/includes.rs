//! Answers `Include` from an image's `Windows/INF` and from the other packages of a store.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::error::Error;
use crate::base::location::Location;
use crate::base::target::{Arch, Target};
use crate::read::file::File;
use crate::read::reporter::Reporter;
use crate::resolve::resolver::Resolver;
use crate::resolve::version::Version;
use crate::source::include::{IncludeRequest, IncludeSource};
use crate::source::inf::Inf;
use crate::source::search::IncludeCache;
use crate::source::store_folder::store_folder_arch;
use crate::store::discover::Listing;
use crate::store::found::Found;
use inf_vfs::Memo;

/// The resolver, with `Windows/INF` after its own include paths, and the store last of all.
pub(super) fn attach(resolver: &Resolver, listing: &Listing) -> Resolver {
    let cache = &resolver.includes.cache;
    let inbox =
        Inbox(ByName::new(listing.inbox.iter().map(|(name, file)| (name.clone(), file)), cache));
    let packages =
        ByName::new(listing.found.iter().map(|file| (file.location.name(), file)), cache);
    let mut resolver = resolver.clone().include_source(inbox);
    resolver.includes.other_packages = Some(Arc::new(packages));
    resolver
}

struct ByName {
    files: HashMap<Caseless<String>, Vec<Location>>,
    cache: Arc<IncludeCache>,
    chosen: Memo<(Caseless<String>, Arch), Option<Inf>>,
}

impl ByName {
    /// Leaves out links, which could bring in a file from outside the store.
    fn new<'f>(
        named: impl Iterator<Item = (String, &'f Found)>,
        cache: &Arc<IncludeCache>,
    ) -> Self {
        let mut files: HashMap<_, Vec<_>> = HashMap::default();
        for (name, file) in named.filter(|(_, file)| !file.is_link) {
            files.entry(Caseless(name)).or_default().push(file.location.clone());
        }
        Self { files, cache: cache.clone(), chosen: Memo::default() }
    }
}

/// `Windows/INF` has one file of each name, which is the one that Windows uses.
struct Inbox(ByName);

impl IncludeSource for Inbox {
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        let files = self.0.files.get(&Caseless(request.name.to_owned()));
        files.map(|files| self.0.cache.open(&files[0], request.options)).transpose()
    }
}

impl IncludeSource for ByName {
    /// Of the files made for the architecture, or else for none, the newest; then the first by path.
    fn find(&self, request: &IncludeRequest<'_>) -> Result<Option<Inf>, Error> {
        let name = Caseless(request.name.to_owned());
        let Some(files) = self.files.get(&name) else { return Ok(None) };
        self.chosen.try_get((name, request.arch), || {
            let open = |file| self.cache.open(file, request.options).ok();
            let ranked = files
                .iter()
                .filter_map(open)
                .filter_map(|inf| Some((Reverse(rank(&inf, request.arch)?), inf)));
            Ok(ranked.min_by(|a, b| a.0.cmp(&b.0)).map(|(_, inf)| inf))
        })
    }
}

/// A better candidate sorts later. A file that is made only for other architectures gives `None`.
fn rank(inf: &Inf, arch: Arch) -> Option<impl Ord + use<>> {
    let made_for: Vec<_> = match inf.store_folder().and_then(store_folder_arch) {
        Some(arch) => vec![arch],
        None => inf.targets().iter().map(|target| target.arch).collect(),
    };
    let report = Reporter::new(inf.document().options().limits());
    let version = Version::read(&File::new(inf, 0, &Target::new(arch), &report));
    let age = version.order();
    let is_native = made_for.contains(&arch);
    (is_native || made_for.is_empty()).then_some((
        inf.document().rejected().is_none(),
        is_native,
        age,
    ))
}
