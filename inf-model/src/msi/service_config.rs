//! `MsiServiceConfig` and `MsiServiceConfigFailureActions`.

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::number;
use crate::base::origin::Origin;
use crate::directives::service::codes::ServiceSidType;
use crate::directives::service::definition::Service;
use crate::directives::service::recovery::{FailureAction, FailureActions};
use crate::msi::reader::MsiReader;
use crate::msi::tables::Row;
use crate::read::notes::RawEntry;

/// The index of each service in the install, by its name.
type ServicesByName = HashMap<Caseless<String>, Vec<usize>>;

const ON_INSTALL: u32 = 1;
const DELAYED_AUTO_START: u32 = 3;
const FAILURE_ACTIONS_FLAG: u32 = 4;
const SID_TYPE: u32 = 5;
const REQUIRED_PRIVILEGES: u32 = 6;

/// One row's change to a service.
enum Change {
    Delayed(bool),
    NonCrashFailures(bool),
    SidType(ServiceSidType),
    Privileges(Vec<String>),
    Actions(FailureActions),
}

type Read = fn(&mut MsiReader<'_>, Row<'_>) -> Option<Change>;

/// Each table, its reader, and the columns that a raw entry keeps. Actions come before their flag.
const TABLES: [(&str, Read, &[&str]); 2] = [
    (
        "MsiServiceConfigFailureActions",
        read_actions,
        &["Name", "Event", "ResetPeriod", "RebootMessage", "Command", "Actions", "DelayActions"],
    ),
    ("MsiServiceConfig", read_setting, &["Name", "Event", "ConfigType", "Argument"]),
];

/// A row is kept raw if it is for a service from elsewhere, does not apply on install, or sets
/// something that has no field.
pub(super) fn read_configuration(reader: &mut MsiReader<'_>, by_name: &ServicesByName) {
    for (table, read, columns) in TABLES {
        for row in reader.rows(table) {
            let services = reader.text(row, "Name").and_then(|name| by_name.get(&Caseless(name)));
            let on_install = row.number("Event").is_some_and(|event| event & ON_INSTALL != 0);
            let Some((services, change)) = services.filter(|_| on_install).zip(read(reader, row))
            else {
                let cell = |column: &&str| {
                    reader.formatter.mask(row.get(column).unwrap_or_default().to_owned())
                };
                let fields = columns.iter().map(cell).collect();
                reader.install.raw.push(RawEntry {
                    key: Some(table.to_owned()),
                    fields,
                    origin: row.origin(),
                });
                continue;
            };
            let (report, size) = (reader.formatter.report, change.size());
            for &index in services.iter().take_while(|_| report.charge_bytes(size)) {
                change.apply(&mut reader.install.services[index], row.origin());
            }
        }
    }
}

fn read_setting(reader: &mut MsiReader<'_>, row: Row<'_>) -> Option<Change> {
    let argument = reader.text(row, "Argument");
    let number = argument.as_deref().and_then(number::exact);
    Some(match row.number("ConfigType")? {
        DELAYED_AUTO_START => Change::Delayed(number? != 0),
        FAILURE_ACTIONS_FLAG => Change::NonCrashFailures(number? != 0),
        SID_TYPE => Change::SidType(number?.into()),
        REQUIRED_PRIVILEGES => Change::Privileges(reader.items(argument)),
        _ => return None,
    })
}

fn read_actions(reader: &mut MsiReader<'_>, row: Row<'_>) -> Option<Change> {
    let [actions, delays] = ["Actions", "DelayActions"].map(|column| {
        let list = reader.text(row, column);
        reader.items(list)
    });
    let action = |(index, text): (usize, &String)| FailureAction {
        action: number::exact(text).map(Into::into),
        delay: delays.get(index).and_then(|text| number::exact(text)),
    };
    // `[~]` erases the text that the service has.
    let [command, reboot_message] = ["Command", "RebootMessage"]
        .map(|column| Some(reader.free_text(row, column)?.trim_end_matches('\0').to_owned()));
    Some(Change::Actions(FailureActions {
        reset_period: row.number("ResetPeriod"),
        actions: actions.iter().enumerate().map(action).collect(),
        command,
        reboot_message,
        ..no_actions(row.origin())
    }))
}

fn no_actions(origin: Origin) -> FailureActions {
    let (reset_period, non_crash_failures, actions, command, reboot_message) = Default::default();
    FailureActions { reset_period, non_crash_failures, actions, origin, command, reboot_message }
}

impl Change {
    /// About the bytes that one more copy of it takes.
    fn size(&self) -> usize {
        let of_text = |text: &String| size_of::<String>() + text.len();
        size_of::<Self>()
            + match self {
                Self::Privileges(names) => names.iter().map(of_text).sum(),
                Self::Actions(it) => {
                    size_of_val(&it.actions[..])
                        + it.command.iter().chain(&it.reboot_message).map(of_text).sum::<usize>()
                }
                _ => 0,
            }
    }

    fn apply(&self, service: &mut Service, origin: Origin) {
        let entry = match self {
            Self::Delayed(is_on) => {
                service.delayed_auto_start = Some(*is_on);
                "DelayedAutoStart"
            }
            Self::NonCrashFailures(is_on) => {
                let actions =
                    service.failure_actions.get_or_insert_with(|| no_actions(origin.clone()));
                actions.non_crash_failures = Some(*is_on);
                "NonCrashFailures"
            }
            Self::SidType(sid_type) => {
                service.sid_type = Some(*sid_type);
                "ServiceSidType"
            }
            Self::Privileges(names) => {
                service.required_privileges.clone_from(names);
                "RequiredPrivileges"
            }
            Self::Actions(actions) => {
                service.failure_actions = Some(actions.clone());
                "FailureActions"
            }
        };
        service.entry_origins.0.retain(|(earlier, _)| *earlier != entry);
        service.entry_origins.0.push((entry, origin));
    }
}
