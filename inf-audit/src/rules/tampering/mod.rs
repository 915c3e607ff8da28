//! What lets a package be changed, or do other than a reviewer reads.

mod locale_changes_path;
mod protection;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Tampering",
    rules: &[
        &protection::MissingPnpLockdown,
        &protection::RepeatedSection,
        &locale_changes_path::LocaleChangesPath,
    ],
};
