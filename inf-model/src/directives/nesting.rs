//! For a directive that names a section of further directives, as `AddService` does.

use crate::base::list::List;
use crate::directives::declaration::{Route, Schema};
use crate::directives::property::PropertyOp;
use crate::directives::registry::op::RegOp;
use crate::read::block::Line;
use crate::read::hkr::Hkr;
use crate::read::part::Part;
use crate::read::reader::Reader;
use crate::read::settings::Settings;

/// Reads directives of any kind. It is passed in, so that no directive depends on all the others.
pub(crate) trait Dispatch {
    /// Reads the lines left in `settings` as what `part` allows, with another meaning of HKR.
    fn read_nested<'a>(
        &mut self,
        reader: &mut Reader<'_, 'a>,
        settings: Settings<'_, 'a>,
        part: Part,
        hkr: Hkr,
    ) -> Nested;
}

/// What a nested section does to its own key or object. The rest, such as files, is the install's.
#[derive(Default)]
pub(crate) struct Nested {
    pub(super) registry: List<RegOp>,
    pub(super) properties: List<PropertyOp>,
}

type ReadNesting<T> = for<'a> fn(&mut Reader<'_, 'a>, Line<'_, 'a>, &mut dyn Dispatch) -> T;

/// Like a `Declaration`, with a reader that gets a [`Dispatch`] and makes one item of a list.
pub(crate) struct Nesting<T> {
    pub(super) schema: Schema,
    pub(super) read: ReadNesting<T>,
}

impl<T> Nesting<T> {
    pub(super) fn route<I: Dispatch + 'static>(
        &'static self,
        field: fn(&mut I) -> &mut Vec<T>,
    ) -> Route<I> {
        Route {
            schema: &self.schema,
            read: Box::new(move |reader, line, install| {
                let item = (self.read)(reader, line, install);
                field(install).push(item);
            }),
        }
    }
}

impl Schema {
    pub(super) const fn nesting<T>(self, read: ReadNesting<T>) -> Nesting<T> {
        Nesting { schema: self, read }
    }
}
