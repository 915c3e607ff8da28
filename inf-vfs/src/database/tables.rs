//! Reads a database's tables as text. Each is stored column by column, in cells of a fixed width.

use std::borrow::Cow;
use std::io::{self, Read, Seek};

use foldhash::HashMap;

use super::compound::{Compound, TABLE_MARK};
use super::strings::Strings;
use crate::fault::{Limit, damaged};
use crate::options::Options;

/// The most columns that Windows Installer allows a table.
const MOST_COLUMNS: usize = 32;
/// The longest name of a column that is believed.
const LONGEST_NAME: usize = 256;

/// The tables of an MSI package or merge module.
#[derive(Debug)]
pub struct Database {
    /// Whether the file is cut short after its tables.
    pub is_truncated: bool,
    strings: Strings,
    streams: HashMap<String, Vec<u8>>,
}

/// One table of a [`Database`].
#[derive(Debug)]
pub struct Table<'d> {
    /// The names of its columns.
    pub columns: Vec<String>,
    kinds: Vec<Kind>,
    cells: &'d [u8],
    strings: &'d Strings,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Text,
    Short,
    Long,
    Stream,
}

impl Kind {
    fn from_bits(bits: u32) -> Self {
        const NULLABLE: u32 = 0x1000;
        const STRING: u32 = 0x800;
        const VALID: u32 = 0x100;
        match bits {
            _ if bits & !NULLABLE == STRING | VALID => Self::Stream,
            _ if bits & STRING != 0 => Self::Text,
            _ if bits & 0xff <= 2 => Self::Short,
            _ => Self::Long,
        }
    }
}

impl Database {
    /// Reads the tables. It gives `None` if the compound file is something other than a database.
    ///
    /// # Errors
    /// The file is damaged, or its tables pass [`Limit::FileSize`].
    pub fn read(file: impl Read + Seek, options: &Options) -> io::Result<Option<Self>> {
        Self::from_compound(&mut Compound::open(file)?, options)
    }

    pub(crate) fn from_compound(
        compound: &mut Compound<impl Read + Seek>,
        options: &Options,
    ) -> io::Result<Option<Self>> {
        let mut tables = compound.streams.clone();
        tables.retain(|stream| stream.name.starts_with(TABLE_MARK));
        let size = tables.iter().fold(0, |sum: u64, stream| sum.saturating_add(stream.size));
        options.check(Limit::FileSize, size)?;
        let mut streams = HashMap::default();
        for stream in tables {
            streams.insert(stream.name.replace(TABLE_MARK, ""), compound.read(&stream)?);
        }
        let parts = streams.remove("_StringPool").zip(streams.remove("_StringData"));
        let Some((pool, data)) = parts else { return Ok(None) };
        Ok(Some(Self {
            strings: Strings::new(&pool, data, options)?,
            streams,
            is_truncated: compound.is_truncated,
        }))
    }

    /// The code page of its strings, if that had to be guessed.
    pub fn guessed_codepage(&self) -> Option<u32> {
        self.strings.guess
    }

    /// The table called `name`, if there is one.
    ///
    /// # Errors
    /// Its columns are damaged.
    pub fn table(&self, name: &str) -> io::Result<Option<Table<'_>>> {
        let schema =
            self.stored("_Columns", vec![Kind::Text, Kind::Short, Kind::Text, Kind::Short]);
        let mut columns = Vec::new();
        for row in 0..schema.len() {
            if !self.strings.is(schema.raw(row, 0), name) {
                continue;
            }
            let column = self.strings.get(schema.raw(row, 2))?;
            if columns.len() == MOST_COLUMNS || !(1..=LONGEST_NAME).contains(&column.len()) {
                return Err(damaged(format_args!("its {name} table has impossible columns")));
            }
            let kind = Kind::from_bits(schema.raw(row, 3) ^ 0x8000);
            columns.push((schema.raw(row, 1), column.into_owned(), kind));
        }
        columns.sort_by_key(|(number, ..)| *number);
        let (columns, kinds): (Vec<_>, _) = columns.into_iter().map(|it| (it.1, it.2)).unzip();
        let table = Table { columns, ..self.stored(name, kinds) };
        match (table.columns.is_empty(), table.cells.is_empty()) {
            (true, true) => Ok(None),
            (true, false) => Err(damaged(format_args!("its {name} table has no columns"))),
            (false, _) => Ok(Some(table)),
        }
    }

    /// A table without rows has no stream.
    fn stored(&self, name: &str, kinds: Vec<Kind>) -> Table<'_> {
        let cells = self.streams.get(name).map_or(&[][..], Vec::as_slice);
        Table { columns: Vec::new(), kinds, cells, strings: &self.strings }
    }
}

impl<'d> Table<'d> {
    /// The cells of each row. A null cell is empty, and a row that names a missing string fails.
    pub fn rows(&self) -> impl Iterator<Item = io::Result<Vec<Cow<'d, str>>>> {
        (0..self.len()).map(|row| (0..self.kinds.len()).map(|at| self.text(row, at)).collect())
    }

    fn len(&self) -> usize {
        self.cells.len() / self.width(&self.kinds)
    }

    fn width(&self, kinds: &[Kind]) -> usize {
        let width = |kind: &Kind| match kind {
            Kind::Text => self.strings.reference_width,
            Kind::Short | Kind::Stream => 2,
            Kind::Long => 4,
        };
        kinds.iter().map(width).sum()
    }

    fn raw(&self, row: usize, column: usize) -> u32 {
        let width = self.width(&self.kinds[column..=column]);
        let start = self.len() * self.width(&self.kinds[..column]) + row * width;
        self.cells[start..][..width].iter().rfold(0, |number, &byte| number << 8 | u32::from(byte))
    }

    /// Numbers are stored with their sign bit flipped, which leaves zero to mean null.
    fn text(&self, row: usize, column: usize) -> io::Result<Cow<'d, str>> {
        Ok(match (self.kinds[column], self.raw(row, column)) {
            (Kind::Stream, _) | (_, 0) => "".into(),
            (Kind::Text, reference) => self.strings.get(reference)?,
            (Kind::Short, bits) => ((bits ^ 1 << 15) as i16).to_string().into(),
            (Kind::Long, bits) => ((bits ^ 1 << 31) as i32).to_string().into(),
        })
    }
}
