//! `AddAutoLogger` and `UpdateAutoLogger`.

use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, directive};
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
    directive("UpdateAutoLogger", &[Part::EVENTS]).fields(UPDATE).since(22000).read_by(add),
];

const ADD: &[Slot] = &[NAME, required("GUID", Guid), section(&entries("a trace session", SESSION))];
const UPDATE: &[Slot] = &[NAME, section(&entries("more trace providers", &[ADD_PROVIDER]))];

const SESSION: &[Syntax] = &[
    entry("Start", BOOLEAN).needed(),
    entry("BufferSize", NUMBER),
    entry("ClockType", &[value(Range(1, 3))]),
    entry("DisableRealtimePersistence", BOOLEAN),
    entry("FileName", &[value(StartsWith("%DriverData%"))]),
    entry("FileMax", &[value(Range(0, 16))]),
    entry("FlushTimer", NUMBER),
    entry("LogFileMode", NUMBER),
    entry("MaxFileSize", NUMBER),
    entry("MaximumBuffers", NUMBER),
    entry("MinimumBuffers", NUMBER),
    ADD_PROVIDER,
];

const ADD_PROVIDER: Syntax = entry("AddAutoLoggerProvider", PROVIDER_FIELDS).unique();
const PROVIDER_FIELDS: &[Slot] =
    &[required("GUID", Guid), section(&entries("a trace provider", PROVIDER))];
const PROVIDER: &[Syntax] = &[
    entry("Enabled", BOOLEAN),
    entry("EnableFlags", NUMBER),
    entry("EnableLevel", NUMBER),
    entry("EnableProperty", NUMBER),
    entry("MatchAnyKeyword", TEXT),
    entry("MatchAllKeyword", TEXT),
];

/// A trace session that starts early in each boot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct AutoLogger {
    /// Whether the session is new. An update only adds providers.
    pub action: AutoLoggerAction,
    /// The session's name.
    pub name: Option<String>,
    /// The session's GUID.
    pub guid: Option<String>,
    /// `Start`: whether it runs from the next restart on.
    pub start: Option<bool>,
    /// `BufferSize`, in kilobytes.
    pub buffer_size: Option<u32>,
    /// `ClockType`: 1 for the performance counter, 2 for system time and 3 for processor cycles.
    pub clock_type: Option<u32>,
    /// `DisableRealtimePersistence`.
    pub disable_realtime_persistence: Option<bool>,
    /// `FileName`: the log file, as written.
    pub file_name: Option<String>,
    /// `FileMax`: how many log files are kept.
    pub file_max: Option<u32>,
    /// `FlushTimer`, in seconds.
    pub flush_timer: Option<u32>,
    /// `LogFileMode`: `EVENT_TRACE_*_MODE` bits.
    pub log_file_mode: Option<u32>,
    /// `MaxFileSize`, in megabytes.
    pub max_file_size: Option<u32>,
    /// `MaximumBuffers`.
    pub maximum_buffers: Option<u32>,
    /// `MinimumBuffers`.
    pub minimum_buffers: Option<u32>,
    /// Each `AddAutoLoggerProvider`.
    pub providers: Vec<AutoLoggerProvider>,
    /// Its line.
    pub origin: Origin,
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

/// A provider whose events an [`AutoLogger`] records.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct AutoLoggerProvider {
    /// Its GUID.
    pub guid: Option<String>,
    /// `Enabled`.
    pub enabled: Option<bool>,
    /// `EnableFlags`.
    pub enable_flags: Option<u32>,
    /// `EnableLevel`.
    pub enable_level: Option<u32>,
    /// `EnableProperty`: `EVENT_ENABLE_PROPERTY_*` bits.
    pub enable_property: Option<u32>,
    /// `MatchAnyKeyword`.
    pub match_any_keyword: Option<u64>,
    /// `MatchAllKeyword`.
    pub match_all_keyword: Option<u64>,
    /// Its line.
    pub origin: Origin,
}

fn add<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>, loggers: &mut Vec<AutoLogger>) {
    let is_new = line.name().eq_ignore_ascii_case("AddAutoLogger");
    loggers.push(reader.with_settings(line, if is_new { 2 } else { 1 }, |reader, section| {
        // An update can only add providers, so any settings in its section are left unread.
        let entries = if is_new { &mut *section } else { &mut Settings::default() };
        AutoLogger {
            action: if is_new { AutoLoggerAction::Add } else { AutoLoggerAction::Update },
            guid: is_new.then(|| line.required(1, "a session GUID")).flatten(),
            start: entries.require("Start").and_then(|line| line.is_true(0)),
            buffer_size: entries.number("BufferSize"),
            clock_type: entries.number("ClockType"),
            disable_realtime_persistence: entries.is_true("DisableRealtimePersistence"),
            file_name: entries.text("FileName"),
            file_max: entries.number("FileMax"),
            flush_timer: entries.number("FlushTimer"),
            log_file_mode: entries.number("LogFileMode"),
            max_file_size: entries.number("MaxFileSize"),
            maximum_buffers: entries.number("MaximumBuffers"),
            minimum_buffers: entries.number("MinimumBuffers"),
            name: line.required(0, "a session name"),
            providers: (section.take_all("AddAutoLoggerProvider"))
                .map(|line| read_provider(reader, line))
                .collect(),
            origin: line.origin(),
        }
    }));
}

fn read_provider<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) -> AutoLoggerProvider {
    let keyword = |line: Line<'_, '_>| line.number_up_to(0, u64::MAX);
    reader.with_settings(line, 1, |_, entries| AutoLoggerProvider {
        guid: line.required(0, "a provider GUID"),
        enabled: entries.is_true("Enabled"),
        enable_flags: entries.number("EnableFlags"),
        enable_level: entries.number("EnableLevel"),
        enable_property: entries.number("EnableProperty"),
        match_any_keyword: entries.take("MatchAnyKeyword").and_then(keyword),
        match_all_keyword: entries.take("MatchAllKeyword").and_then(keyword),
        origin: line.origin(),
    })
}
