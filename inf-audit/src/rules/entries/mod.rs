//! Lines that cannot work as they are written.

mod append_without_multi_sz;
mod bad_guid;
mod hkr_without_key;
mod missing_source_file;
mod missing_version_entry;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Entries",
    rules: &[
        &hkr_without_key::HkrWithoutKey,
        &append_without_multi_sz::AppendWithoutMultiSz,
        &bad_guid::BadGuid,
        &missing_version_entry::MissingVersionEntry,
        &missing_source_file::MissingSourceFile,
    ],
};
