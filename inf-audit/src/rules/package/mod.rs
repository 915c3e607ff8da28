//! What a package says that it is, and what it installs on.

mod bad_catalog_name;
mod bad_class;
mod implausible_driver_ver;
mod incomplete_model;
mod incomplete_version;
mod no_devices;
mod not_primitive;
mod undecorated_models;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Version, class and models",
    rules: &[
        &bad_catalog_name::BadCatalogName,
        &bad_class::BadClass,
        &implausible_driver_ver::ImplausibleDriverVer,
        &incomplete_model::IncompleteModel,
        &incomplete_version::IncompleteVersion,
        &no_devices::NoDevices,
        &not_primitive::NotPrimitive,
        &undecorated_models::UndecoratedModels,
    ],
};
