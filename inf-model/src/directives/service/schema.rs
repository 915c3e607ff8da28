//! How `AddService` and its sections are written.

use crate::directives::service::recovery::{FailureActions, Trigger};
use crate::directives::syntax::Kind::{Flags, Keyword, Name, OneOf, Range, Text};
use crate::directives::syntax::{
    NUMBER, PATH, Slot, Syntax, TEXT, entries, entry, optional, section, value,
};

const NAME: Slot = optional("name", Name(256, r"/\"));
const FLAGS: Slot = optional("flags", Flags(0x7_ffff));
const LOG: Slot = optional("event log", Keyword(&["System", "Security", "Application"]));
const SOURCE: Slot = optional("event source", Text);

pub(super) const ADD_SERVICE: &[Slot] = &[
    NAME,
    FLAGS,
    section(&entries("service settings", SERVICE)),
    section(&entries("event log settings", &[])),
    LOG,
    SOURCE,
];
pub(super) const DEL_SERVICE: &[Slot] = &[NAME, FLAGS, LOG, SOURCE];

const TYPES: &[u32] = &[0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x50, 0x60, 0x110, 0x120];

const SERVICE: &[Syntax] = &[
    entry("ServiceType", &[value(OneOf(TYPES))]).needed(),
    entry("StartType", &[value(Range(0, 4))]).needed(),
    entry("ErrorControl", &[value(Range(0, 3))]).needed(),
    entry("ServiceBinary", PATH).needed(),
    entry("DisplayName", &[value(Name(256, ""))]),
    entry("Description", TEXT),
    entry("StartName", TEXT),
    entry("LoadOrderGroup", TEXT),
    entry("Dependencies", TEXT).list(),
    entry("Security", TEXT),
    entry("RequiredPrivileges", TEXT).list(),
    entry("ServiceSidType", &[value(OneOf(&[0, 1, 3]))]).since(19041),
    entry("DelayedAutoStart", NUMBER).since(19041),
    entry("AddTrigger", &[section(&entries("a trigger", Trigger::ENTRIES))]).list().since(19041),
    entry("FailureActions", &[section(&entries("failure actions", FailureActions::ENTRIES))])
        .since(22621),
    entry("BootFlags", &[value(Flags(0xff))]).since(25398),
];
