//! Installs of one package that undo each other.

mod conflicting_files;
mod conflicting_services;
mod conflicting_values;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Installs that disagree",
    rules: &[
        &conflicting_files::ConflictingFiles,
        &conflicting_services::ConflictingServices,
        &conflicting_values::ConflictingValues,
    ],
};
