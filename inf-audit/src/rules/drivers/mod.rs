//! Whether a service can start as it is declared.

mod bad_minifilter;
mod binary_not_copied;
mod service_settings;

use crate::category::Category;
use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Services and drivers",
    category: Category::Install,
    rules: &[
        &service_settings::AccountWithoutDomain,
        &bad_minifilter::BadMinifilter,
        &service_settings::BadUmdfService,
        &binary_not_copied::BinaryNotCopied,
        &service_settings::ReservedServiceName,
        &service_settings::UnbalancedServicePath,
        &service_settings::WrongServiceSetting,
    ],
};
