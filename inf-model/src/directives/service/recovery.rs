//! `AddTrigger` and `FailureActions`: what starts a service, and what happens when it fails.

use std::hash::Hash;

use crate::base::macros::code;
use crate::base::origin::Origin;
use crate::directives::declaration::section_table;
use crate::directives::syntax::Kind::{Guid, Number, Range, Text};
use crate::directives::syntax::{BOOLEAN, NUMBER, Slot, entry, required, value};
use crate::read::block::{Block, Line};
use crate::read::reader::Reader;

const DATA_ITEM: &[Slot] = &[required("data type", Number), required("data", Text)];
const ACTION: &[Slot] = &[required("action", Range(0, 3)), required("delay", Number)];

section_table! {
    /// An event that starts or stops a service.
    Trigger from |entries, key, block: &Block<'_>| {
        /// `TriggerType`: a `SERVICE_TRIGGER_TYPE_*` number. 1 is the arrival of a device interface.
        trigger_type: Option<u32> = entry("TriggerType", NUMBER).needed()
            => entries.require(key).and_then(|line| line.number(0)),
        /// `Action`.
        action: Option<TriggerAction> = entry("Action", &[value(Range(1, 2))]).needed()
            => entries.require(key).and_then(|line| line.number(0)).map(Into::into),
        /// `SubType`: a GUID, such as the interface class.
        subtype: Option<String> = entry("SubType", &[value(Guid)]).needed()
            => entries.require(key).and_then(|line| line.text(0)),
        /// Each `DataItem`.
        data_items: Vec<TriggerData> = entry("DataItem", DATA_ITEM).list()
            => entries.take_all(key).map(read_data).collect(),
        /// The section's header.
        origin: Origin => block.origin(),
        /// [`trigger_type`](Self::trigger_type) by name.
        trigger_kind: Option<TriggerType> => None,
    }
}

code! {
    /// `SERVICE_TRIGGER_TYPE_*`: the kind of event that a [`Trigger`] waits for.
    TriggerType {
        /// A device interface arrives. It is the only kind that is documented for an INF.
        DeviceInterfaceArrival = 1 "device_interface_arrival",
        /// The first IP address comes, or the last one goes.
        IpAddressAvailability = 2 "ip_address_availability",
        /// The machine joins or leaves a domain.
        DomainJoin = 3 "domain_join",
        /// A firewall port is opened or closed.
        FirewallPortEvent = 4 "firewall_port_event",
        /// A group policy changes.
        GroupPolicy = 5 "group_policy",
        /// A request arrives at a named pipe or an RPC interface.
        NetworkEndpoint = 6 "network_endpoint",
        /// A state of the system changes.
        CustomSystemStateChange = 7 "custom_system_state_change",
        /// An ETW provider writes an event.
        Custom = 20 "custom",
        /// Several triggers fire together.
        Aggregate = 30 "aggregate",
    }
}

code! {
    /// `SERVICE_TRIGGER_DATA_TYPE_*`: what a [`TriggerData`] holds.
    TriggerDataType {
        /// Bytes.
        Binary = 1 "binary",
        /// Text. It is the only kind that is documented for an INF.
        String = 2 "string",
        /// The level of an ETW event.
        Level = 3 "level",
        /// ETW keywords, of which an event must have one.
        KeywordAny = 4 "keyword_any",
        /// ETW keywords, of which an event must have all.
        KeywordAll = 5 "keyword_all",
    }
}

code! {
    /// What a [`Trigger`] does to its service.
    TriggerAction {
        /// Starts it.
        Start = 1 "start",
        /// Stops it.
        Stop = 2 "stop",
    }
}

/// Data that narrows a [`Trigger`], such as a hardware ID.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TriggerData {
    /// A `SERVICE_TRIGGER_DATA_TYPE_*` number. 2 is a string.
    pub data_type: Option<u32>,
    /// The fields after the type.
    pub data: Vec<String>,
    /// [`data_type`](Self::data_type) by name.
    pub data_kind: Option<TriggerDataType>,
}

section_table! {
    /// What the service control manager does when a service fails.
    FailureActions from |entries, key, block: &Block<'_>| {
        /// `ResetPeriod`: the seconds without failure after which the count starts again.
        reset_period: Option<u32> = entry("ResetPeriod", NUMBER) => entries.number(key),
        /// `NonCrashFailures`: whether stopping with an error counts too.
        non_crash_failures: Option<bool> = entry("NonCrashFailures", BOOLEAN)
            => entries.is_true(key),
        /// The action for the first failure, the second, and so on.
        actions: Vec<FailureAction> = entry("Action", ACTION).needed()
            => entries.take_all(key).map(read_action).collect(),
        /// The section's header, or the MSI row.
        origin: Origin => block.origin(),
        /// MSI: the command line of a `run_command` action.
        command: Option<String> => None,
        /// MSI: what users are told before a `reboot` action.
        reboot_message: Option<String> => None,
    }
}

/// One step of [`FailureActions`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FailureAction {
    /// What is done.
    pub action: Option<FailureActionType>,
    /// The milliseconds to wait first.
    pub delay: Option<u32>,
}

code! {
    /// `SC_ACTION_*`.
    FailureActionType {
        /// Nothing.
        None = 0 "none",
        /// Restart the service.
        Restart = 1 "restart",
        /// Restart the machine.
        Reboot = 2 "reboot",
        /// Run a command.
        RunCommand = 3 "run_command",
    }
}

impl Trigger {
    pub(super) fn identity(&self) -> impl Eq + Hash + use<'_> {
        (self.trigger_type, self.action, &self.subtype, &self.data_items)
    }
}

impl FailureActions {
    pub(super) fn identity(&self) -> impl Eq + Hash + use<'_> {
        (self.reset_period, self.non_crash_failures, &self.actions, &self.command)
    }
}

pub(super) fn read_triggers<'a>(reader: &mut Reader<'_, 'a>, line: Line<'_, 'a>) -> Vec<Trigger> {
    let mut triggers = Vec::new();
    for block in reader.open_all(line) {
        let mut entries = block.settings();
        let trigger = Trigger::read(&mut entries, &block);
        triggers.push(Trigger { trigger_kind: trigger.trigger_type.map(Into::into), ..trigger });
        reader.keep_rest(entries);
    }
    triggers
}

pub(super) fn read_failure_actions<'a>(
    reader: &mut Reader<'_, 'a>,
    line: Line<'_, 'a>,
) -> Option<FailureActions> {
    let block = reader.open_required(line, 0)?;
    let mut entries = block.settings();
    let actions = FailureActions::read(&mut entries, &block);
    reader.keep_rest(entries);
    Some(actions)
}

fn read_data(line: Line<'_, '_>) -> TriggerData {
    let data_type = line.number(0);
    TriggerData { data_type, data: line.texts_from(1), data_kind: data_type.map(Into::into) }
}

fn read_action(line: Line<'_, '_>) -> FailureAction {
    FailureAction { action: line.number(0).map(Into::into), delay: line.number(1) }
}
