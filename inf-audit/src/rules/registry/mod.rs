//! Registry lines that do not do what they seem to.

mod bad_registry_flags;
mod filter_in_software_key;
mod fixed_windows_path;
mod loose_registry_data;
mod numbered_control_set;
mod security_on_own_key;
mod wrong_value_type;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Registry values",
    rules: &[
        &bad_registry_flags::BadRegistryFlags,
        &filter_in_software_key::FilterInSoftwareKey,
        &fixed_windows_path::FixedWindowsPath,
        &loose_registry_data::LooseRegistryData,
        &numbered_control_set::NumberedControlSet,
        &security_on_own_key::SecurityOnOwnKey,
        &wrong_value_type::WrongValueType,
    ],
};
