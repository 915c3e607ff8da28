//! The rules, with a file for each topic. A topic that is too long for one file is a folder.

mod classes;
mod conflicts;
mod devices;
mod drivers;
mod entries;
mod files;
mod isolation;
mod package;
mod permissions;
mod programs;
mod registry;
mod schema;
mod services;
#[cfg(feature = "verify")]
mod signature;
mod slips;
mod structure;
mod system;
mod tampering;
mod universal;

use crate::rule::Topic;

/// The topics, in the manual's order.
pub(crate) static TOPICS: &[Topic] = &[
    permissions::TOPIC,
    services::TOPIC,
    programs::TOPIC,
    system::TOPIC,
    tampering::TOPIC,
    devices::TOPIC,
    entries::TOPIC,
    slips::TOPIC,
    universal::TOPIC,
    schema::TOPIC,
    structure::TOPIC,
    package::TOPIC,
    files::TOPIC,
    registry::TOPIC,
    drivers::TOPIC,
    conflicts::TOPIC,
    isolation::TOPIC,
    classes::TOPIC,
    #[cfg(feature = "verify")]
    signature::TOPIC,
];

/// Whether the rule reports only when the audit verifies.
#[cfg(feature = "verify")]
pub(crate) fn is_about_signature(name: &str) -> bool {
    signature::TOPIC.rules.iter().any(|rule| rule.about().code.name == name)
}

#[cfg(not(feature = "verify"))]
pub(crate) fn is_about_signature(_name: &str) -> bool {
    false
}
