//! Reads at any offset of data that can only be decompressed from its start.
//!
//! What is decompressed goes into a cache, so data that fits is decompressed once in whatever order
//! it is read. For more, decoders wait where they stopped, and copies of them are kept at intervals.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::budget::Budget;
use super::cache::{Cache, Owner};
use super::source::Source;
use crate::base::fault::Fault;

/// The bytes of decompressed data that are cached.
const CACHED: usize = 56 << 20;
/// Going back in more data than this may mean decompressing much of it again.
pub(crate) const LARGE: u64 = CACHED as u64 / 2;
/// A decoder is copied each time that it has given this many times its own size.
const CHECKPOINT_RATIO: usize = 48;
const LEAST_FOOTPRINT: usize = 16 << 10;

static PAGES: Cache<Page> = Cache::new(CACHED);
/// What a scan is going to ask for. Large files that it passes on the way cannot push it out.
static WANTED: Cache<Page> = Cache::new(48 << 20);
static WAITING: Cache<Box<dyn Decoder>> = Cache::new(24 << 20);
static CHECKPOINTS: Cache<Box<dyn Decoder>> = Cache::new(48 << 20);

pub(crate) trait Decoder: Send {
    /// The next page, which is not empty. After an error there are no more.
    fn next_page(&mut self) -> io::Result<Page>;

    fn duplicate(&self) -> Option<Box<dyn Decoder>>;

    /// About how much memory it holds.
    fn footprint(&self) -> usize;
}

#[derive(Clone)]
pub(crate) enum Page {
    Data(Arc<[u8]>),
    /// So many bytes cannot be read, but what follows them may be.
    Lost(usize, Fault),
}

impl Page {
    fn len(&self) -> u64 {
        match self {
            Self::Data(data) => data.len() as u64,
            Self::Lost(length, _) => *length as u64,
        }
    }

    fn cost(&self) -> usize {
        const BOOKKEEPING: usize = 256;
        BOOKKEEPING + self.len() as usize
    }
}

pub(crate) struct Stream {
    owner: Owner,
    size: u64,
    start: Box<dyn Fn() -> Box<dyn Decoder> + Send + Sync>,
    budget: Budget,
    /// Held while decoding, so that threads never do the same work side by side.
    progress: Mutex<Progress>,
}

#[derive(Default)]
struct Progress {
    furthest: u64,
    /// From where on the data is known to be damaged.
    failure: Option<(u64, Fault)>,
    /// The ends of the wanted ranges, by their starts.
    wanted: BTreeMap<u64, u64>,
}

