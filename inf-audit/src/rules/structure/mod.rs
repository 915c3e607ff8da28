//! How the sections of a file fit together.

mod misdirected_needs;
mod sections;
mod strings;

use crate::category::Category;
use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Sections, includes and strings",
    category: Category::Install,
    rules: &[
        &sections::BorrowedSection,
        &strings::IncompleteStrings,
        &misdirected_needs::MisdirectedNeeds,
        &sections::SharedSection,
        &sections::UnstampedTemplate,
        &sections::UnusedSection,
        &strings::Utf8ReadAsAnsi,
    ],
};
