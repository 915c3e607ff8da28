//! `AddFilter`.

use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::Keyword;
use crate::directives::syntax::{NAME, RESERVED_FLAGS, Slot, TEXT, entries, entry, section, value};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Vec<Filter>>] =
    &[directive("AddFilter", &[Part::FILTERS]).fields(FIELDS).unique().since(18362).read_by(add)];

const FIELDS: &[Slot] =
    &[NAME, RESERVED_FLAGS, section(&entries("a filter's place", Filter::ENTRIES))];
const POSITION: &[Slot] = &[value(Keyword(&["Upper", "Lower"]))];

section_table! {
    /// A filter driver that is declared for the device's stack.
    Filter from |entries, key, line: Line<'_, '_>| {
        /// The filter's service.
        name: Option<String> => line.required(0, "a service name"),
        /// The flags, which should be zero.
        flags: u32 => line.number(1).unwrap_or(0),
        /// `FilterLevel`: a level that the base driver defines.
        level: Option<String> = entry("FilterLevel", TEXT) => entries.text(key),
        /// `FilterPosition`: `Upper` or `Lower`, as written.
        position: Option<String> = entry("FilterPosition", POSITION).instead_of("FilterLevel")
            => entries.text(key),
        /// Its line.
        origin: Origin => line.origin(),
        /// [`position`](Self::position), if it is one that Windows knows.
        side: Option<FilterPosition> => None,
    }
}

choice! {
    /// The side of the function driver that a [`Filter`] is on.
    FilterPosition {
        /// Above it.
        Upper = "upper",
        /// Below it.
        Lower = "lower",
    }
}

impl Filter {
    pub(crate) fn typed_position(&self) -> Option<FilterPosition> {
        self.position.as_ref()?.parse().ok()
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, filters: &mut Vec<Filter>) {
    let filter = reader.with_settings(line, 2, |_, entries| Filter::read(entries, line));
    filters.push(Filter { side: filter.typed_position(), ..filter });
}
