use std::any::Any;
use std::ops::Deref;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::base::uncompared::Uncompared;

type Handle = Box<dyn Any + Send + Sync + RefUnwindSafe>;

/// The file that something comes from. It dereferences to the name to show, and compares by it.
///
/// A shown name may have lost bytes, or be relative to a folder that the process has left. The way
/// back to the file is therefore a handle, which only `files/` can make sense of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(Arc<(Box<str>, Uncompared<Option<Handle>>)>);

impl FileId {
    /// A file that is only a name, such as bytes that were passed in.
    pub(crate) fn named(name: &str) -> Self {
        Self(Arc::new((name.into(), Uncompared(None))))
    }

    pub(crate) fn with_handle(name: &str, handle: Handle) -> Self {
        Self(Arc::new((name.into(), Uncompared(Some(handle)))))
    }

    pub(crate) fn handle(&self) -> Option<&dyn Any> {
        Some(self.0.1.0.as_deref()?)
    }
}

impl Deref for FileId {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.0
    }
}
