//! `AddAutoLogger` and `UpdateAutoLogger`.

use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive, section_table};
use crate::directives::syntax::Kind::{Guid, Range, StartsWith};
use crate::directives::syntax::{
    BOOLEAN, NAME, NUMBER, Slot, Syntax, TEXT, entries, entry, required, section, value,
};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;
use crate::read::settings::Settings;

pub(super) const DIRECTIVES: &[Declaration<Vec<AutoLogger>>] = &[
    directive("AddAutoLogger", &[Part::EVENTS]).fields(ADD).unique().since(22000).read_by(add),
    directive("UpdateAutoLogger", &[Part::EVENTS]).fields(UPDATE).since(22000).read_by(update),
];

const ADD: &[Slot] =
    &[NAME, required("GUID", Guid), section(&entries("a trace session", AutoLogger::ENTRIES))];
const UPDATE: &[Slot] = &[NAME, section(&entries("more trace providers", &[ADD_PROVIDER]))];

const ADD_PROVIDER: Syntax = entry("AddAutoLoggerProvider", PROVIDER_FIELDS).unique();
const PROVIDER_FIELDS: &[Slot] =
    &[required("GUID", Guid), section(&entries("a trace provider", AutoLoggerProvider::ENTRIES))];

section_table! {
    /// A trace session that starts early in each boot.
    AutoLogger from |entries, key, reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, is_new: bool| {
        /// Whether the session is new. An update only adds providers.
        action: AutoLoggerAction
            => if is_new { AutoLoggerAction::Add } else { AutoLoggerAction::Update },
        /// The session's name.
        name: Option<String> => line.required(0, "a session name"),
        /// The session's GUID.
        guid: Option<String> => is_new.then(|| line.required(1, "a session GUID")).flatten(),
        /// `Start`: whether it runs from the next restart on.
        start: Option<bool> = entry("Start", BOOLEAN).needed()
            => entries.require(key).and_then(|line| line.is_true(0)),
        /// `BufferSize`, in kilobytes.
        buffer_size: Option<u32> = entry("BufferSize", NUMBER) => entries.number(key),
        /// `ClockType`: 1 for the performance counter, 2 for system time and 3 for processor cycles.
        clock_type: Option<u32> = entry("ClockType", &[value(Range(1, 3))]) => entries.number(key),
        /// `DisableRealtimePersistence`.
        disable_realtime_persistence: Option<bool> = entry("DisableRealtimePersistence", BOOLEAN)
            => entries.is_true(key),
        /// `FileName`: the log file, as written.
        file_name: Option<String> = entry("FileName", &[value(StartsWith("%DriverData%"))])
            => entries.text(key),
        /// `FileMax`: how many log files are kept.
        file_max: Option<u32> = entry("FileMax", &[value(Range(0, 16))]) => entries.number(key),
        /// `FlushTimer`, in seconds.
        flush_timer: Option<u32> = entry("FlushTimer", NUMBER) => entries.number(key),
        /// `LogFileMode`: `EVENT_TRACE_*_MODE` bits.
        log_file_mode: Option<u32> = entry("LogFileMode", NUMBER) => entries.number(key),
        /// `MaxFileSize`, in megabytes.
        max_file_size: Option<u32> = entry("MaxFileSize", NUMBER) => entries.number(key),
        /// `MaximumBuffers`.
        maximum_buffers: Option<u32> = entry("MaximumBuffers", NUMBER) => entries.number(key),
        /// `MinimumBuffers`.
        minimum_buffers: Option<u32> = entry("MinimumBuffers", NUMBER) => entries.number(key),
        /// Each `AddAutoLoggerProvider`.
        providers: Vec<AutoLoggerProvider> = ADD_PROVIDER
            => entries.take_all(key).map(|line| read_provider(reader, line)).collect(),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

choice! {
    /// What is done to an [`AutoLogger`].
    AutoLoggerAction {
        /// `AddAutoLogger`.
        Add = "add",
        /// `UpdateAutoLogger`.
        Update = "update",
    }
}

section_table! {
    /// A provider whose events an [`AutoLogger`] records.
    AutoLoggerProvider from |entries, key, line: Line<'_, '_>| {
        /// Its GUID.
        guid: Option<String> => line.required(0, "a provider GUID"),
        /// `Enabled`.
        enabled: Option<bool> = entry("Enabled", BOOLEAN) => entries.is_true(key),
        /// `EnableFlags`.
        enable_flags: Option<u32> = entry("EnableFlags", NUMBER) => entries.number(key),
        /// `EnableLevel`.
        enable_level: Option<u32> = entry("EnableLevel", NUMBER) => entries.number(key),
        /// `EnableProperty`: `EVENT_ENABLE_PROPERTY_*` bits.
        enable_property: Option<u32> = entry("EnableProperty", NUMBER) => entries.number(key),
        /// `MatchAnyKeyword`.
        match_any_keyword: Option<u64> = entry("MatchAnyKeyword", TEXT)
            => entries.take(key).and_then(|line| line.number_up_to(0, u64::MAX)),
        /// `MatchAllKeyword`.
        match_all_keyword: Option<u64> = entry("MatchAllKeyword", TEXT)
            => entries.take(key).and_then(|line| line.number_up_to(0, u64::MAX)),
        /// Its line.
        origin: Origin => line.origin(),
    }
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, loggers: &mut Vec<AutoLogger>) {
    let logger = reader
        .with_settings(line, 2, |reader, entries| AutoLogger::read(entries, reader, line, true));
    loggers.push(logger);
}

/// An update can only add providers, so any settings in its section are left unread.
fn update<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, loggers: &mut Vec<AutoLogger>) {
    loggers.push(reader.with_settings(line, 1, |reader, entries| AutoLogger {
        providers:
            entries.take_all(ADD_PROVIDER.name).map(|it| read_provider(reader, it)).collect(),
        ..AutoLogger::read(&mut Settings::default(), reader, line, false)
    }));
}

fn read_provider<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) -> AutoLoggerProvider {
    reader.with_settings(line, 1, |_, entries| AutoLoggerProvider::read(entries, line))
}
