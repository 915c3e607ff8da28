use std::collections::BTreeMap;

use crate::lock::Lock;

/// Each entry counts as this many bytes more than its value has.
const BOOKKEEPING: usize = 192;

/// An owner's id, and an offset in its data.
type Key = (u64, u64);

/// Holds up to `CAPACITY` bytes of values. The one that was used longest ago makes room.
///
/// A value is dropped only after the lock is released, because dropping it may drop an owner.
pub(crate) struct Cache<V, const CAPACITY: usize>(Lock<Entries<V>>);

struct Entries<V> {
    /// Each value with its size and the time of its last use.
    by_key: BTreeMap<Key, (V, usize, u64)>,
    by_last_use: BTreeMap<u64, Key>,
    total_size: usize,
}

impl<V> Entries<V> {
    fn put(&mut self, key: Key, value: V, size: usize) {
        let now = self.by_last_use.last_key_value().map_or(0, |(time, _)| time + 1);
        self.total_size += size + BOOKKEEPING;
        self.by_last_use.insert(now, key);
        self.by_key.insert(key, (value, size, now));
    }

    fn remove(&mut self, key: Key) -> Option<(V, usize)> {
        let (value, size, last_use) = self.by_key.remove(&key)?;
        self.by_last_use.remove(&last_use);
        self.total_size -= size + BOOKKEEPING;
        Some((value, size))
    }

    fn last_until(&self, owner: u64, offset: u64) -> Option<Key> {
        Some(*self.by_key.range((owner, 0)..=(owner, offset)).next_back()?.0)
    }
}

impl<V> Default for Entries<V> {
    fn default() -> Self {
        Self { by_key: BTreeMap::new(), by_last_use: BTreeMap::new(), total_size: 0 }
    }
}

impl<V, const CAPACITY: usize> Default for Cache<V, CAPACITY> {
    fn default() -> Self {
        Self(Lock::default())
    }
}

impl<V, const CAPACITY: usize> Cache<V, CAPACITY> {
    pub(crate) fn insert(&self, owner: u64, offset: u64, value: V, size: usize) {
        let mut evicted = Vec::new();
        let mut entries = self.0.lock();
        evicted.extend(entries.remove((owner, offset)));
        while entries.total_size + size + BOOKKEEPING > CAPACITY
            && let Some((_, &oldest)) = entries.by_last_use.first_key_value()
        {
            evicted.extend(entries.remove(oldest));
        }
        entries.put((owner, offset), value, size);
    }

    /// The value whose bytes include `offset`, and where it starts.
    pub(crate) fn get(&self, owner: u64, offset: u64) -> Option<(u64, V)>
    where
        V: Clone,
    {
        let mut entries = self.0.lock();
        let key = entries.last_until(owner, offset);
        let key = key.filter(|key| offset - key.1 < entries.by_key[key].1 as u64)?;
        let (value, size) = entries.remove(key)?;
        entries.put(key, value.clone(), size);
        Some((key.1, value))
    }

    /// Takes out the last value that starts at or before `offset`.
    pub(crate) fn take(&self, owner: u64, offset: u64) -> Option<(u64, V)> {
        let mut entries = self.0.lock();
        let key = entries.last_until(owner, offset)?;
        Some((key.1, entries.remove(key)?.0))
    }

    pub(crate) fn forget(&self, owner: u64) {
        while self.take(owner, u64::MAX).is_some() {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_value_that_was_used_longest_ago_makes_room() {
        let cache = Cache::<char, { 3 * (BOOKKEEPING + 10) }>::default();
        let at = |owner, offset| cache.get(owner, offset).map(|(_, value)| value);
        cache.insert(1, 0, 'a', 10);
        cache.insert(1, 10, 'b', 10);
        cache.insert(2, 5, 'c', 10);
        assert_eq!((at(1, 9), at(2, 4)), (Some('a'), None));
        cache.insert(2, 15, 'd', 10);
        assert_eq!((at(1, 10), at(2, 5)), (None, Some('c')));
        cache.forget(2);
        assert_eq!((at(1, 0), at(2, 15)), (Some('a'), None));
    }
}
