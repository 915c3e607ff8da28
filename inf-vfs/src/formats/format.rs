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
const PROGRAM: Format = Format::Unsupported("a program, perhaps a self-extracting one,", SEVEN_ZIP);
const WIM: Format = Format::Unsupported("a WIM image", "wimlib or DISM");

/// The formats that are told by their first bytes, whatever the file is called.
const SIGNATURES: [(&[u8], Format); 14] = [
    (b"MSCF\0\0\0\0", Format::Cabinet),
    (b"PK\x03\x04", Format::Zip),
    (b"PK\x05\x06", Format::Zip),
    (b"SZDD\x88\xf0\x27\x33", Format::Szdd),
    (compound::MAGIC, Format::Installer),
    (b"KWAJ\x88\xf0\x27\xd1", KWAJ),
    (b"ISc(", Format::Unsupported("an InstallShield cabinet", "unshield")),
    (b"\x13\x5d\x65\x8c", Format::Unsupported("an InstallShield 3 archive", "unshieldv3")),
    (b"MSWIM\0\0\0", WIM),
    (b"WLPWM\0\0\0", WIM),
    (b"7z\xbc\xaf\x27\x1c", Format::Unsupported("a 7z archive", SEVEN_ZIP)),
    (b"Rar!\x1a\x07", Format::Unsupported("a RAR archive", SEVEN_ZIP)),
    (b"conectix", Format::Unsupported("a VHD image", SEVEN_ZIP)),
    (b"vhdxfile", Format::Unsupported("a VHDX image", SEVEN_ZIP)),
];

/// Formats that 7-Zip unpacks and a scan tells by their extensions, each with a mark and its offset.
///
/// Firmware is often compressed in one of these ways, and a mark that is far into a file is costly
/// to reach in a cabinet. So the mark counts only in a file that is expected to be an archive.
const BY_NAME: [(&str, &[&str], u64, &[u8]); 14] = [
    ("a gzip file", &["gz", "tgz"], 0, b"\x1f\x8b\x08"),
    ("an xz file", &["xz", "txz"], 0, b"\xfd7zXZ\0"),
    ("a bzip2 file", &["bz2", "tbz", "tbz2"], 0, b"BZh9"),
    ("a Zstandard file", &["zst", "tzst"], 0, b"\x28\xb5\x2f\xfd"),
    ("an LZMA file", &["lzma"], 0, b"\x5d\0\0"),
    ("a file of Unix compress", &["z", "taz"], 0, b"\x1f\x9d"),
    ("an ARJ archive", &["arj"], 0, b"\x60\xea"),
    ("an LHA archive", &["lzh", "lha"], 2, b"-lh5-"),
    ("a tar archive", &["tar"], 257, b"ustar"),
    ("an ISO image", &["iso"], 0x8001, b"CD001"),
    ("a UDF image", &["udf"], 0x8001, b"BEA01"),
    // These are reached by a file that is damaged at its start, or has a program there.
    ("a 7z archive", &["7z"], 0, b"7z\xbc\xaf"),
    ("a RAR archive", &["rar"], 0, b"Rar!"),
    ("a WIM image", &["wim", "swm"], 0, b"MSWIM"),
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
    has_extension(path, &["cab", "zip", "msu"])
        || has_extension(path, COMPRESSED_DESCRIPTIONS)
        || BY_NAME.iter().any(|(_, extensions, ..)| has_extension(path, extensions))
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
        let signature = SIGNATURES.iter().find(|(magic, _)| start.starts_with(magic));
        if let Some((_, format)) = signature {
            return Ok(Some(*format));
        }
        let by_mark = || BY_NAME.iter().find(|(.., at, mark)| has_mark(&mut file, *at, mark));
        let by_name = || BY_NAME.iter().find(|(_, extensions, ..)| has_extension(path, extensions));
        Ok(match is_named.then(by_mark).flatten().or_else(by_name) {
            Some((what, ..)) => Some(Self::Unsupported(what, SEVEN_ZIP)),
            // A ZIP is read from its end, so a program or a mark may come before it.
            None if is_zip => Some(Self::Zip),
            None if !is_named => None,
            None if start.starts_with(b"MZ") => Some(PROGRAM),
            None if has_extension(path, COMPRESSED_DESCRIPTIONS) => Some(Self::Uncompressed),
            None => has_archive_name(path).then_some(Self::Cabinet),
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

fn has_mark(mut file: impl Read + Seek, offset: u64, mark: &[u8]) -> bool {
    let mut found = vec![0; mark.len()];
    let read = file.seek(SeekFrom::Start(offset)).and_then(|_| file.read_exact(&mut found));
    read.is_ok() && found == mark
}
