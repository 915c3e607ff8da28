//! `AddComServer`.

use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::{Guid, Keyword, OneOf};
use crate::directives::syntax::{
    NAME, PATH, RESERVED_FLAGS, Slot, TEXT, entries, entry, required, section, value,
};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Vec<ComServer>>] =
    &[directive("AddComServer", &[Part::COM]).fields(FIELDS).unique().since(26100).read_by(add)];

const FIELDS: &[Slot] =
    &[NAME, RESERVED_FLAGS, section(&entries("a COM server", ComServer::ENTRIES))];
const CLASS_FIELDS: &[Slot] =
    &[required("CLSID", Guid), RESERVED_FLAGS, section(&entries("a COM class", ComClass::ENTRIES))];
const THREADING: &[Slot] = &[value(Keyword(&["Apartment", "Free", "Both", "Neutral"]))];

section_table! {
    /// A COM server that is registered with the device.
    ComServer from |entries, key, reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>| {
        /// Its name.
        name: Option<String> => line.required(0, "a name"),
        /// The flags, which should be zero.
        flags: u32 => line.number(1).unwrap_or(0),
        /// `ServerType`. 1 is in-process.
        server_type: Option<u32> = entry("ServerType", &[value(OneOf(&[1]))]).needed()
            => entries.number(key),
        /// `ServerBinary`, as written.
        binary: Option<String> = entry("ServerBinary", PATH).needed()
            => entries.peek(key).and_then(|line| line.text(0)),
        /// The same on a default installation.
        binary_path: Option<String> => entries.path(key).1,
        /// `ServerBinaryWow64`, as written.
        wow64_binary: Option<String> = entry("ServerBinaryWow64", PATH) => entries.text(key),
        /// Each `AddComClass`.
        classes: Vec<ComClass> = entry("AddComClass", CLASS_FIELDS).needed().unique()
            => entries.take_all(key).map(|line| read_class(reader, line)).collect(),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

section_table! {
    /// A class of a [`ComServer`].
    ComClass from |entries, key, line: Line<'_, '_>| {
        /// Its CLSID.
        clsid: Option<String> => line.required(0, "a CLSID"),
        /// The flags, which should be zero.
        flags: u32 => line.number(1).unwrap_or(0),
        /// `Description`.
        description: Option<String> = entry("Description", TEXT) => entries.text(key),
        /// `ThreadingModel`.
        threading_model: Option<String> = entry("ThreadingModel", THREADING) => entries.text(key),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, servers: &mut Vec<ComServer>) {
    let server =
        reader.with_settings(line, 2, |reader, entries| ComServer::read(entries, reader, line));
    servers.push(server);
}

fn read_class<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) -> ComClass {
    reader.with_optional_settings(line, 2, |_, entries| ComClass::read(entries, line))
}
