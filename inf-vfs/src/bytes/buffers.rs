//! The memory that all archives under one location share. Results keep their archives alive, so
//! separate buffers for each archive would grow with the scan.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::cache::Cache;
use crate::fault::Fault;

/// How many bytes of decompressed data are cached.
const DECOMPRESSED: usize = 56 << 20;
/// Going back in more data than this may mean decompressing much of it again.
pub(crate) const LARGE: u64 = DECOMPRESSED as u64 / 2;

#[derive(Default)]
pub(crate) struct Buffers {
    last_owner: AtomicU64,
    /// Pieces of the archives' own files, as they are stored.
    pub(super) stored: Cache<Arc<[u8]>, { 4 << 20 }>,
    pub(super) pages: Cache<Page, DECOMPRESSED>,
    /// Small pieces that will be asked for later, which large files must not push out.
    pub(crate) wanted: Cache<Page, { 64 << 20 }>,
    /// Decoders that wait where their last read ended.
    pub(super) decoders: Cache<Box<dyn Decoder>, { 24 << 20 }>,
}

/// Tells the cache entries of one file or stream from all others. Dropping it removes them.
pub(crate) struct Owner {
    pub(crate) id: u64,
    pub(crate) buffers: Arc<Buffers>,
}

impl Owner {
    pub(crate) fn new(buffers: &Arc<Buffers>) -> Self {
        Self { id: buffers.last_owner.fetch_add(1, Ordering::Relaxed), buffers: buffers.clone() }
    }
}

impl Drop for Owner {
    fn drop(&mut self) {
        self.buffers.stored.forget(self.id);
        self.buffers.pages.forget(self.id);
        self.buffers.wanted.forget(self.id);
        self.buffers.decoders.forget(self.id);
    }
}

/// Decompresses data from its start, one page at a time.
pub(crate) trait Decoder: Send {
    /// The next page, which is not empty. After an error there are no more.
    fn next_page(&mut self) -> io::Result<Page>;

    /// About how much memory it holds.
    fn footprint(&self) -> usize {
        64 << 10
    }
}

#[derive(Clone)]
pub(crate) enum Page {
    Data(Arc<[u8]>),
    /// This many bytes cannot be read, but what follows them may still be readable.
    Lost(usize, Fault),
}

impl Page {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Data(data) => data.len(),
            Self::Lost(length, _) => *length,
        }
    }
}
