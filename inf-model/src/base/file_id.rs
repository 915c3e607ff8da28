use std::ops::Deref;
use std::sync::Arc;

use crate::base::location::Location;
use crate::base::uncompared::Uncompared;

/// The file that something comes from. It dereferences to the name to show, and compares by it.
///
/// A shown name may have lost bytes, or be relative to a folder that the process has left, so only
/// the location leads back to the file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(Arc<(Box<str>, Uncompared<Option<Location>>)>);

impl FileId {
    /// A file that is only a name, such as bytes that were passed in.
    pub(crate) fn named(name: &str) -> Self {
        Self(Arc::new((name.into(), Uncompared(None))))
    }

    pub(crate) fn at(location: &Location) -> Self {
        let name = location.path().to_string_lossy().into();
        Self(Arc::new((name, Uncompared(Some(location.clone())))))
    }

    pub(crate) fn location(&self) -> Option<&Location> {
        self.0.1.0.as_ref()
    }
}

impl Deref for FileId {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.0
    }
}
