//! What has been learned of an archive's members, so that none is read twice for it.

use std::any::Any;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use foldhash::HashMap;

use super::bytes::source::Reader;
use super::format::may_be_compressed;
use super::member::{Member, Purpose};
use crate::base::fault::Fault;
use crate::files::hash::sha256_of;

/// By the members' positions.
#[derive(Default)]
pub(super) struct Learned {
    digests: Mutex<HashMap<usize, Result<String, Fault>>>,
    /// `None` for one that is not compressed.
    expansions: Mutex<HashMap<usize, Option<Arc<Expansion>>>>,
}

/// What a compressed member expands to.
pub(super) struct Expansion {
    pub(super) name: String,
    pub(super) size: u64,
    pub(super) learned: Arc<Learned>,
    /// Weak, since it keeps the archive around it open.
    mounted: Mutex<Weak<dyn Any + Send + Sync>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Expansion {
    pub(super) fn new(name: String, size: u64) -> Self {
        Self { name, size, learned: Arc::default(), mounted: Mutex::new(Weak::<()>::new()) }
    }

    /// What `mount` gave before, for as long as anyone has that.
    pub(super) fn mounted<T: Any + Send + Sync>(
        &self,
        mount: impl FnOnce() -> Option<T>,
    ) -> Option<Arc<T>> {
        let mut known = lock(&self.mounted);
        let mounted = known.upgrade().or_else(|| Some(Arc::new(mount()?)))?;
        *known = Arc::downgrade(&mounted);
        mounted.downcast().ok()
    }
}

impl Learned {
    pub(super) fn has_seen(&self, position: usize) -> bool {
        lock(&self.expansions).contains_key(&position)
    }

    pub(super) fn expansion(
        &self,
        position: usize,
        look: impl FnOnce() -> Option<Expansion>,
    ) -> Option<Arc<Expansion>> {
        // No lock is held while it looks, since that may decompress.
        let seen = if self.has_seen(position) { None } else { look() };
        lock(&self.expansions).entry(position).or_insert(seen.map(Arc::new)).clone()
    }

    /// Where it has to go far back in a stream for a member, it hashes those on the way too, so
    /// that no order of requests takes more than one more pass.
    pub(super) fn sha256(&self, members: &[Member], position: usize) -> Result<String, Fault> {
        let hash = |at: usize| self.hash(&members[at], at).map_err(|cause| Fault::from(&cause));
        let mut digests = lock(&self.digests);
        if let Some(known) = digests.get(&position) {
            return known.clone();
        }
        let solid = members[position].solid();
        match solid.filter(|(stream, offset)| stream.is_far_back(*offset)) {
            Some((stream, _)) => {
                let shares =
                    |at: usize| members[at].solid().is_some_and(|it| Arc::ptr_eq(it.0, stream));
                let before =
                    (0..position).rev().take_while(|at| shares(*at) && !digests.contains_key(at));
                let first = before.last().unwrap_or(position);
                digests.extend((first..=position).map(|at| (at, hash(at))));
            }
            None => {
                drop(digests);
                let digest = hash(position);
                digests = lock(&self.digests);
                digests.insert(position, digest);
            }
        }
        digests[&position].clone()
    }

    fn hash(&self, member: &Member, position: usize) -> io::Result<String> {
        let bytes = member.bytes(Purpose::File)?;
        if member.solid().is_some() && !may_be_compressed(Reader::new(bytes.clone()))? {
            lock(&self.expansions).insert(position, None);
        }
        sha256_of(Reader::new(bytes))
    }
}
