//! Registry changes that reach beyond the package.

mod foreign_service_key;
mod sensitive_registry_key;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "System settings",
    rules: &[
        &sensitive_registry_key::SensitiveRegistryKey,
        &foreign_service_key::ForeignServiceKey,
    ],
};
