//! Slips that Windows passes over in silence.

mod device_ids;
mod misspelt;
mod registry;
mod settings;
mod text;

use crate::category::Category;
use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Slips that Windows passes over",
    category: Category::Install,
    rules: &[
        &settings::BadNetCharacteristics,
        &settings::BadWdfEntry,
        &text::HalfToken,
        &device_ids::MalformedDeviceId,
        &text::MergeMarker,
        &registry::MisplacedDeviceValue,
        &registry::MissingComma,
        &device_ids::MissingManufacturer,
        &misspelt::MisspeltName,
        &settings::OverriddenServiceEntry,
        &registry::RegistryNamesMissingFile,
        &registry::SurprisingRegistryFlags,
        &text::SwallowedLine,
        &text::TypographicQuote,
    ],
};
