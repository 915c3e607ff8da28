//! Small members that are kept whole, because the archive around theirs is costly to go back in.

use std::io::{self, Read};
use std::sync::Arc;

use super::cache::{Cache, Owner};
use super::source::{Bytes, Reader, Source};

const CAPACITY: usize = 16 << 20;
const LARGEST: u64 = CAPACITY as u64 / 4;
const BOOKKEEPING: usize = 256;

static KEPT: Cache<Bytes> = Cache::new(CAPACITY);

/// Those of one archive, by their positions in it.
pub(crate) struct Kept(Owner);

impl Kept {
    pub(crate) fn new() -> Self {
        Self(Owner::new())
    }

    /// One that cannot be read is left out, so that its error comes when it is asked for.
    pub(crate) fn add(&self, position: usize, bytes: Bytes) {
        let mut copy = Vec::with_capacity(bytes.size().min(LARGEST) as usize);
        if bytes.size() <= LARGEST && Reader::new(bytes).read_to_end(&mut copy).is_ok() {
            let cost = BOOKKEEPING + copy.len();
            KEPT.insert(self.0, position as u64, Arc::new(copy), cost);
        }
    }

    pub(crate) fn get(&self, position: usize) -> Option<Bytes> {
        let position = position as u64;
        KEPT.find(self.0, position, |at, bytes| (at == position).then(|| bytes.clone()))
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        KEPT.forget(self.0);
    }
}

impl Source for Vec<u8> {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        (&self[offset as usize..]).read(buffer)
    }
}
