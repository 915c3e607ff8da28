//! Tells from its first bytes what kind of archive a file is.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use crate::base::fault::{ArchiveFault, Fault};
use crate::files::database::compound;
use crate::files::location::Location;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Cabinet,
    Zip,
    Szdd,
    /// A compound file, which may be an MSI database.
    Installer,
    /// An INF with the name of a compressed file, which Windows copies as it is.
    Uncompressed,
    /// What it is, and the tool that unpacks it.
    Unsupported(&'static str, &'static str),
}

const SEVEN_ZIP: &str = "7-Zip";
pub(super) const KWAJ: Format = Format::Unsupported("a KWAJ file", "Windows' expand.exe");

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

/// What is only worth a word when it is asked for.
const WHEN_NAMED: [(&[u8], Format); 6] = [
    (b"MSWIM\0\0\0", Format::Unsupported("a WIM image", "wimlib or DISM")),
    (b"7z\xbc\xaf\x27\x1c", Format::Unsupported("a 7z archive", SEVEN_ZIP)),
    (b"Rar!\x1a\x07", Format::Unsupported("a RAR archive", SEVEN_ZIP)),
    (b"\x1f\x8b\x08", Format::Unsupported("a gzip file", SEVEN_ZIP)),
    (b"\xfd7zXZ\0", Format::Unsupported("an xz file", SEVEN_ZIP)),
    (b"MZ", Format::Unsupported("a program, perhaps a self-extracting one,", SEVEN_ZIP)),
];

/// The usual contents of a driver package or its sources, and documents that are ZIP or compound
/// files inside. A scan does not open them to see whether they are archives.
const NEVER_ARCHIVES: &[&str] = &[
    "inf", "inx", "pnf", "cat", "sys", "dll", "exe", "mui", "ocx", "cpl", "ax", "drv", "vxd",
    "efi", "pdb", "lib", "txt", "ini", "cfg", "xml", "json", "log", "md", "idt", "reg", "bat",
    "cmd", "ps1", "manifest", "mum", "man", "mof", "cer", "htm", "html", "chm", "hlp", "pdf",
    "rtf", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "png", "jpg", "bmp", "ico", "gpd", "ppd",
    "hdr", "msp", "mst", "c", "h", "cpp", "hpp", "rc", "def", "obj", "sln", "vcxproj", "filters",
];

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}

pub(crate) fn may_be_archive(path: &Path) -> bool {
    !has_extension(path, NEVER_ARCHIVES)
}

pub(crate) fn has_inf_name(path: &Path) -> bool {
    has_extension(path, &["inf", "inx"])
}

/// Whether it says what a package is, and so is read whatever the scan is for.
pub(crate) fn has_inf_or_catalog_name(path: &Path) -> bool {
    has_inf_name(path) || has_compressed_inf_name(path) || has_extension(path, &["cat", "ca_"])
}

pub(crate) fn has_compressed_inf_name(path: &Path) -> bool {
    has_extension(path, &["in_", "inf_"])
}

pub(crate) fn has_installer_name(path: &Path) -> bool {
    has_extension(path, &["msi", "msm"])
}

/// Whether the name promises an archive that may hold packages, so that it is an error if not.
pub(crate) fn has_archive_name(path: &Path) -> bool {
    has_extension(path, &["cab", "zip", "msu"]) || has_compressed_inf_name(path)
}

/// Whether a scan is sure to open it, and to say so if it cannot.
pub(super) fn is_scanned(path: &Path) -> bool {
    has_inf_name(path) || has_installer_name(path) || has_archive_name(path)
}

impl Format {
    /// `is_named` is for a file that was asked for, and not just met.
    pub(crate) fn of(location: &Location, is_named: bool) -> io::Result<Option<Self>> {
        let (mut file, path) = (location.open_with_size()?.0, location.path());
        let start = first_bytes(&mut file)?;
        let is_zip = has_extension(path, &["zip"]);
        let is_named = (is_named || has_archive_name(path)) && !has_inf_name(path);
        Ok(match (among(&ON_MEDIA, &start), among(&WHEN_NAMED, &start)) {
            (Some(format), _) => Some(format),
            // A ZIP is read from its end, so a program or a mark may come before it.
            _ if is_zip && start.starts_with(b"MZ") => Some(Self::Zip),
            _ if !is_named => None,
            (_, Some(format)) => Some(format),
            _ if is_zip => Some(Self::Zip),
            _ if has_compressed_inf_name(path) => Some(Self::Uncompressed),
            _ if has_archive_name(path) => Some(Self::Cabinet),
            _ => is_disc_image(file).then_some(Self::Unsupported("an ISO image", SEVEN_ZIP)),
        })
    }
}

/// Whether it starts as a compressed file does.
pub(super) fn may_be_compressed(file: impl Read) -> io::Result<bool> {
    Ok(matches!(among(&ON_MEDIA, &first_bytes(file)?), Some(Format::Cabinet | Format::Szdd | KWAJ)))
}

fn first_bytes(file: impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::with_capacity(8);
    file.take(8).read_to_end(&mut start).map(|_| start)
}

fn among(table: &[(&[u8], Format)], start: &[u8]) -> Option<Format> {
    table.iter().find(|(magic, _)| start.starts_with(magic)).map(|(_, format)| *format)
}

fn is_disc_image(mut file: impl Read + Seek) -> bool {
    let mut mark = [0; 5];
    let read = file.seek(SeekFrom::Start(0x8001)).and_then(|_| file.read_exact(&mut mark));
    read.is_ok() && matches!(&mark, b"CD001" | b"BEA01")
}

pub(super) fn unsupported(what: &str, tool: &str) -> Fault {
    let message =
        format_args!("{what} cannot be opened; unpack it with {tool} and scan the folder");
    Fault::archive(ArchiveFault::Unsupported, message)
}
