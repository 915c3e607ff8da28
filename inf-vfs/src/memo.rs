use std::convert::Infallible;
use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashMap;

use crate::lock::Lock;

/// A map that computes the value for each key once, for any number of threads.
///
/// A thread waits only for another that is computing the same key.
#[derive(Debug)]
pub struct Memo<K, V>(Lock<HashMap<K, Arc<Lock<Option<V>>>>>);

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    /// The value for `key`. `compute` is called if there is none yet, and must not ask for `key`.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let Ok(value) = self.try_get(key, || Ok::<_, Infallible>(compute()));
        value
    }

    /// Like [`get`](Self::get), for a computation that can fail.
    ///
    /// # Errors
    ///
    /// An error from `compute` is returned and not remembered, so the next call tries again.
    pub fn try_get<E>(&self, key: K, compute: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        let slot = self.0.lock().entry(key).or_default().clone();
        let mut slot = slot.lock();
        match &*slot {
            Some(value) => Ok(value.clone()),
            None => Ok(slot.insert(compute()?).clone()),
        }
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Lock::default())
    }
}
