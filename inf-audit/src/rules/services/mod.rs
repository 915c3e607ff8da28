//! What services run, and as whom.

mod interactive_service;
mod msi_service_password;
mod sensitive_privilege;
mod unquoted_service_path;
mod writable_service_binary;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Services",
    rules: &[
        &unquoted_service_path::UnquotedServicePath,
        &writable_service_binary::WritableServiceBinary,
        &interactive_service::InteractiveService,
        &sensitive_privilege::SensitivePrivilege,
        &msi_service_password::MsiServicePassword,
    ],
};
