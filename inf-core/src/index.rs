//! Finds sections by name, and merges those that repeat.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::caseless::Caseless;
use crate::tree::Header;

#[derive(Clone, Debug)]
pub(crate) struct SectionIndex {
    hasher: foldhash::fast::RandomState,
    /// The first header of each name.
    firsts: HashTable<u32>,
    links: Vec<Link>,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    /// The next header of the same name. Header 0 follows none, so 0 ends the chain.
    next: u32,
    is_repeat: bool,
}

impl SectionIndex {
    pub(crate) fn new(text: &str, headers: &[Header]) -> Self {
        let hasher = foldhash::fast::RandomState::default();
        let name = |header: u32| Caseless(&text[headers[header as usize].name.range()]);
        let hash = |&header: &u32| hasher.hash_one(name(header));
        // The table starts at full size, because growing it would hash every name again. The cap
        // keeps a file that repeats one header from taking much memory.
        let mut firsts = HashTable::with_capacity(headers.len().min(1 << 22));
        let mut links = vec![Link { next: 0, is_repeat: false }; headers.len()];
        for header in (0..headers.len() as u32).rev() {
            match firsts.entry(hash(&header), |&other| name(other) == name(header), hash) {
                Entry::Vacant(slot) => drop(slot.insert(header)),
                Entry::Occupied(mut slot) => {
                    let later = std::mem::replace(slot.get_mut(), header);
                    links[header as usize].next = later;
                    links[later as usize].is_repeat = true;
                }
            }
        }
        Self { hasher, firsts, links }
    }

    pub(crate) fn find(&self, text: &str, headers: &[Header], name: &str) -> Option<usize> {
        let name = Caseless(name);
        let matches =
            |&header: &u32| Caseless(&text[headers[header as usize].name.range()]) == name;
        self.firsts.find(self.hasher.hash_one(name), matches).map(|&header| header as usize)
    }

    pub(crate) fn is_repeat(&self, header: usize) -> bool {
        self.links[header].is_repeat
    }

    pub(crate) fn next_of_same_name(&self, header: usize) -> Option<usize> {
        Some(self.links[header].next as usize).filter(|&next| next != 0)
    }
}
