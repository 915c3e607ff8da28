//! The tables that matter, as text, whichever kind of file they came from.

use std::sync::Arc;

use foldhash::HashMap;
use inf_core::{Encoding, Limit, Options};

use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::file_id::FileId;
use crate::base::origin::{Origin, Place};
use crate::base::uncompared::Uncompared;

pub(super) const SERVICE_INSTALL: &str = "ServiceInstall";
pub(super) const WANTED: [&str; 9] = [
    SERVICE_INSTALL,
    "ServiceControl",
    "MsiLockPermissionsEx",
    "MsiServiceConfig",
    "MsiServiceConfigFailureActions",
    "Property",
    "Component",
    "File",
    "Directory",
];

pub(super) struct Tables {
    pub(super) file: FileId,
    pub(super) options: Options,
    /// An export may lack tables that its database has.
    pub(super) is_export: bool,
    pub(super) diagnostics: Vec<Diagnostic>,
    tables: HashMap<&'static str, Table>,
    size: u64,
}

pub(super) struct Table {
    name: &'static str,
    file: FileId,
    columns: Vec<String>,
    /// Each row's line in an export, and its cells. Null and empty are the same to an MSI.
    rows: Vec<(u32, Vec<String>)>,
    by_key: HashMap<String, usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    table: &'t Table,
    index: usize,
}

impl Tables {
    pub(super) fn new(file: FileId, options: &Options) -> Self {
        let (tables, diagnostics) = Default::default();
        Self { file, options: *options, is_export: false, diagnostics, tables, size: 0 }
    }

    pub(super) fn error(&self, cause: impl ToString) -> Error {
        Error::Msi { file: self.file.to_string(), cause: cause.to_string() }
    }

    pub(super) fn check(&self, limit: Limit, amount: u64) -> Result<(), Error> {
        self.options.limits().check(limit, amount).map_err(|cause| Error::limit(&self.file, cause))
    }

    pub(super) fn note_guess(&mut self, file: &str, encoding: Encoding) {
        let message = format_args!(
            "read as {encoding}, which is a guess; name the code page with --codepage"
        );
        let code = inf_core::codes().find(|code| code.name == "guessed-codepage");
        self.diagnostics.extend(code.map(|code| Diagnostic::for_file(code, file, message)));
    }

    pub(super) fn insert(
        &mut self,
        (name, file): (&'static str, &FileId),
        columns: Vec<String>,
        rows: impl Iterator<Item = Result<(u32, Vec<String>), Error>>,
    ) -> Result<(), Error> {
        let mut table = Table {
            name,
            file: file.clone(),
            columns,
            rows: Vec::new(),
            by_key: HashMap::default(),
        };
        for row in rows {
            let (line, cells) = row?;
            // Rows of a database share their strings, so a small file can hold a huge table.
            self.size += 128 + cells.iter().map(|cell| 32 + cell.len() as u64).sum::<u64>();
            self.check(Limit::ExpandedSize, self.size)?;
            table
                .by_key
                .entry(cells.first().cloned().unwrap_or_default())
                .or_insert(table.rows.len());
            table.rows.push((line, cells));
        }
        self.tables.insert(name, table);
        Ok(())
    }

    pub(super) fn has(&self, table: &str) -> bool {
        self.tables.contains_key(table)
    }

    pub(super) fn rows(&self, table: &str) -> impl Iterator<Item = Row<'_>> {
        self.tables
            .get(table)
            .into_iter()
            .flat_map(|table| (0..table.rows.len()).map(move |index| Row { table, index }))
    }

    pub(super) fn row(&self, table: &str, key: &str) -> Option<Row<'_>> {
        let table = self.tables.get(table)?;
        Some(Row { table, index: *table.by_key.get(key)? })
    }

    /// The origin of the `ServiceInstall` table as a whole.
    pub(super) fn origin(&self) -> Origin {
        origin(&self.file, SERVICE_INSTALL, None, 0)
    }
}

fn origin(file: &FileId, table: &str, key: Option<&str>, line: u32) -> Origin {
    let place =
        Place { file: file.clone(), section: table.into(), via: None, row: key.map(Into::into) };
    Origin { place: Arc::new(place), line, column: Uncompared(0) }
}

impl<'t> Row<'t> {
    pub(super) fn key(self) -> &'t str {
        self.table.rows[self.index].1.first().map_or("", String::as_str)
    }

    /// The cell in `column`, unless it is null.
    pub(super) fn get(self, column: &str) -> Option<&'t str> {
        let at = self.table.columns.iter().position(|name| name == column)?;
        self.table.rows[self.index].1.get(at).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub(super) fn number(self, column: &str) -> Option<u32> {
        self.get(column)?.trim().parse::<i64>().ok().map(|number| number as u32)
    }

    pub(super) fn origin(self) -> Origin {
        origin(&self.table.file, self.table.name, Some(self.key()), self.table.rows[self.index].0)
    }
}
