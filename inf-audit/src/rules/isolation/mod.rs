//! What a driver may not touch outside its own keys and folder.

mod file_outside_store;
mod filter_by_registry;
mod global_registry_write;
mod old_umdf;
mod service_root_write;
mod unisolated_registration;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Driver isolation",
    rules: &[
        &file_outside_store::FileOutsideStore,
        &filter_by_registry::FilterByRegistry,
        &global_registry_write::GlobalRegistryWrite,
        &old_umdf::OldUmdf,
        &service_root_write::ServiceRootWrite,
        &unisolated_registration::UnisolatedRegistration,
    ],
};
