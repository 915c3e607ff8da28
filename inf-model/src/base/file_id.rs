use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use crate::base::location::Location;

/// The file that something comes from. It dereferences to the name to show, and compares by it.
///
/// A shown name may have lost bytes, or be relative to a folder that the process has left, so only
/// the location leads back to the file.
#[derive(Clone, Debug)]
pub(crate) struct FileId(Arc<(Box<str>, Option<Location>)>);

impl FileId {
    /// A file that is only a name, such as bytes that were passed in.
    pub(crate) fn named(name: &str) -> Self {
        Self(Arc::new((name.into(), None)))
    }

    pub(crate) fn at(location: &Location) -> Self {
        Self(Arc::new((location.path().to_string_lossy().into(), Some(location.clone()))))
    }

    pub(crate) fn location(&self) -> Option<&Location> {
        self.0.1.as_ref()
    }
}

impl Deref for FileId {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.0
    }
}

impl PartialEq for FileId {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || **self == **other
    }
}

impl Eq for FileId {}

impl Hash for FileId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
