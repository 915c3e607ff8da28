//! What a package says that it is, and what it installs on.

mod models;
mod version;

use crate::category::Category;
use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Version, class and models",
    category: Category::Install,
    rules: &[
        &version::BadCatalogName,
        &version::BadClass,
        &version::ImplausibleDriverVer,
        &models::IncompleteModel,
        &version::IncompleteVersion,
        &models::NoDevices,
        &models::NotPrimitive,
        &models::UndecoratedModels,
    ],
};
