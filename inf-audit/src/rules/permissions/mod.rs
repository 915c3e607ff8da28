//! Security descriptors on services, devices, keys and files.

mod bad_sddl;
mod missing_acl_entry;
mod weak;
mod weak_device_acl;
mod weak_file_acl;
mod weak_registry_acl;
mod weak_service_acl;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Permissions",
    rules: &[
        &weak_service_acl::WeakServiceAcl,
        &weak_device_acl::WeakDeviceAcl,
        &weak_registry_acl::WeakRegistryAcl,
        &weak_file_acl::WeakFileAcl,
        &missing_acl_entry::MissingAclEntry,
        &bad_sddl::BadSddl,
    ],
};
