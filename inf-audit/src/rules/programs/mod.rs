//! Code that a package makes Windows run or load, besides its drivers and services.

mod add_software;
mod class_filter;
mod co_installer;
mod register_dll;
mod run_once;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Programs",
    rules: &[
        &co_installer::CoInstaller,
        &run_once::RunOnce,
        &register_dll::RegisterDll,
        &add_software::AddSoftware,
        &class_filter::ClassFilter,
    ],
};
