//! What is known about files for as long as they are taken not to change.

use std::sync::{Arc, Mutex};

use inf_model::{Location, Memo, parallel};

use super::catroot::CatRoot;
use super::checked::CheckedCatalog;
use super::collisions::Collisions;
use crate::base::digest::Algorithm;
use crate::blocklist::list::Blocklist;
use crate::formats::contents::Contents;
use crate::pki::certificate::CertificateCache;
use crate::pki::chain::{Anchor, Policy};

#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub(crate) anchors: Arc<[Anchor]>,
    pub(crate) allows_md5: bool,
    pub(crate) blocklists: Vec<Blocklist>,
    /// The hashes that the lists need besides SHA-1 and SHA-256.
    pub(crate) extra_hashes: Vec<Algorithm>,
    pub(crate) threads: usize,
}

#[derive(Default)]
pub(crate) struct Session {
    pub(crate) settings: Settings,
    pub(crate) collisions: Collisions,
    /// One package at a time may start threads, since packages are checked in parallel too.
    right_to_threads: Mutex<()>,
    certificates: CertificateCache,
    contents: Memo<Location, Result<Arc<Contents>, String>>,
    catalogs: Memo<Location, Arc<CheckedCatalog>>,
    roots: Memo<Location, Arc<CatRoot>>,
}

impl Session {
    pub(crate) fn new(settings: &Settings) -> Self {
        Self { settings: settings.clone(), ..Self::default() }
    }

    pub(crate) fn policy(&self) -> Policy<'_> {
        Policy { anchors: &self.settings.anchors, allows_md5: self.settings.allows_md5 }
    }

    pub(crate) fn contents(&self, file: &Location) -> Result<Arc<Contents>, String> {
        self.contents.get(file.clone(), || {
            let reader = file.open().map_err(|error| error.to_string())?;
            let contents = Contents::read(reader, &self.settings.extra_hashes, &self.certificates);
            contents.map(Arc::new).map_err(|cause| format!("{file}: {cause}"))
        })
    }

    /// Reads the files of one package, in the order that suits the archive that they may be in.
    pub(crate) fn read_all(&self, mut files: Vec<&Location>) {
        /// Hashing less than this takes about as long as starting threads does.
        const WORTH_THREADS: u64 = 4 << 20;
        files.sort_by_cached_key(|file| file.stored_order());
        let size: u64 = files.iter().filter_map(|file| Some(file.info().ok()?.size)).sum();
        let is_worth_it = size > WORTH_THREADS && !files.iter().any(|file| file.is_sequential());
        let right = is_worth_it.then(|| self.right_to_threads.try_lock().ok()).flatten();
        let threads = if right.is_some() { self.settings.threads } else { 1 };
        parallel::map(&files, threads, |file| drop(self.contents(file)));
    }

    pub(crate) fn catalog(&self, file: &Location) -> Arc<CheckedCatalog> {
        self.catalogs.get(file.clone(), || {
            Arc::new(CheckedCatalog::read(file, self.policy(), &self.certificates))
        })
    }

    /// The catalog that a `CatalogFile` entry of `inf` means.
    pub(crate) fn named_catalog(&self, inf: Option<&Location>, name: &str) -> Arc<CheckedCatalog> {
        match inf.and_then(|inf| inf.parent()?.find(name)) {
            Some(file) => self.catalog(&file),
            None => Arc::new(CheckedCatalog::missing(name, self.policy())),
        }
    }

    pub(crate) fn catroot_around(&self, inf: &Location) -> Option<Arc<CatRoot>> {
        let folder = CatRoot::folder_around(inf)?;
        Some(self.roots.get(folder.clone(), || Arc::new(CatRoot::read(&folder))))
    }
}
