//! The headers of a PE file, and which of its bytes Authenticode leaves out.

use std::io::{Read, Seek};
use std::ops::Range;

use inf_model::Arch;
use object::pe::{self, ImageDosHeader, ImageNtHeaders32, ImageNtHeaders64, ImageSectionHeader};
use object::read::pe::{ImageNtHeaders, ImageOptionalHeader, ResourceDirectory, SectionTable};
use object::{LittleEndian as LE, ReadCache, ReadRef};

use super::version_info::VersionInfo;

const RESOURCES: usize = 2;
const CERTIFICATES: usize = 4;
const LARGEST_CERTIFICATE_TABLE: u64 = 16 << 20;

#[derive(Debug)]
pub(crate) struct Image {
    machine: u16,
    /// Whether it is made for the kernel.
    pub(crate) is_native: bool,
    pub(crate) version_info: VersionInfo,
}

/// What the start of a PE file says. The rest is read after the file has been hashed, since going
/// back in a cabinet is costly.
pub(crate) struct Headers {
    /// The checksum, the certificate table's entry and that table, in order.
    pub(crate) unhashed: Vec<Range<u64>>,
    machine: u16,
    pub(crate) is_native: bool,
    certificates: Range<u64>,
    /// The address of the resources once the file is loaded.
    resources: Option<u32>,
    sections: Vec<ImageSectionHeader>,
}

impl Headers {
    /// `None` if the file is no PE file.
    pub(crate) fn read(file: impl Read + Seek) -> Option<Self> {
        let data = &ReadCache::new(file);
        let start = ImageDosHeader::parse(data).ok()?.nt_headers_offset().into();
        Self::read_as::<ImageNtHeaders64>(data, start)
            .or_else(|| Self::read_as::<ImageNtHeaders32>(data, start))
    }

    fn read_as<'d, Nt: ImageNtHeaders>(data: impl ReadRef<'d>, start: u64) -> Option<Self> {
        const CHECKSUM: u64 = 88;
        let mut sections_start = start;
        let (headers, directories) = Nt::parse(data, &mut sections_start).ok()?;
        let sections = headers.sections(data, sections_start).ok()?;
        let mut unhashed = Vec::from_iter(std::iter::once(start + CHECKSUM..start + CHECKSUM + 4));
        let mut certificates = 0..0;
        if let Some(entry) = directories.iter().nth(CERTIFICATES) {
            let entry_start = start + (size_of::<Nt>() + CERTIFICATES * 8) as u64;
            unhashed.push(entry_start..entry_start + 8);

            let (offset, size) = entry.address_range();
            let (offset, size) = (u64::from(offset), u64::from(size));
            let headers_end = (sections_start + sections.len() as u64 * 40)
                .max(headers.optional_header().size_of_headers().into());
            // Nothing protects the entry. If it could point into the image, code could be put
            // there without changing the hash. A table that is not last is hashed like other bytes.
            let is_last =
                offset >= headers_end.max(end_of(&sections)) && data.len() == Ok(offset + size);
            if is_last && size > 0 {
                unhashed.push(offset..offset + size);
            }
            // Its signatures are read even so: adding a byte must not hide a signer that is blocked.
            certificates = offset..offset + size.min(LARGEST_CERTIFICATE_TABLE);
        }
        Some(Self {
            unhashed,
            machine: headers.file_header().machine.get(LE).0,
            is_native: headers.optional_header().subsystem() == pe::IMAGE_SUBSYSTEM_NATIVE,
            certificates,
            resources: directories.get(RESOURCES).map(|entry| entry.address_range().0),
            sections: sections.iter().copied().collect(),
        })
    }

    /// The image and its certificate table.
    pub(crate) fn read_rest(&self, file: impl Read + Seek) -> (Image, Vec<u8>) {
        let data = &ReadCache::new(file);
        let Range { start, end } = self.certificates;
        let table = data.read_bytes_at(start, end - start).unwrap_or_default().to_vec();
        let resource = self.resources.and_then(|at| version_resource(data, at, &self.sections));
        let version_info = resource.map(VersionInfo::read).unwrap_or_default();
        (Image { machine: self.machine, is_native: self.is_native, version_info }, table)
    }
}

impl Image {
    /// The architecture's name as in an INF, or else the machine's number.
    pub(crate) fn machine(&self) -> String {
        let arch = match self.machine {
            0x014c => Arch::X86,
            0x8664 => Arch::Amd64,
            0x01c0 | 0x01c2 | 0x01c4 => Arch::Arm,
            0xaa64 => Arch::Arm64,
            0x0200 => Arch::Ia64,
            other => return format!("{other:#06x}"),
        };
        arch.to_string()
    }
}

fn end_of(sections: &SectionTable<'_>) -> u64 {
    let ends = sections.iter().map(|section| match section.size_of_raw_data.get(LE) {
        0 => 0,
        size => u64::from(section.pointer_to_raw_data.get(LE)) + u64::from(size),
    });
    ends.max().unwrap_or(0)
}

fn version_resource<'d>(
    data: impl ReadRef<'d>,
    resources: u32,
    sections: &[ImageSectionHeader],
) -> Option<&'d [u8]> {
    const VERSION: u16 = 16;
    /// The tables come before the resources themselves, which can be very large.
    const LARGEST_TABLES: u32 = 1 << 20;
    let read = |address: u32, most: u32| {
        let (offset, size) = sections.iter().find_map(|it| it.pe_file_range_at(address))?;
        data.read_bytes_at(offset.into(), size.min(most).into()).ok()
    };
    let tables = read(resources, LARGEST_TABLES)?;
    let directory = ResourceDirectory::new(tables);
    let types = directory.root().ok()?.entries;
    let of_type = types.iter().find(|entry| entry.name_or_id().id() == Some(VERSION))?;
    let named = of_type.data(directory).ok()?.table()?.entries.first()?;
    let in_language = named.data(directory).ok()?.table()?.entries.first()?;
    let resource = in_language.data(directory).ok()?.data()?;
    read(resource.offset_to_data.get(LE), u16::MAX.into())
}

/// The PKCS #7 messages in a certificate table.
pub(crate) fn signed_messages(mut table: &[u8]) -> impl Iterator<Item = &[u8]> {
    const HEADER: usize = 8;
    const PKCS_SIGNED_DATA: [u8; 2] = [2, 0];
    let entries = std::iter::from_fn(move || {
        let size = u32::from_le_bytes(*table.first_chunk()?) as usize;
        let entry = table.get(..size.min(table.len())).filter(|entry| entry.len() >= HEADER)?;
        table = table.get(entry.len().next_multiple_of(8)..).unwrap_or_default();
        Some(entry)
    });
    entries.filter(|entry| entry[6..HEADER] == PKCS_SIGNED_DATA).map(|entry| &entry[HEADER..])
}
