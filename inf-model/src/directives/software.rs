//! `AddSoftware`.

use crate::base::macros::code;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::{Flags, PackagePath, Range, StartsWith, Version};
use crate::directives::syntax::{NAME, Slot, TEXT, entries, entry, optional, section, value};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Vec<Software>>] =
    &[directive("AddSoftware", &[Part::SOFTWARE])
        .fields(FIELDS)
        .unique()
        .since(15063)
        .read_by(add)];

const FIELDS: &[Slot] =
    &[NAME, optional("flags", Flags(1)), section(&entries("software", Software::ENTRIES))];
const STORE_APP: &[Slot] = &[value(StartsWith("pfn://"))];

section_table! {
    /// A program that Windows installs after the device.
    Software from |entries, key, line: Line<'_, '_>| {
        /// The name that Windows tracks it by.
        name: Option<String> => line.required(0, "a name"),
        /// The flags. 1 installs it for each device instead of once.
        flags: u32 => line.number(1).unwrap_or(0),
        /// `SoftwareType`.
        software_type: Option<SoftwareType> = entry("SoftwareType", &[value(Range(1, 2))]).needed()
            => entries.require(key).and_then(|line| line.number(0)).map(Into::into),
        /// `SoftwareBinary`, as written.
        binary: Option<String>
            = entry("SoftwareBinary", &[value(PackagePath)]).needed_if("SoftwareType", 1)
            => entries.peek(key).and_then(|line| line.text(0)),
        /// The same on a default installation. A relative one is in the package's store folder.
        binary_path: Option<String> => entries.take(key).and_then(|line| line.path_in_package(0).1),
        /// `SoftwareArguments`.
        arguments: Vec<String> = entry("SoftwareArguments", TEXT).list() => entries.list(key),
        /// `SoftwareVersion`.
        version: Option<String>
            = entry("SoftwareVersion", &[value(Version)]).needed_if("SoftwareType", 1)
            => entries.text(key),
        /// `SoftwareID`: a Store app, as `pfn://...`.
        id: Option<String>
            = entry("SoftwareID", STORE_APP).needed_if("SoftwareType", 2).since(16299)
            => entries.text(key),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

code! {
    /// How [`Software`] is delivered.
    SoftwareType {
        /// An MSI or EXE in the package.
        Binary = 1 "binary",
        /// A link to the Microsoft Store.
        Store = 2 "store",
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, programs: &mut Vec<Software>) {
    programs.push(reader.with_settings(line, 2, |_, entries| Software::read(entries, line)));
}
