//! Security descriptors on services, devices, keys and files.

mod bad_sddl;
mod missing_acl_entry;
mod weak_acl;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Permissions",
    rules: &[
        &weak_acl::WeakServiceAcl,
        &weak_acl::WeakDeviceAcl,
        &weak_acl::WeakRegistryAcl,
        &weak_acl::WeakFileAcl,
        &missing_acl_entry::MissingAclEntry,
        &bad_sddl::BadSddl,
    ],
};
