//! `MsiServiceConfig` and `MsiServiceConfigFailureActions`.

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::number;
use crate::base::origin::Origin;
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
struct Change {
    /// The INF entry that it stands for.
    entry: &'static str,
    /// About the bytes that one more copy of its lists and texts takes.
    size: usize,
    apply: Box<dyn Fn(&mut Service)>,
}

fn change(entry: &'static str, size: usize, apply: impl Fn(&mut Service) + 'static) -> Change {
    Change { entry, size: size_of::<FailureActions>() + size, apply: Box::new(apply) }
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
            let report = reader.formatter.report;
            for &index in services.iter().take_while(|_| report.charge_bytes(change.size)) {
                let service = &mut reader.install.services[index];
                (change.apply)(service);
                service.entry_origins.0.retain(|(earlier, _)| *earlier != change.entry);
                service.entry_origins.0.push((change.entry, row.origin()));
            }
        }
    }
}

fn read_setting(reader: &mut MsiReader<'_>, row: Row<'_>) -> Option<Change> {
    let argument = reader.text(row, "Argument");
    let kind = row.number("ConfigType")?;
    if kind == REQUIRED_PRIVILEGES {
        let names = reader.items(argument);
        let size = size_of_texts(&names);
        let set = move |it: &mut Service| it.required_privileges.clone_from(&names);
        return Some(change("RequiredPrivileges", size, set));
    }
    let (number, origin) = (number::exact(&argument?)?, row.origin());
    let is_on = Some(number != 0);
    Some(match kind {
        DELAYED_AUTO_START => {
            change("DelayedAutoStart", 0, move |it| it.delayed_auto_start = is_on)
        }
        FAILURE_ACTIONS_FLAG => change("NonCrashFailures", 0, move |it| {
            let actions = it.failure_actions.get_or_insert_with(|| no_actions(origin.clone()));
            actions.non_crash_failures = is_on;
        }),
        SID_TYPE => change("ServiceSidType", 0, move |it| it.sid_type = Some(number.into())),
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
    let size = actions.len() * size_of::<FailureAction>()
        + size_of_texts(command.iter().chain(&reboot_message));
    let new = FailureActions {
        reset_period: row.number("ResetPeriod"),
        actions: actions.iter().enumerate().map(action).collect(),
        command,
        reboot_message,
        ..no_actions(row.origin())
    };
    Some(change("FailureActions", size, move |it| it.failure_actions = Some(new.clone())))
}

fn no_actions(origin: Origin) -> FailureActions {
    let (reset_period, non_crash_failures, actions, command, reboot_message) = Default::default();
    FailureActions { reset_period, non_crash_failures, actions, origin, command, reboot_message }
}

fn size_of_texts<'t>(texts: impl IntoIterator<Item = &'t String>) -> usize {
    texts.into_iter().map(|text| size_of::<String>() + text.len()).sum()
}
