//! Where files come from and go to.

mod bad_source_entry;
mod changes_store_file;
mod missing_file_name;
mod moved_in_store;
mod unknown_dirid;
mod unknown_source_disk;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Files",
    rules: &[
        &bad_source_entry::BadSourceEntry,
        &changes_store_file::ChangesStoreFile,
        &missing_file_name::MissingFileName,
        &moved_in_store::MovedInStore,
        &unknown_dirid::UnknownDirid,
        &unknown_source_disk::UnknownSourceDisk,
    ],
};
