//! What listing a store gives, and how it is listed.

use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex};

use inf_core::Options;
use inf_vfs::Fault;

use crate::base::location::Location;
use crate::store::pattern::PathPattern;

/// The usual contents of a driver package or its sources, and documents that are ZIP or compound
/// files inside. A scan does not open them to see whether they are archives.
const NEVER_ARCHIVES: &[&str] = &[
    "inf", "inx", "pnf", "cat", "sys", "dll", "exe", "mui", "ocx", "cpl", "ax", "drv", "vxd",
    "efi", "pdb", "lib", "txt", "ini", "cfg", "xml", "json", "log", "md", "idt", "reg", "bat",
    "cmd", "ps1", "manifest", "mum", "man", "mof", "cer", "htm", "html", "chm", "hlp", "pdf",
    "rtf", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "png", "jpg", "bmp", "ico", "gpd", "ppd",
    "hdr", "msp", "mst", "c", "h", "cpp", "hpp", "rc", "def", "obj", "sln", "vcxproj", "filters",
];

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// A package, or a place where one may have been missed.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) location: Location,
    pub(super) is_link: bool,
    /// Whether it was met in a folder or an archive, and not named by the user.
    pub(super) is_from_walk: bool,
    /// Whether it is an MSI package whose files have been searched too.
    #[cfg_attr(not(feature = "archive"), expect(dead_code))]
    pub(super) is_unpacked: bool,
    pub(super) published_names: Vec<String>,
    /// Why it could not be listed.
    pub(super) problem: Option<Fault>,
}

impl Found {
    pub(super) fn new(location: inf_vfs::Location) -> Self {
        let location = location.into();
        Self {
            location,
            is_link: false,
            is_from_walk: false,
            is_unpacked: false,
            published_names: vec![],
            problem: None,
        }
    }

    pub(super) fn problem(location: &inf_vfs::Location, cause: &io::Error) -> Self {
        Self { problem: Some(cause.into()), ..Self::new(location.clone()) }
    }
}

/// What a path that was asked for turns out to be.
pub(super) enum Named {
    /// A folder, or the root of an archive.
    Folder(inf_vfs::Location),
    Files(Vec<Found>),
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    pub(super) options: Options,
    pub(super) threads: usize,
    /// Whether the archives that are met are opened.
    pub(super) opens_archives: bool,
    pub(super) excluded: Arc<[PathPattern]>,
    /// Whether every file is listed, and not only the packages.
    pub(super) lists_every_file: bool,
    /// Collects the roots of the large cabinets that are met, since packages may ship files in them.
    #[cfg_attr(not(feature = "archive"), expect(dead_code))]
    pub(super) large_cabinets: Arc<Mutex<Vec<inf_vfs::Location>>>,
}

impl Search {
    pub(super) fn excludes(&self, file: &Path, root: &Path) -> bool {
        self.excluded.iter().any(|pattern| pattern.excludes(file, root))
    }

    /// Whether a file of this name is opened to see if it is an archive.
    pub(super) fn may_open(&self, name: &Path) -> bool {
        cfg!(feature = "archive") && self.opens_archives && !has_extension(name, NEVER_ARCHIVES)
    }
}
