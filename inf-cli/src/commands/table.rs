//! `packages`, `services`, `registry`, `files` and `models`: flat rows from a scan.

use clap::Args;
use inf_model::{Cell, Error, Package, Table};

use crate::commands::scan::{scan, with_arch};
use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::Console;
use crate::output::rows::RowWriter;

#[derive(Args)]
pub(super) struct FilesArgs {
    #[command(flatten)]
    pub(super) paths: Paths,
    /// Add the SHA-256 of each file that is shipped beside its INF
    #[arg(long)]
    pub(super) hash: bool,
}

type Rows = Vec<Vec<Cell<'static>>>;

pub(super) fn run(
    table: Table,
    paths: &Paths,
    has_hash: bool,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let (settings, paths) = common.settings_for(paths)?;
    let in_table: &[_] = match table {
        Table::Services => &["name", "service_type", "start_type", "binary", "via", "file"],
        Table::Registry => &["effect", "key", "name", "type", "data", "file"],
        Table::Files => &["source", "destination", "sha256", "file"],
        Table::Models => &["hardware_id", "compatible_ids", "description", "file"],
        _ => &["class", "provider", "driver_date", "driver_version", "models", "services", "path"],
    };
    let columns = table.columns().into_iter().chain(has_hash.then_some("sha256")).collect();
    let mut writer = RowWriter::new(columns, &with_arch(in_table, &settings), common.format);
    let extract = move |package: &Package, errors: &mut Vec<Error>| {
        let mut rows: Rows = table
            .rows(package)
            .map(|row| row.into_iter().map(Cell::into_owned).collect())
            .collect();
        for (row, file) in rows.iter_mut().take_while(|_| has_hash).zip(package.files()) {
            let hash = file.sha256().map_err(|error| errors.push(error)).ok().flatten();
            row.push(Cell::from(hash.as_deref()).into_owned());
        }
        rows
    };
    // Only what the table shows is read, unless every diagnostic is wanted.
    let resolver = settings.resolver();
    let resolver = if common.verbose { resolver } else { table.narrow(resolver) };
    let store = settings.store_with(&paths, &resolver);
    if has_hash {
        store.read_ahead(|file| drop(file.sha256()));
    }
    let summary = scan(&store, &settings, common.verbose, console, extract, |console, rows| {
        console.write(|out| writer.write(out, rows.into_iter()))
    })?;
    console.write(|out| writer.finish(out))?;
    Ok(console.conclude(&summary)?)
}
