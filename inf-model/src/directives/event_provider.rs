//! `AddEventProvider`.

use crate::base::macros::code;
use crate::base::origin::Origin;
use crate::base::security::Security;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::{Guid, Name, Range};
use crate::directives::syntax::{
    BOOLEAN, NUMBER, PATH, Slot, TEXT, entries, entry, required, section, value,
};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

pub(super) const DIRECTIVES: &[Declaration<Vec<EventProvider>>] =
    &[directive("AddEventProvider", &[Part::EVENTS])
        .fields(FIELDS)
        .unique()
        .since(17763)
        .read_by(add)];

const FIELDS: &[Slot] =
    &[required("GUID", Guid), section(&entries("an event provider", EventProvider::ENTRIES))];
const NAME: Slot = required("name", Name(255, r#"><&"|\:?*"#));
const CHANNEL_FIELDS: &[Slot] = &[
    NAME,
    required("type", Range(1, 4)),
    section(&entries("an event channel", EventChannel::ENTRIES)),
];

section_table! {
    /// An Event Tracing for Windows provider.
    EventProvider from |entries, key, reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>| {
        /// Its GUID.
        guid: Option<String> => line.required(0, "a provider GUID"),
        /// `ProviderName`.
        name: Option<String> = entry("ProviderName", &[NAME]).needed()
            => entries.require(key).and_then(|line| line.text(0)),
        /// `ResourceFile`, as written.
        resource_file: Option<String> = entry("ResourceFile", PATH).needed()
            => entries.require(key).and_then(|line| line.text(0)),
        /// `MessageFile`, as written.
        message_file: Option<String> = entry("MessageFile", PATH) => entries.text(key),
        /// `ParameterFile`, as written.
        parameter_file: Option<String> = entry("ParameterFile", PATH) => entries.text(key),
        /// Each `ImportChannel`.
        imported_channels: Vec<String> = entry("ImportChannel", &[NAME]).unique()
            => entries.take_all(key).filter_map(|line| line.text(0)).collect(),
        /// Each `AddChannel`.
        channels: Vec<EventChannel> = entry("AddChannel", CHANNEL_FIELDS).unique()
            => entries.take_all(key).map(|line| read_channel(reader, line)).collect(),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

section_table! {
    /// A channel that an [`EventProvider`] defines.
    EventChannel from |entries, key, line: Line<'_, '_>| {
        /// Its name.
        name: Option<String> => line.required(0, "a channel name"),
        /// Its type.
        channel_type: Option<ChannelType> => line.number(1).map(Into::into),
        /// `Isolation`: 1 for application, 2 for system and 3 for custom permissions.
        isolation: Option<u32> = entry("Isolation", &[value(Range(1, 3))]) => entries.number(key),
        /// `Access`: the descriptor of its log.
        access: Option<Security> = entry("Access", TEXT)
            => entries.take(key).and_then(Line::security),
        /// `Enabled`.
        enabled: Option<bool> = entry("Enabled", BOOLEAN) => entries.is_true(key),
        /// `Value`: its number within the provider.
        value: Option<u32> = entry("Value", NUMBER) => entries.number(key),
        /// `LoggingMaxSize`, in bytes.
        max_size: Option<u32> = entry("LoggingMaxSize", NUMBER) => entries.number(key),
        /// `LoggingRetention`: 1 for a circular log and 2 for a sequential one.
        retention: Option<u32> = entry("LoggingRetention", &[value(Range(1, 2))])
            => entries.number(key),
        /// `LoggingAutoBackup`.
        auto_backup: Option<bool> = entry("LoggingAutoBackup", BOOLEAN) => entries.is_true(key),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

code! {
    /// Whom an [`EventChannel`] is for.
    ChannelType {
        /// Administrators, for problems with a known remedy.
        Admin = 1 "admin",
        /// Diagnosis and tasks.
        Operational = 2 "operational",
        /// High-volume tracing.
        Analytic = 3 "analytic",
        /// Developers.
        Debug = 4 "debug",
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, providers: &mut Vec<EventProvider>) {
    let provider =
        reader.with_settings(line, 1, |reader, entries| EventProvider::read(entries, reader, line));
    providers.push(provider);
}

fn read_channel<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) -> EventChannel {
    reader.with_optional_settings(line, 2, |_, entries| EventChannel::read(entries, line))
}
