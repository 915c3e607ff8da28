//! How the sections of a file fit together.

mod borrowed_section;
mod incomplete_strings;
mod misdirected_needs;
mod shared_section;
mod unstamped_template;
mod unused_section;
mod utf8_read_as_ansi;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Sections, includes and strings",
    rules: &[
        &borrowed_section::BorrowedSection,
        &incomplete_strings::IncompleteStrings,
        &misdirected_needs::MisdirectedNeeds,
        &shared_section::SharedSection,
        &unstamped_template::UnstampedTemplate,
        &unused_section::UnusedSection,
        &utf8_read_as_ansi::Utf8ReadAsAnsi,
    ],
};
