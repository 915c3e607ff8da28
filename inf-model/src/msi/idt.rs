//! Reads the text export of a table: column names, column types, the table's name, then rows.
//!
//! Messages here never quote a cell, since a misplaced one could be a password.

use inf_core::{CodePage, Limit, Options};

use crate::base::error::Error;
use crate::base::file_id::FileId;
use crate::base::location::Location;
use crate::msi::tables::{SERVICE_INSTALL, Tables, WANTED};
use inf_vfs::FileKind;

const MOST_COLUMNS: usize = 32;
const SERVICE_COLUMNS: &str = "ServiceInstall Name DisplayName ServiceType StartType ErrorControl \
    LoadOrderGroup Dependencies StartName Password Arguments Component_ Description";
const SNIFF_LENGTH: usize = 64;

/// An export writes these control characters in place of those that would break its layout.
const ESCAPES: [(char, char); 6] = [
    ('\x10', '\t'),
    ('\x11', '\r'),
    ('\x15', '\0'),
    ('\x18', '\x0c'),
    ('\x19', '\n'),
    ('\x1b', '\x08'),
];

pub(super) fn starts_service_table(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(SNIFF_LENGTH)];
    inf_core::decode(start, &Options::new()).text.starts_with("ServiceInstall\tName\t")
}

/// Whether an `.idt` in a folder is the one to scan. The others are only read beside it.
#[cfg(feature = "store")]
pub(crate) fn exports_services(location: &inf_vfs::Location) -> bool {
    use std::io::Read;
    let mut start = Vec::new();
    let is_read = location
        .open()
        .is_ok_and(|file| file.take(SNIFF_LENGTH as u64).read_to_end(&mut start).is_ok());
    location.path().file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(SERVICE_INSTALL))
        || (is_read && starts_service_table(&start))
}

pub(super) fn read(tables: &mut Tables, bytes: &[u8]) -> Result<(), Error> {
    tables.is_export = true;
    tables.check(Limit::FileSize, bytes.len() as u64)?;
    read_table(tables, (SERVICE_INSTALL, &tables.file.clone()), bytes)
}

/// Reads the exports of the other tables that lie beside `export`.
pub(super) fn read_neighbours(tables: &mut Tables, export: &Location) -> Result<(), Error> {
    let Some(folder) = export.parent() else { return Ok(()) };
    for name in &WANTED[1..] {
        let neighbour = folder.join(format!("{name}.idt"));
        if neighbour.kind() == Some(FileKind::File) {
            let bytes = neighbour.read(tables.options.limits())?;
            read_table(tables, (name, &FileId::at(&neighbour)), &bytes)?;
        }
    }
    Ok(())
}

/// The code page at the start of the third line.
fn declared_codepage(bytes: &[u8]) -> Option<u32> {
    let field = bytes.split(|&byte| byte == b'\n').nth(2)?.split(|&byte| byte == b'\t').next()?;
    str::from_utf8(field).ok()?.parse().ok().filter(|&number| number != 0)
}

fn read_table(
    tables: &mut Tables,
    (name, file): (&'static str, &FileId),
    bytes: &[u8],
) -> Result<(), Error> {
    let error = |line: u32, cause: &dyn std::fmt::Display| Error::Msi {
        file: file.to_string(),
        cause: format!("line {line}: {cause}"),
    };
    let declared = declared_codepage(bytes)
        .map(CodePage::new)
        .transpose()
        .map_err(|cause| error(3, &cause))?;
    let decoded = inf_core::decode(
        bytes,
        &declared.map_or(tables.options, |page| tables.options.codepage(page)),
    );
    if decoded.is_guess {
        tables.note_guess(file, decoded.encoding);
    }

    let mut lines = (1..).zip(decoded.text.trim_end_matches(['\0', '\x1a']).lines());
    let mut header = || lines.next().map(|(_, line)| line.split('\t').take(MOST_COLUMNS + 1));
    let (Some(columns), Some(_), Some(title)) = (header(), header(), header()) else {
        return Err(error(1, &"not an IDT export: it needs three header lines"));
    };
    if title.map(str::trim).find(|field| field.parse::<u32>().is_err()) != Some(name) {
        return Err(error(3, &format_args!("this is not an export of the {name} table")));
    }
    let columns: Vec<_> = columns.map(|column| column.trim().to_owned()).collect();
    let is_unknown = |column: &String| !SERVICE_COLUMNS.split(' ').any(|known| known == column);
    if let Some(index) = columns.iter().position(is_unknown).filter(|_| name == SERVICE_INSTALL) {
        return Err(error(
            1,
            &format_args!("column {} is not one of {SERVICE_COLUMNS}", index + 1),
        ));
    }
    let width = columns.len();
    let rows = lines.filter(|(_, line)| !line.trim().is_empty()).map(|(number, line)| {
        // An editor may have trimmed the tabs of trailing null cells.
        match line.trim_end_matches('\t').split('\t').count() {
            count if count > width => Err(error(
                number,
                &format_args!("the row has {count} cells, but the table has {width} columns"),
            )),
            _ => Ok((number, line.split('\t').take(width).map(unescape).collect())),
        }
    });
    tables.insert((name, file), columns, rows)
}

fn unescape(cell: &str) -> String {
    let original = |letter| {
        ESCAPES
            .iter()
            .find(|(escape, _)| *escape == letter)
            .map_or(letter, |(_, original)| *original)
    };
    cell.chars().map(original).collect()
}
