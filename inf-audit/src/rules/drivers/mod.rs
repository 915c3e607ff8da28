//! Whether a service can start as it is declared.

mod account_without_domain;
mod bad_minifilter;
mod bad_umdf_service;
mod binary_not_copied;
mod reserved_service_name;
mod unbalanced_service_path;
mod wrong_service_setting;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Services and drivers",
    rules: &[
        &account_without_domain::AccountWithoutDomain,
        &bad_minifilter::BadMinifilter,
        &bad_umdf_service::BadUmdfService,
        &binary_not_copied::BinaryNotCopied,
        &reserved_service_name::ReservedServiceName,
        &unbalanced_service_path::UnbalancedServicePath,
        &wrong_service_setting::WrongServiceSetting,
    ],
};
