//! What lets a package be changed, or do other than a reviewer reads.

mod locale_changes_path;
mod missing_pnp_lockdown;
mod repeated_section;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Tampering",
    rules: &[
        &missing_pnp_lockdown::MissingPnpLockdown,
        &repeated_section::RepeatedSection,
        &locale_changes_path::LocaleChangesPath,
    ],
};
