//! The catalogs that are installed in a Windows image.

use inf_model::{FileKind, Location};

use crate::base::read::read_at_most;
use crate::formats::catalog::{LARGEST_CATALOG, Listing};
use crate::formats::contents::Contents;
use crate::signed::message::Message;

/// Where Windows keeps the catalogs of drivers and of its own files.
const DRIVER_CATALOGS: &str = r"System32\CatRoot\{F750E6C3-38EE-11D1-85E5-00C04FC295EE}";

/// Tells which catalogs may list a file. An image has thousands, so only the start of each hash is
/// kept, and a signature is checked only when its catalog is needed.
#[derive(Default)]
pub(crate) struct CatRoot {
    catalogs: Vec<Location>,
    index: Vec<(HashStart, u32)>,
    pub(crate) unreadable: usize,
}

type HashStart = [u8; 8];

impl CatRoot {
    /// The catalog folder of the image whose `INF` or `System32` folder holds `inf`.
    pub(crate) fn folder_around(inf: &Location) -> Option<Location> {
        let search = |start: &Location| {
            let is_marker =
                |it: &Location| matches!(&*it.name().to_ascii_lowercase(), "system32" | "inf");
            let above = std::iter::successors(start.parent(), Location::parent);
            above.filter(is_marker).find_map(|marker| marker.parent()?.find(DRIVER_CATALOGS))
        };
        search(inf)
            .or_else(|| search(&Location::on_disk(std::path::absolute(inf.disk_path()?).ok()?)))
    }

    pub(crate) fn read(folder: &Location) -> Self {
        let mut root = Self::default();
        let Ok(entries) = folder.list() else { return Self { unreadable: 1, ..root } };
        for entry in entries.into_iter().filter(|entry| entry.kind == FileKind::File) {
            let file = folder.join(entry.name);
            if !file.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("cat")) {
                continue;
            }
            let bytes = read_at_most(&file, LARGEST_CATALOG).unwrap_or_default();
            match Message::parse(&bytes).and_then(|message| Listing::read(&message)) {
                Ok(listing) => {
                    let number = root.catalogs.len() as u32;
                    root.index.extend(
                        listing.hashes().filter_map(|it| Some((*it.first_chunk()?, number))),
                    );
                    root.catalogs.push(file);
                }
                Err(_) => root.unreadable += 1,
            }
        }
        root.index.sort_unstable();
        root
    }

    pub(crate) fn candidates(&self, contents: &Contents) -> impl Iterator<Item = &Location> {
        contents.hashes().flat_map(move |(_, hash)| {
            let first = self.index.partition_point(|(start, _)| start[..] < hash[..start.len()]);
            let fitting =
                self.index[first..].iter().take_while(|(start, _)| hash.starts_with(start));
            fitting.map(|&(_, number)| &self.catalogs[number as usize])
        })
    }
}
