//! Tells from its first bytes what kind of archive a file is, and calls the reader for that kind.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use super::cabinet::set::{self, Neighbours};
use super::compressed::{expanded_name, is_compressed_name};
use super::member::{Content, Contents, Member, unsupported};
use super::names::file_name;
use super::{installer, szdd, zip};
use crate::bytes::budget::Budget;
use crate::bytes::source::Bytes;
use crate::database::compound;
use crate::spelling::fold_case;

/// A kind of archive. This needs the feature `archive`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A Microsoft cabinet.
    Cabinet,
    /// A ZIP file.
    Zip,
    /// A file that `compress.exe` has made.
    Szdd,
    /// A compound file, which may be an MSI database.
    Installer,
    /// A plain file with the name of a compressed one, which Windows copies as it is.
    Uncompressed,
    /// A format that is not read. The texts say what it is, and which tool unpacks it.
    Unsupported(&'static str, &'static str),
}

const SEVEN_ZIP: &str = "7-Zip";
pub(crate) const KWAJ: Format = Format::Unsupported("a KWAJ file", "Windows' expand.exe");

/// What driver media hold, and so what a scan of a folder looks for.
const ON_MEDIA: [(&[u8], Format); 8] = [
    (b"MSCF\0\0\0\0", Format::Cabinet),
    (b"PK\x03\x04", Format::Zip),
    (b"PK\x05\x06", Format::Zip),
    (b"SZDD\x88\xf0\x27\x33", Format::Szdd),
    (compound::MAGIC, Format::Installer),
    (b"KWAJ\x88\xf0\x27\xd1", KWAJ),
    (b"ISc(", Format::Unsupported("an InstallShield cabinet", "unshield")),
    (b"\x13\x5d\x65\x8c", Format::Unsupported("an InstallShield 3 archive", "unshieldv3")),
];

/// These formats are reported only for a file that a user has named.
const WHEN_NAMED: [(&[u8], Format); 6] = [
    (b"MSWIM\0\0\0", Format::Unsupported("a WIM image", "wimlib or DISM")),
    (b"7z\xbc\xaf\x27\x1c", Format::Unsupported("a 7z archive", SEVEN_ZIP)),
    (b"Rar!\x1a\x07", Format::Unsupported("a RAR archive", SEVEN_ZIP)),
    (b"\x1f\x8b\x08", Format::Unsupported("a gzip file", SEVEN_ZIP)),
    (b"\xfd7zXZ\0", Format::Unsupported("an xz file", SEVEN_ZIP)),
    (b"MZ", Format::Unsupported("a program, perhaps a self-extracting one,", SEVEN_ZIP)),
];

/// The files that describe a package. They are text, and a scan reads all of them.
const DESCRIPTIONS: &[&str] = &["inf", "inx"];
const COMPRESSED_DESCRIPTIONS: &[&str] = &["in_", "inf_"];

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

/// Whether it is a description or a catalog, which are read whatever a scan is for.
pub(crate) fn is_always_read(path: &Path) -> bool {
    [DESCRIPTIONS, COMPRESSED_DESCRIPTIONS, &["cat", "ca_"]]
        .iter()
        .any(|it| has_extension(path, it))
}

/// Whether the name is that of an MSI package or merge module. This needs the feature `archive`.
pub fn has_installer_name(path: &Path) -> bool {
    has_extension(path, &["msi", "msm"])
}

/// Whether the name promises an archive, so that it is an error if the file is none. This needs
/// the feature `archive`.
pub fn has_archive_name(path: &Path) -> bool {
    has_extension(path, &["cab", "zip", "msu"]) || has_extension(path, COMPRESSED_DESCRIPTIONS)
}

/// Whether a scan is sure to open it, and to say so if it cannot.
pub(crate) fn is_scanned(path: &Path) -> bool {
    has_extension(path, DESCRIPTIONS) || has_installer_name(path) || has_archive_name(path)
}

impl Format {
    /// Lists the archive in `bytes`, which is called `name`. It gives `None` for a compound file
    /// that is no readable MSI database.
    pub(crate) fn read(
        self,
        bytes: Bytes,
        name: &str,
        beside: Neighbours<'_>,
        budget: &Budget,
    ) -> io::Result<Option<Contents>> {
        Ok(Some(match self {
            Self::Cabinet => mark_if_single(set::read(bytes, beside, budget)?, name),
            Self::Zip => zip::read(bytes, budget)?,
            Self::Installer => return installer::read(bytes, beside, budget),
            Self::Szdd => {
                let (member, letter) = szdd::read(bytes, budget)?;
                Contents::single(expanded_name(name, letter, &member), member)
            }
            Self::Uncompressed => {
                let size = bytes.size();
                let member = Member {
                    size,
                    content: Content::Separate(Arc::new(move |_| Ok(bytes.clone()))),
                };
                Contents::single(expanded_name(name, None, &member), member)
            }
            Self::Unsupported(what, tool) => return Err(unsupported(what, tool).into()),
        }))
    }

    pub(crate) fn of(
        mut file: impl Read + Seek,
        path: &Path,
        is_named: bool,
    ) -> io::Result<Option<Self>> {
        let mut start = Vec::with_capacity(8);
        file.by_ref().take(8).read_to_end(&mut start)?;
        let is_zip = has_extension(path, &["zip"]);
        let is_named = (is_named || has_archive_name(path)) && !has_extension(path, DESCRIPTIONS);
        Ok(match (among(&ON_MEDIA, &start), among(&WHEN_NAMED, &start)) {
            (Some(format), _) => Some(format),
            // A ZIP is read from its end, so a program or a mark may come before it.
            _ if is_zip && start.starts_with(b"MZ") => Some(Self::Zip),
            _ if !is_named => None,
            (_, Some(format)) => Some(format),
            _ if is_zip => Some(Self::Zip),
            _ if has_extension(path, COMPRESSED_DESCRIPTIONS) => Some(Self::Uncompressed),
            _ if has_archive_name(path) => Some(Self::Cabinet),
            _ => is_disc_image(file).then_some(Self::Unsupported("an ISO image", SEVEN_ZIP)),
        })
    }
}

/// Notes whether a cabinet called `name` is just its only member in compressed form.
fn mark_if_single(mut contents: Contents, name: &str) -> Contents {
    if let [(inner, member)] = &mut contents.members[..] {
        let own_name = file_name(inner);
        let is_namesake =
            fold_case(name) == fold_case(&own_name) && !has_archive_name(name.as_ref());
        if is_namesake || is_compressed_name(name) {
            (*inner, contents.is_single) = (expanded_name(&own_name, None, member), true);
        }
    }
    contents
}

fn among(table: &[(&[u8], Format)], start: &[u8]) -> Option<Format> {
    table.iter().find(|(magic, _)| start.starts_with(magic)).map(|(_, format)| *format)
}

fn is_disc_image(mut file: impl Read + Seek) -> bool {
    let mut mark = [0; 5];
    let read = file.seek(SeekFrom::Start(0x8001)).and_then(|_| file.read_exact(&mut mark));
    read.is_ok() && matches!(&mark, b"CD001" | b"BEA01")
}
