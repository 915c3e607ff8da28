use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

use smallvec::SmallVec;

/// A sequence whose parts are shared: a section that 500 installs name is stored once.
pub struct List<T> {
    parts: SmallVec<[Arc<Vec<T>>; 2]>,
}

/// The iterator over a [`List`].
#[derive(Clone, Debug)]
pub struct ListIter<'a, T> {
    parts: std::slice::Iter<'a, Arc<Vec<T>>>,
    items: std::slice::Iter<'a, T>,
}

impl<T> List<T> {
    pub(crate) fn push_shared(&mut self, part: Arc<Vec<T>>) {
        if !part.is_empty() {
            self.parts.push(part);
        }
    }

    /// Sorts the parts from `first` on by their first items. Equal ones keep their order.
    pub(crate) fn sort_parts_from<K: Ord>(&mut self, first: usize, key: impl Fn(&T) -> K) {
        self.parts[first..].sort_by_key(|part| key(&part[0]));
    }

    /// Adds the items of `other`, sharing them with it.
    pub fn append(&mut self, other: &Self) {
        self.parts.extend(other.parts.iter().cloned());
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.parts.iter().map(|part| part.len()).sum()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The item at `index`.
    pub fn get(&self, mut index: usize) -> Option<&T> {
        for part in &self.parts {
            match part.get(index) {
                None => index -= part.len(),
                found => return found,
            }
        }
        None
    }

    /// The items in order.
    pub fn iter(&self) -> ListIter<'_, T> {
        ListIter { parts: self.parts.iter(), items: [].iter() }
    }

    /// The items, a section at a time. Lists that share a section give the same slice for it, so
    /// its address tells when work on it can be skipped.
    pub fn parts(&self) -> impl Iterator<Item = &[T]> {
        self.parts.iter().map(|part| part.as_slice())
    }

    /// The items of several lists, passing over the [parts](Self::parts) that an earlier list shared.
    pub fn distinct<'a>(lists: impl Iterator<Item = &'a Self>) -> impl Iterator<Item = &'a T>
    where
        T: 'a,
    {
        let mut seen = foldhash::HashSet::default();
        lists.flat_map(Self::parts).filter(move |part| seen.insert(part.as_ptr().addr())).flatten()
    }
}

impl<'a, T> Iterator for ListIter<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        self.items.next().or_else(|| {
            self.items = self.parts.next()?.iter();
            self.items.next()
        })
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = ListIter<'a, T>;

    fn into_iter(self) -> ListIter<'a, T> {
        self.iter()
    }
}

impl<T> Index<usize> for List<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        self.get(index).unwrap_or_else(|| panic!("index {index} is past a list of {}", self.len()))
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self { parts: SmallVec::new() }
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        Self { parts: self.parts.clone() }
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: Hash> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        self.iter().for_each(|item| item.hash(state));
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        list.push_shared(Arc::new(items.into_iter().collect()));
        list
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for List<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeSeq;
        let mut sequence = serializer.serialize_seq(Some(self.len()))?;
        self.iter().try_for_each(|item| sequence.serialize_element(item))?;
        sequence.end()
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for List<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from_iter)
    }
}

#[cfg(feature = "schema")]
impl<T: schemars::JsonSchema> schemars::JsonSchema for List<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> std::borrow::Cow<'static, str> {
        Vec::<T>::schema_name()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Vec::<T>::json_schema(generator)
    }
}
