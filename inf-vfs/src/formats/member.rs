//! What the reader of each format gives: names, and the way to each one's bytes.

use std::io;
use std::sync::Arc;

use crate::bytes::source::{Bytes, Extents};
use crate::bytes::stream::Stream;
use crate::fault::{ArchiveFault, Fault};

#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) members: Vec<(String, Member)>,
    /// Why some of the archive cannot be read, as far as its lists show.
    pub(crate) faults: Vec<Fault>,
    /// The other cabinets that were read as a part of it.
    pub(crate) parts: Vec<String>,
    /// Whether the archive is just the compressed form of its one member.
    pub(crate) is_single: bool,
}

impl Contents {
    pub(crate) fn note(&mut self, fault: &Fault) {
        if !self.faults.contains(fault) {
            self.faults.push(fault.clone());
        }
    }

    pub(crate) fn single(name: String, member: Member) -> Self {
        Self { members: vec![(name, member)], is_single: true, ..Self::default() }
    }
}

pub(crate) struct Member {
    pub(crate) size: u64,
    pub(crate) content: Content,
}

#[derive(Clone)]
pub(crate) enum Content {
    /// A part of a stream that other members may share.
    Solid {
        stream: Arc<Stream>,
        offset: u64,
    },
    /// A member that is compressed apart from the others.
    Separate(Arc<dyn Fn(Purpose) -> io::Result<Bytes> + Send + Sync>),
    Unreadable(Fault),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// The member will be read from start to end, and checked on the way.
    File,
    /// The member will be read in places, as an archive that has checks of its own.
    Archive,
}

pub(crate) fn unsupported(what: &str, tool: &str) -> Fault {
    let message =
        format_args!("{what} cannot be opened; unpack it with {tool} and scan the folder");
    Fault::archive(ArchiveFault::Unsupported, message)
}

impl Member {
    pub(crate) fn unreadable(fault: Fault) -> Self {
        Self { size: 0, content: Content::Unreadable(fault) }
    }

    pub(crate) fn bytes(&self, purpose: Purpose) -> io::Result<Bytes> {
        match &self.content {
            Content::Solid { stream, offset } => {
                Ok(Extents::slice(stream.clone(), *offset, self.size))
            }
            Content::Separate(unpack) => unpack(purpose),
            Content::Unreadable(fault) => Err(fault.clone().into()),
        }
    }

    /// Its stream and its offset there, if it is in one.
    pub(crate) fn solid(&self) -> Option<(&Arc<Stream>, u64)> {
        match &self.content {
            Content::Solid { stream, offset } => Some((stream, *offset)),
            _ => None,
        }
    }
}
