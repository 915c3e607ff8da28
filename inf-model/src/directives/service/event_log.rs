//! The event source of an `AddService` line.

use crate::base::list::List;
use crate::base::macros::{choice, flags};
use crate::base::origin::Origin;
use crate::directives::nesting::Dispatch;
use crate::directives::registry::change::own_value;
use crate::directives::registry::op::RegOp;
use crate::read::block::Line;
use crate::read::hkr::{Hkr, RelativeTo, SERVICES_KEY};
use crate::read::part::Part;
use crate::read::reader::Reader;

/// The event source that a service logs under.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct EventLog {
    /// The log: `System` unless the line names another.
    pub log_type: String,
    /// The source: the service's name unless the line gives another.
    pub name: String,
    /// The paths in `EventMessageFile`, as written.
    pub message_files: Vec<String>,
    /// `TypesSupported`.
    pub types_supported: Option<EventTypes>,
    /// `AddReg`, `DelReg` and `BitReg`, with HKR as the source's key.
    pub registry: List<RegOp>,
    /// The section's header, or the `AddService` line if the section is missing.
    pub origin: Origin,
    /// [`log_type`](Self::log_type), unless it is a log of the package's own.
    pub log_kind: Option<LogType>,
}

choice! {
    /// One of the event logs that every Windows has.
    LogType {
        /// The log for drivers and Windows itself.
        System = "system",
        /// The log for audits.
        Security = "security",
        /// The log for programs.
        Application = "application",
    }
}

flags! {
    /// `EVENTLOG_*`: the kinds of event that a source writes.
    EventTypes {
        /// Errors.
        ERROR_TYPE = 0x1,
        /// Warnings.
        WARNING_TYPE = 0x2,
        /// Information.
        INFORMATION_TYPE = 0x4,
        /// Audited successes.
        AUDIT_SUCCESS = 0x8,
        /// Audited failures.
        AUDIT_FAILURE = 0x10,
    }
}

pub(super) fn log_type(line: Line<'_, '_>, index: usize) -> String {
    let written = line.value(index);
    let known = ["System", "Security", "Application"]
        .into_iter()
        .find(|log| written.is_empty() || log.eq_ignore_ascii_case(&written));
    known.unwrap_or(&written).to_owned()
}

pub(super) fn read_event_log<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
    service: &str,
    install: &mut dyn Dispatch,
) -> Option<EventLog> {
    line.text(3)?;
    let (log_type, name) = (log_type(line, 4), line.text(5).unwrap_or_else(|| service.to_owned()));
    let hkr =
        Hkr::new(RelativeTo::EventLog, Some(format!(r"{SERVICES_KEY}\EventLog\{log_type}\{name}")));
    let (registry, origin) = match reader.open(line, 3) {
        Some(block) => (
            install.read_nested(reader, block.settings(), Part::ServiceInstall, hkr).registry,
            block.origin(),
        ),
        None => (List::default(), line.origin()),
    };
    let message_file = own_value(&registry, "EventMessageFile");
    let paths =
        message_file.iter().flat_map(|value| value.strings()).flat_map(|paths| paths.split(';'));
    let message_files: Vec<_> =
        paths.map(str::trim).filter(|path| !path.is_empty()).map(str::to_owned).collect();
    let sizes = message_files.iter().map(|path| size_of::<String>() + path.len());
    reader.session.report.charge_bytes(sizes.sum());
    let types = own_value(&registry, "TypesSupported").and_then(|value| value.as_u32());
    Some(EventLog {
        log_kind: log_type.parse().ok(),
        log_type,
        name,
        message_files,
        types_supported: types.map(EventTypes::from_bits_retain),
        registry,
        origin,
    })
}
