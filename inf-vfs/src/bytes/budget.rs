//! The limits that an archive shares with everything nested in it.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::buffers::Buffers;
use crate::fault::Limit;
use crate::options::Options;

/// A name counts as one more member for each time that it has this many bytes.
const NAME_BYTES: usize = 128;
/// Opening an archive takes as long as listing many members does.
const NESTED_MEMBERS: usize = 7;
/// How many times the size limit may be decompressed again only to reach something behind it.
const REPEATS: u64 = 4;

/// How much of the [limits](Limit) an archive and those in it have used. Clones count together. A
/// refused charge still counts, so whatever comes after a bomb is refused at once. This needs the
/// feature `archive`.
#[derive(Clone)]
pub struct Budget {
    pub(crate) options: Options,
    used: Arc<Used>,
    /// Where the archive keeps what it has decompressed.
    pub(crate) buffers: Arc<Buffers>,
}

#[derive(Default)]
struct Used {
    members: AtomicU64,
    bytes: AtomicU64,
    repeated: AtomicU64,
}

impl Budget {
    /// A budget of which nothing is used.
    pub fn new(options: &Options) -> Self {
        Self { options: *options, used: Arc::default(), buffers: Arc::default() }
    }

    pub(crate) fn using(&self, buffers: &Arc<Buffers>) -> Self {
        Self { buffers: buffers.clone(), ..self.clone() }
    }

    /// A budget that starts from what this one has used, and is spent apart from it.
    #[must_use]
    pub fn fork(&self) -> Self {
        let copy = |total: &AtomicU64| total.load(Ordering::Relaxed).into();
        let (members, bytes) = (copy(&self.used.members), copy(&self.used.bytes));
        Self { used: Arc::new(Used { members, bytes, repeated: 0.into() }), ..self.clone() }
    }

    /// Charges for opening an archive that is in another. It also fails if the size is already spent.
    pub(crate) fn charge_nested(&self) -> io::Result<()> {
        self.charge_name(NESTED_MEMBERS * NAME_BYTES)?;
        self.charge_bytes(0)
    }

    pub(crate) fn charge_member(&self, name_length: usize) -> io::Result<()> {
        self.charge_name(NAME_BYTES + name_length)
    }

    pub(crate) fn charge_name(&self, length: usize) -> io::Result<()> {
        self.check(Limit::ArchiveMembers, add(&self.used.members, (length / NAME_BYTES) as u64))
    }

    /// Sizes are charged as declared, and no reader gives more than was declared.
    pub(crate) fn charge_bytes(&self, size: u64) -> io::Result<()> {
        self.check(Limit::ArchiveSize, add(&self.used.bytes, size))
    }

    pub(crate) fn charge_repeat(&self, size: u64) -> io::Result<()> {
        self.check(Limit::ArchiveSize, add(&self.used.repeated, size) / REPEATS)
    }

    fn check(&self, limit: Limit, amount: u64) -> io::Result<()> {
        Ok(self.options.check(limit, amount)?)
    }
}

impl std::fmt::Debug for Budget {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Budget").field(&self.options).finish()
    }
}

fn add(total: &AtomicU64, amount: u64) -> u64 {
    let sum = |old: u64| Some(old.saturating_add(amount));
    let (Ok(old) | Err(old)) = total.fetch_update(Ordering::Relaxed, Ordering::Relaxed, sum);
    old.saturating_add(amount)
}
