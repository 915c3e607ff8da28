//! Reads a list section once, however many installs name it.

use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashMap;

use crate::base::list::List;
use crate::base::origin::Via;
use crate::read::block::{Block, Line};
use crate::read::file::SectionId;
use crate::read::reader::Reader;

/// A list counts as at least one item for this many bytes, so that the limit bounds the output.
const BYTES_PER_ITEM: u64 = 1024;

/// The lists read so far, by section, Needs chain, and whatever else `K` their items depend on.
struct Shared<K, T>(HashMap<(SectionId, Via, K), Weighted<T>>);

/// Items, and what each use of them counts against the limit.
type Weighted<T> = (Arc<Vec<T>>, u64);

impl<K, T> Default for Shared<K, T> {
    fn default() -> Self {
        Self(HashMap::default())
    }
}

impl<'a> Reader<'_, 'a> {
    /// The items of the section that the field at `index` names.
    pub(crate) fn shared<K: Eq + Hash + 'static, T: 'static>(
        &mut self,
        (line, index, name): (Line<'_, 'a>, usize, &str),
        key: K,
        read: impl FnOnce(&Block<'a>) -> Vec<T>,
    ) -> Option<Arc<Vec<T>>> {
        let (report, via) = (self.session.report, line.block.via());
        let found = self.find(line, index, name)?;
        let items_before = report.items_charged();
        let (items, weight) = self
            .session
            .caches
            .get::<Shared<K, T>>()
            .0
            .entry((found.id(), via.clone(), key))
            .or_insert_with(|| {
                let before = report.bytes_charged();
                let items = read(&found.open(via.clone()));
                let by_size = (report.bytes_charged() - before) / BYTES_PER_ITEM;
                let weight = by_size.max(items.len() as u64);
                (Arc::new(items), weight)
            });
        // At the first use, reading the lines has counted them already.
        let counted = report.items_charged() - items_before;
        report.charge_items(weight.saturating_sub(counted)).then(|| items.clone())
    }

    /// Skips a list that is omitted. Its section must still exist, and counts against the limit.
    pub(crate) fn pass_over(&mut self, line: Line<'_, 'a>, index: usize, name: &str) {
        let count = self.find(line, index, name).map_or(0, |it| it.section.entry_count());
        self.session.report.charge_items(count as u64);
    }

    /// Like [`append_shared`](Self::append_shared), where each line of a section makes one item.
    pub(crate) fn append_lines<K: Copy + Eq + Hash + 'static, T: 'static>(
        &mut self,
        line: Line<'_, 'a>,
        key: K,
        list: &mut List<T>,
        read: fn(Line<'_, '_>, K) -> T,
    ) {
        self.append_shared(line, key, list, |block| block.read_lines(|line| read(line, key)));
    }

    /// Appends the items of each section that the line names.
    pub(crate) fn append_shared<K: Clone + Eq + Hash + 'static, T: 'static>(
        &mut self,
        line: Line<'_, 'a>,
        key: K,
        list: &mut List<T>,
        read: impl Fn(&Block<'a>) -> Vec<T>,
    ) {
        for (index, name) in line.values() {
            if let Some(items) = self.shared((line, index, &name), key.clone(), &read) {
                list.push_shared(items);
            }
        }
    }
}
