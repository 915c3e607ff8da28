//! Flat rows as a table, CSV or JSON.

use std::io::{self, Write};

use inf_core::display::{show_controls, show_invisible};
use inf_model::Cell;
use serde::Serialize;
use serde_json::Value;
use tabwriter::TabWriter;

use crate::output::console::Format;
use crate::output::json::Records;

/// A table is aligned this many rows at a time, so that it can be streamed.
const ROWS_PER_PAGE: usize = 2000;

pub(crate) struct RowWriter {
    columns: Vec<&'static str>,
    sink: Sink,
}

enum Sink {
    Table(Table),
    Csv { has_header: bool },
    Json(Records),
}

struct Table {
    /// The indexes of the columns that fit a terminal.
    shown: Vec<usize>,
    page: String,
    rows: usize,
}

struct Object<'r>(&'r [&'static str], &'r [Cell<'r>]);

impl Serialize for Object<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().zip(self.1))
    }
}

impl RowWriter {
    /// `in_table` names the columns that the text format shows. There, `file` includes the line.
    pub(crate) fn new(columns: Vec<&'static str>, in_table: &[&str], format: Format) -> Self {
        let shown = in_table
            .iter()
            .filter_map(|name| columns.iter().position(|column| column == name))
            .collect();
        let sink = match format {
            Format::Csv => Sink::Csv { has_header: false },
            Format::Json | Format::Jsonl => Sink::Json(Records::new(format == Format::Json)),
            _ => Sink::Table(Table { shown, page: String::new(), rows: 0 }),
        };
        Self { columns, sink }
    }

    pub(crate) fn write<'c>(
        &mut self,
        out: &mut impl Write,
        mut rows: impl Iterator<Item = Vec<Cell<'c>>>,
    ) -> io::Result<()> {
        let columns = &self.columns;
        match &mut self.sink {
            Sink::Json(records) => {
                rows.try_for_each(|row| records.write(out, &Object(columns, &row)))
            }
            Sink::Table(table) => rows.try_for_each(|row| table.add(out, columns, &row)),
            Sink::Csv { has_header } => {
                let mut csv = csv::Writer::from_writer(Vec::new());
                if !std::mem::replace(has_header, true) {
                    csv.write_record(columns)?;
                }
                for row in rows {
                    csv.write_record(row.iter().map(|cell| for_csv(&cell.to_string())))?;
                }
                csv.flush()?;
                out.write_all(csv.get_ref())
            }
        }
    }

    /// Writes results whole as JSON. In the other formats each column is the field of its name,
    /// unless `special` has a cell for it.
    pub(crate) fn write_records<R: Serialize>(
        &mut self,
        out: &mut impl Write,
        records: &[R],
        special: impl Fn(&R, &str) -> Option<Cell<'static>>,
    ) -> io::Result<()> {
        if let Sink::Json(json) = &mut self.sink {
            return records.iter().try_for_each(|record| json.write(out, record));
        }
        let columns = self.columns.clone();
        let row = |record| {
            let fields = serde_json::json!(record);
            let cell =
                |name: &&str| special(record, name).unwrap_or_else(|| to_cell(&fields[name]));
            columns.iter().map(cell).collect()
        };
        self.write(out, records.iter().map(row))
    }

    pub(crate) fn finish(&mut self, out: &mut impl Write) -> io::Result<()> {
        match &mut self.sink {
            Sink::Json(records) => records.finish(out),
            Sink::Table(table) => table.flush(out, &self.columns),
            Sink::Csv { .. } => self.write(out, std::iter::empty()),
        }
    }
}

fn to_cell(value: &Value) -> Cell<'static> {
    match value {
        Value::Null => Cell::Null,
        Value::Array(items) => Cell::List(items.iter().map(json_text).collect()),
        _ => value.as_u64().map_or_else(|| Cell::Text(json_text(value).into()), Cell::Number),
    }
}

/// Text as it is, and any other value as JSON.
pub(crate) fn json_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Shows control characters, and puts an apostrophe before what a spreadsheet would run as a formula.
fn for_csv(text: &str) -> String {
    let text = show_controls(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.into()
    }
}

impl Table {
    fn add(&mut self, out: &mut impl Write, columns: &[&str], row: &[Cell<'_>]) -> io::Result<()> {
        for (place, &index) in self.shown.iter().enumerate() {
            let text = table_text(columns, row, index);
            self.page.push_str(if text.is_empty() { "-" } else { &text });
            self.page.push(if place + 1 == self.shown.len() { '\n' } else { '\t' });
        }
        self.rows += 1;
        if self.rows.is_multiple_of(ROWS_PER_PAGE) { self.flush(out, columns) } else { Ok(()) }
    }

    fn flush(&mut self, out: &mut impl Write, columns: &[&str]) -> io::Result<()> {
        if self.page.is_empty() {
            return Ok(());
        }
        let titles: Vec<_> = self
            .shown
            .iter()
            .map(|&index| columns[index].replace('_', " ").to_uppercase())
            .collect();
        let gap = if self.rows > ROWS_PER_PAGE { "\n" } else { "" };
        let mut aligned = TabWriter::new(out).minwidth(0).padding(2);
        write!(aligned, "{gap}{}\n{}", titles.join("\t"), std::mem::take(&mut self.page))?;
        aligned.flush()
    }
}

fn table_text(columns: &[&str], row: &[Cell<'_>], index: usize) -> String {
    /// One long value should not push the columns after it off the screen.
    const WIDEST: usize = 72;
    let cell =
        |name| columns.iter().position(|column| *column == name).map_or(&Cell::Null, |at| &row[at]);
    let text = match (columns[index], &row[index]) {
        ("file", file) if *cell("line") != Cell::Null => format!("{file}:{}", cell("line")),
        ("name", Cell::Null) if columns.contains(&"start_type") => "(null driver)".to_owned(),
        ("key", Cell::Null) => {
            format!("{}({})\\{}", cell("root"), cell("relative_to"), cell("subkey"))
                .trim_end_matches('\\')
                .to_owned()
        }
        ("rank", Cell::Number(rank)) => format!("{rank:#08x}"),
        ("data", data) => match data.to_string().replace('\n', " | ") {
            long if long.chars().count() > WIDEST => {
                long.chars().take(WIDEST - 1).chain(['…']).collect()
            }
            short => short,
        },
        (_, other) => other.to_string(),
    };
    show_invisible(&text).into_owned()
}
