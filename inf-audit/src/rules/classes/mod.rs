//! What holds only for network or audio packages.

mod bad_net_driver;
mod misplaced_apo;
mod net_filter_without_class;
mod unknown_ndi_service;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Rules of one device class",
    rules: &[
        &bad_net_driver::BadNetDriver,
        &misplaced_apo::MisplacedApo,
        &net_filter_without_class::NetFilterWithoutClass,
        &unknown_ndi_service::UnknownNdiService,
    ],
};
