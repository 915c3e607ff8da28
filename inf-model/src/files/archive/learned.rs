//! What has been learned of an archive's members, so that none is read twice for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::bytes::source::Reader;
use super::format::Format;
use super::member::{Member, Purpose};
use crate::base::fault::Fault;
use crate::files::hash::sha256_of;

/// By the members' positions.
#[derive(Default)]
pub(super) struct Learned {
    digests: Mutex<HashMap<usize, Result<String, Fault>>>,
    formats: Mutex<HashMap<usize, Option<Format>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Learned {
    /// `None` if no one has looked.
    pub(super) fn format(&self, position: usize) -> Option<Option<Format>> {
        lock(&self.formats).get(&position).copied()
    }

    pub(super) fn set_format(&self, position: usize, format: Option<Format>) {
        lock(&self.formats).insert(position, format);
    }

    /// Where it has to go far back in a stream for a member, it hashes those on the way too, so
    /// that no order of requests takes more than one more pass.
    pub(super) fn sha256(&self, members: &[Member], position: usize) -> Result<String, Fault> {
        let hash = |at: usize| {
            let bytes = members[at].bytes(Purpose::File);
            bytes.and_then(|it| sha256_of(Reader::new(it))).map_err(|cause| Fault::from(&cause))
        };
        let mut digests = lock(&self.digests);
        if let Some(known) = digests.get(&position) {
            return known.clone();
        }
        let solid = members[position].solid();
        match solid.filter(|(stream, offset)| stream.is_large() && !stream.has_cached(*offset)) {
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
}