impl Stream {
    pub(crate) fn new<D: Decoder + 'static>(
        size: u64,
        budget: &Budget,
        start: impl Fn() -> D + Send + Sync + 'static,
    ) -> Arc<Self> {
        Arc::new(Self {
            owner: Owner::new(),
            size,
            start: Box::new(move || Box::new(start())),
            budget: budget.clone(),
            progress: Mutex::default(),
        })
    }

    pub(crate) fn owner(&self) -> Owner {
        self.owner
    }

    /// Says that `range` is going to be read.
    pub(crate) fn want(&self, range: Range<u64>) {
        self.progress().wanted.insert(range.start, range.end);
    }

    /// Whether a read at `offset` may have to decompress much again.
    pub(crate) fn is_far_back(&self, offset: u64) -> bool {
        self.size > LARGE && self.cached(offset).is_none() && offset < self.progress().furthest
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The page that holds `offset`, and where it starts.
    fn cached(&self, offset: u64) -> Option<(u64, Page)> {
        let holds =
            |start, page: &Page| (offset - start < page.len()).then(|| (start, page.clone()));
        PAGES.find(self.owner, offset, holds).or_else(|| WANTED.find(self.owner, offset, holds))
    }

    fn nearest_decoder(&self, offset: u64) -> (u64, Box<dyn Decoder>) {
        let checkpoint = CHECKPOINTS.find(self.owner, offset, |at, _| Some(at)).unwrap_or(0);
        let resume = || CHECKPOINTS.find(self.owner, offset, |at, it| Some((at, it.duplicate()?)));
        let waiting = WAITING.take(self.owner, checkpoint, offset);
        waiting.or_else(resume).unwrap_or_else(|| (0, (self.start)()))
    }

    fn decode(&self, offset: u64) -> io::Result<(u64, Page)> {
        let mut progress = self.progress();
        if let Some(found) = self.cached(offset) {
            return Ok(found);
        }
        if let Some((_, fault)) = progress.failure.as_ref().filter(|(at, _)| *at <= offset) {
            return Err(fault.clone().into());
        }
        let (mut start, mut decoder) = self.nearest_decoder(offset);
        loop {
            let page = decoder.next_page().inspect_err(|cause| {
                if let fault @ Fault::Archive(..) = cause.into() {
                    progress.failure = Some((start, fault));
                }
            })?;
            let end = start + page.len();
            self.remember(start, &page, &progress);
            self.checkpoint(start..end, &*decoder);
            if end <= progress.furthest.min(offset) {
                self.budget.charge_repeat(page.len())?;
            }
            progress.furthest = progress.furthest.max(end);
            if offset < end {
                if end < self.size {
                    let cost = decoder.footprint().max(LEAST_FOOTPRINT);
                    WAITING.insert(self.owner, end, decoder, cost);
                }
                return Ok((start, page));
            }
            start = end;
        }
    }

    fn remember(&self, start: u64, page: &Page, progress: &Progress) {
        PAGES.insert(self.owner, start, page.clone(), page.cost());
        let (Page::Data(data), end) = (page, start + page.len()) else { return };
        let inside = progress.wanted.range(..end).rev().take_while(|(_, until)| **until > start);
        let span = inside.map(|(from, until)| start.max(*from)..end.min(*until));
        let Some(span) = span.reduce(|later, earlier| earlier.start..later.end) else { return };
        let part = match &data[(span.start - start) as usize..(span.end - start) as usize] {
            whole if whole.len() == data.len() => page.clone(),
            part => Page::Data(part.into()),
        };
        let cost = part.cost();
        WANTED.insert(self.owner, span.start, part, cost);
    }

    fn checkpoint(&self, page: Range<u64>, decoder: &dyn Decoder) {
        let cost = decoder.footprint().max(LEAST_FOOTPRINT);
        let interval = (cost * CHECKPOINT_RATIO) as u64;
        if page.start / interval != page.end / interval
            && let Some(copy) = decoder.duplicate()
        {
            CHECKPOINTS.insert(self.owner, page.end, copy, cost);
        }
    }
}

impl Source for Stream {
    fn size(&self) -> u64 {
        self.size
    }

    fn read_inside(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self.cached(offset).map_or_else(|| self.decode(offset), Ok)? {
            (start, Page::Data(data)) => {
                io::Read::read(&mut &data[(offset - start) as usize..], buffer)
            }
            (_, Page::Lost(_, fault)) => Err(fault.into()),
        }
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        [&PAGES, &WANTED].iter().for_each(|cache| cache.forget(self.owner));
        [&WAITING, &CHECKPOINTS].iter().for_each(|cache| cache.forget(self.owner));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use inf_core::Options;

    use super::*;

    const PAGE: u64 = 1 << 20;

    /// Fills each page with its number, and counts the pages that it and its copies make.
    #[derive(Clone)]
    struct Counting(u8, Arc<AtomicU64>);

    impl Decoder for Counting {
        fn next_page(&mut self) -> io::Result<Page> {
            self.0 += 1;
            self.1.fetch_add(1, Ordering::Relaxed);
            Ok(Page::Data(vec![self.0 - 1; PAGE as usize].into()))
        }

        fn duplicate(&self) -> Option<Box<dyn Decoder>> {
            Some(Box::new(self.clone()))
        }

        fn footprint(&self) -> usize {
            (10 * PAGE as usize).div_ceil(CHECKPOINT_RATIO)
        }
    }

    #[test]
    fn data_larger_than_the_cache_is_not_decompressed_from_its_start_again() {
        let made = Arc::new(AtomicU64::new(0));
        let first = Counting(0, made.clone());
        let stream = Stream::new(200 * PAGE, &Budget::new(&Options::new()), move || first.clone());
        let pages_to_read = |page: u8| {
            let mut byte = [0];
            stream.read_exact_at(&mut byte, u64::from(page) * PAGE + 7).unwrap();
            assert_eq!(byte, [page]);
            made.swap(0, Ordering::Relaxed)
        };
        stream.want(3 * PAGE..3 * PAGE + 100);
        assert_eq!(pages_to_read(199), 200);
        assert_eq!(pages_to_read(150), 0, "still cached");
        assert_eq!(pages_to_read(3), 0, "kept because it was wanted");
        assert_eq!(pages_to_read(55), 5, "from the checkpoint after page 50");
        assert_eq!(pages_to_read(57), 2, "from where the last read stopped");
    }
}
