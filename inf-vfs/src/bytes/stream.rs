//! Reads at any offset of data that can only be decompressed from its start.
//!
//! What is decompressed goes into a cache, so data that fits is decompressed once in whatever order
//! it is read. Any other read goes on from where an earlier one ended, or else starts over.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;
use std::sync::Arc;

use super::budget::Budget;
use super::buffers::{Decoder, Owner, Page};
use super::source::Source;
use crate::fault::Fault;
use crate::lock::Lock;

pub(crate) struct Stream {
    pub(crate) owner: Owner,
    size: u64,
    start: Box<dyn Fn() -> Box<dyn Decoder> + Send + Sync>,
    budget: Budget,
    /// This is locked while decoding, so that threads never do the same work side by side.
    progress: Lock<Progress>,
}

#[derive(Default)]
struct Progress {
    furthest: u64,
    /// The offset from which the data is known to be damaged, and why.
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
            owner: Owner::new(&budget.buffers),
            size,
            start: Box::new(move || Box::new(start())),
            budget: budget.clone(),
            progress: Lock::default(),
        })
    }

    /// Asks for `range` to be set aside when the decoder passes it.
    pub(crate) fn want(&self, range: Range<u64>) {
        self.progress.lock().wanted.insert(range.start, range.end);
    }

    /// The page that holds `offset`, and where it starts.
    fn cached(&self, offset: u64) -> Option<(u64, Page)> {
        let Owner { id, buffers } = &self.owner;
        buffers.pages.get(*id, offset).or_else(|| buffers.wanted.get(*id, offset))
    }

    fn decode(&self, offset: u64) -> io::Result<(u64, Page)> {
        let (mut progress, Owner { id, buffers }) = (self.progress.lock(), &self.owner);
        if let Some(found) = self.cached(offset) {
            return Ok(found);
        }
        if let Some((_, fault)) = progress.failure.as_ref().filter(|(at, _)| *at <= offset) {
            return Err(fault.clone().into());
        }
        let waiting = buffers.decoders.take(*id, offset);
        let (mut start, mut decoder) = waiting.unwrap_or_else(|| (0, (self.start)()));
        loop {
            let page = decoder.next_page().inspect_err(|cause| {
                if let fault @ Fault::Archive(..) = cause.into() {
                    progress.failure = Some((start, fault));
                }
            })?;
            let end = start + page.len() as u64;
            self.remember(start, &page, &progress);
            if end <= progress.furthest.min(offset) {
                self.budget.charge_repeat(end - start)?;
            }
            progress.furthest = progress.furthest.max(end);
            if offset < end {
                if end < self.size {
                    let size = decoder.footprint();
                    buffers.decoders.insert(*id, end, decoder, size);
                }
                return Ok((start, page));
            }
            start = end;
        }
    }

    fn remember(&self, start: u64, page: &Page, progress: &Progress) {
        let (Owner { id, buffers }, end) = (&self.owner, start + page.len() as u64);
        buffers.pages.insert(*id, start, page.clone(), page.len());
        let Page::Data(data) = page else { return };
        let mut end_of_free = end;
        for (&from, &until) in progress.wanted.range(..end).rev().take_while(|it| *it.1 > start) {
            // Members may overlap, but no byte is set aside twice.
            let (from, until) = (from.max(start), until.min(end_of_free));
            let part = &data[(from - start) as usize..(until - start) as usize];
            if !part.is_empty() {
                buffers.wanted.insert(*id, from, Page::Data(part.into()), part.len());
            }
            end_of_free = from;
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

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;

    const PAGE: u64 = 1 << 20;

    /// Fills each page with its number, and counts the pages that it makes.
    #[derive(Clone)]
    struct Counting(u8, Arc<AtomicU64>);

    impl Decoder for Counting {
        fn next_page(&mut self) -> io::Result<Page> {
            self.0 += 1;
            self.1.fetch_add(1, Ordering::Relaxed);
            Ok(Page::Data(vec![self.0 - 1; PAGE as usize].into()))
        }
    }

    #[test]
    fn only_what_is_neither_cached_nor_wanted_is_decompressed_again() {
        let made = Arc::new(AtomicU64::new(0));
        let (first, budget) = (Counting(0, made.clone()), Budget::new(&Default::default()));
        let stream = Stream::new(200 * PAGE, &budget, move || first.clone());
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
        assert_eq!(pages_to_read(55), 56, "from the start");
        assert_eq!(pages_to_read(57), 2, "from where the last read stopped");
    }
}
