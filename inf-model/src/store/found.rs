//! What listing a store gives, and how it is listed.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::{fmt, io};

use inf_core::Options;

use crate::base::fault::Fault;
use crate::files::location::Location;

/// A package, or a place where one may have been missed.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) location: Location,
    pub(super) is_link: bool,
    /// Whether it is an MSI package whose files have been searched too.
    #[cfg(feature = "archive")]
    pub(super) is_unpacked: bool,
    pub(super) published_names: Vec<String>,
    /// Why it could not be listed.
    pub(super) problem: Option<Fault>,
}

impl Found {
    pub(super) fn new(location: Location) -> Self {
        Self {
            location,
            is_link: false,
            #[cfg(feature = "archive")]
            is_unpacked: false,
            published_names: Vec::new(),
            problem: None,
        }
    }

    pub(super) fn name(&self) -> String {
        self.location.name()
    }

    pub(super) fn problem(location: Location, cause: &io::Error) -> Self {
        Self { problem: Some(cause.into()), ..Self::new(location) }
    }
}

/// What a path that was asked for turns out to be.
pub(super) enum Named {
    /// A folder, or the root of an archive.
    Folder(Location),
    Files(Vec<Found>),
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) options: Options,
    pub(super) threads: usize,
    /// Whether the archives that are met are opened.
    #[cfg_attr(not(feature = "archive"), expect(dead_code))]
    pub(super) opens_archives: bool,
    #[cfg_attr(not(feature = "archive"), expect(dead_code))]
    pub(super) read_ahead: Option<ReadAhead>,
}

#[cfg(feature = "archive")]
impl Search {
    /// For each of `count` jobs that run side by side. A lone one gets all the threads.
    pub(super) fn for_one_of(&self, count: usize) -> Self {
        Self { threads: if count > 1 { 1 } else { self.threads }, ..self.clone() }
    }
}

/// What [`Store::read_ahead`](super::Store::read_ahead) was given.
#[derive(Clone)]
#[cfg_attr(not(feature = "archive"), expect(dead_code))]
pub(super) struct ReadAhead {
    pub(super) read: Arc<dyn Fn(&Location) + Send + Sync>,
    /// How many files it has been offered from cabinets that are quickly read again.
    pub(super) offered: Arc<AtomicUsize>,
}

// It is only there while a store is listed, so no one sees it after a panic.
impl UnwindSafe for ReadAhead {}
impl RefUnwindSafe for ReadAhead {}

impl fmt::Debug for ReadAhead {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ReadAhead")
    }
}
