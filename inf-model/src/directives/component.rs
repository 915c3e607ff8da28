//! `AddComponent`.

use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::Name;
use crate::directives::syntax::{NAME, RESERVED_FLAGS, Slot, TEXT, entries, entry, section, value};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Vec<Component>>] =
    &[directive("AddComponent", &[Part::COMPONENTS])
        .fields(FIELDS)
        .unique()
        .since(15063)
        .read_by(add)];

const FIELDS: &[Slot] =
    &[NAME, RESERVED_FLAGS, section(&entries("a component", Component::ENTRIES))];

section_table! {
    /// A software component: a child device that another INF then installs.
    Component from |entries, key, line: Line<'_, '_>| {
        /// Its name.
        name: Option<String> => line.required(0, "a name"),
        /// The flags, which should be zero.
        flags: u32 => line.number(1).unwrap_or(0),
        /// `ComponentIDs`. Windows puts `SWC\` before each to make the hardware IDs.
        component_ids: Vec<String>
            = entry("ComponentIDs", &[value(Name(195, r"\,"))]).list().needed()
            => entries.require(key).map(|line| line.texts_from(0)).unwrap_or_default(),
        /// `Description`.
        description: Option<String> = entry("Description", TEXT) => entries.text(key),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, components: &mut Vec<Component>) {
    components.push(reader.with_settings(line, 2, |_, entries| Component::read(entries, line)));
}
