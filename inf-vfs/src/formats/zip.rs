//! ZIP archives. `rawzip` reads the lists, and leaves duplicate names and decompression to us.

use std::io::{self, BufRead, BufReader};
use std::sync::Arc;

use deflate64::InflaterManaged;
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush};
use rawzip::extra_fields::ExtraFieldId;
use rawzip::{
    CompressionMethod as Method, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder as Place,
    ZipFileHeaderRecord, ZipLocator,
};

use super::member::{Content, Contents, Member, Purpose, unsupported};
use super::names;
use crate::bytes::budget::Budget;
use crate::bytes::buffers::{Decoder, Page};
use crate::bytes::source::{Bytes, Extents, Reader};
use crate::bytes::stream::Stream;
use crate::fault::{Fault, damaged};

const PAGE: u64 = 32 << 10;
/// How far from the end the list is looked for. A comment, a signature or padding may follow it.
const TAIL: u64 = 1 << 20;

struct Zip {
    archive: ZipArchive<At>,
    budget: Budget,
}

struct At(Bytes);

impl ReaderAt for At {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        self.0.read_at(buffer, offset)
    }
}

pub(super) fn read(bytes: Bytes, budget: &Budget) -> io::Result<Contents> {
    let size = bytes.size();
    let mut buffer =
        vec![0; size.clamp(1024, rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE as u64) as usize];
    let located =
        ZipLocator::new().max_search_space(TAIL).locate_in_reader(At(bytes), &mut buffer, size);
    let problem = "this is no ZIP, or it is cut short: it has no list of members at its end";
    let archive = located.map_err(|(_, cause)| explain(cause, problem))?;
    let zip = Arc::new(Zip { archive, budget: budget.clone() });

    let (mut contents, mut records) = (Contents::default(), zip.archive.entries(&mut buffer));
    loop {
        let problem = |cause| Fault::from(&explain(cause, "the ZIP's list of members is damaged"));
        let next = records.next_entry().map_err(|cause| contents.note(&problem(cause)));
        let Ok(Some(record)) = next else { return Ok(contents) };
        let name = name_of(&record, budget);
        budget.charge_member(name.len())?;
        // macOS keeps the attributes of each file under the same name in a folder of its own.
        if !name.ends_with(['/', '\\']) && !name.starts_with("__MACOSX/") {
            budget.charge_bytes(record.uncompressed_size_hint())?;
            let member = member_of(&zip, &record, &mut contents);
            contents.members.push((name, member));
        }
    }
}

fn explain(cause: rawzip::Error, problem: &str) -> io::Error {
    match cause.into_kind() {
        rawzip::ErrorKind::IO(cause) if cause.kind() != io::ErrorKind::UnexpectedEof => cause,
        _ => damaged(problem),
    }
}

fn name_of(record: &ZipFileHeaderRecord<'_>, budget: &Budget) -> String {
    let raw = record.file_path().as_bytes();
    // Info-ZIP's field has a version, the checksum of the name that it stands for, and UTF-8.
    let start = [&[1], &crc32fast::hash(raw).to_le_bytes()[..]].concat();
    let mut fields = record.extra_fields().filter(|it| it.0 == ExtraFieldId::INFO_ZIP_UNICODE_PATH);
    let unicode = fields.find_map(|(_, field)| field.strip_prefix(&start[..]));
    names::from_dos(unicode.filter(|name| !name.is_empty()).unwrap_or(raw), &budget.options)
}

fn member_of(zip: &Arc<Zip>, record: &ZipFileHeaderRecord<'_>, contents: &mut Contents) -> Member {
    const READ: [Method; 3] = [Method::STORE, Method::DEFLATE, Method::DEFLATE64];
    let method = record.compression_method();
    let fault = if record.mode().is_symlink() {
        let message = "a link in an archive is not followed".into();
        return Member::unreadable(Fault::Io(io::ErrorKind::InvalidInput, message));
    } else if record.flags().is_encrypted() {
        unsupported("an encrypted ZIP", "its password")
    } else if !READ.contains(&method) {
        unsupported("a ZIP that is compressed with anything but Deflate", "7-Zip")
    } else {
        let (zip, place, crc) = (zip.clone(), record.wayfinder(), record.crc32());
        let unpack = Arc::new(move |purpose| zip.unpack(place, method, crc, purpose));
        return Member { size: place.uncompressed_size_hint(), content: Content::Separate(unpack) };
    };
    contents.note(&fault);
    Member::unreadable(fault)
}

impl Zip {
    fn unpack(
        &self,
        place: Place,
        method: Method,
        crc: u32,
        purpose: Purpose,
    ) -> io::Result<Bytes> {
        let problem = "its data in the ZIP is damaged, or is in another part of a split ZIP";
        let entry = self.archive.get_entry(place).map_err(|it| explain(it, problem))?;
        let (start, end) = entry.compressed_data_range();
        let (whole, size) = (self.archive.get_ref().0.clone(), place.uncompressed_size_hint());
        if purpose == Purpose::Archive && method == Method::STORE {
            return Ok(Extents::slice(whole, start, size.min(end - start)));
        }
        let packed = Extents::slice(whole, start, end - start);
        Ok(Stream::new(size, &self.budget, move || EntryDecoder {
            input: BufReader::with_capacity(16 << 10, Reader::new(packed.clone())),
            codec: match method {
                Method::DEFLATE => Codec::Deflate(InflateState::new_boxed(DataFormat::Raw)),
                Method::DEFLATE64 => Codec::Deflate64(Box::new(InflaterManaged::new())),
                _ => Codec::Stored,
            },
            left: size,
            sum: crc32fast::Hasher::new(),
            crc,
        }))
    }
}

struct EntryDecoder {
    input: BufReader<Reader>,
    codec: Codec,
    left: u64,
    sum: crc32fast::Hasher,
    crc: u32,
}

enum Codec {
    Stored,
    Deflate(Box<InflateState>),
    Deflate64(Box<InflaterManaged>),
}

impl EntryDecoder {
    /// Gives how much it wrote, which is less than `output` holds only at the end.
    fn fill(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let mut done = 0;
        while done < output.len() {
            let (mut input, output) = (self.input.fill_buf()?, &mut output[done..]);
            let (used, made, is_damaged) = match &mut self.codec {
                Codec::Stored => io::Read::read(&mut input, output).map(|it| (it, it, false))?,
                Codec::Deflate(state) => {
                    let step = inflate(state, input, output, MZFlush::None);
                    (step.bytes_consumed, step.bytes_written, step.status == Err(MZError::Data))
                }
                Codec::Deflate64(state) => {
                    let step = state.inflate(input, output);
                    (step.bytes_consumed, step.bytes_written, step.data_error)
                }
            };
            if is_damaged {
                return Err(damaged_data());
            }
            if used + made == 0 {
                break;
            }
            self.input.consume(used);
            done += made;
        }
        Ok(done)
    }
}

fn damaged_data() -> io::Error {
    damaged("its data in the ZIP is damaged")
}

impl Decoder for EntryDecoder {
    fn next_page(&mut self) -> io::Result<Page> {
        let mut page = vec![0; self.left.min(PAGE) as usize];
        if self.fill(&mut page)? < page.len() {
            return Err(damaged_data());
        }
        self.sum.update(&page);
        self.left -= page.len() as u64;
        if self.left == 0 && (self.sum.clone().finalize() != self.crc || self.fill(&mut [0])? > 0) {
            return Err(damaged_data());
        }
        Ok(Page::Data(page.into()))
    }
}
