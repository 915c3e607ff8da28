//! `packages`, `services`, `registry`, `files` and `match`: flat rows from a scan.

use inf_model::{
    Cell, Device, Diagnostic, Error, Match, Package, SeenDiagnostics, Severity, Store, Table,
};

use crate::Failure;
use crate::args::{Common, MatchArgs, Paths};
use crate::output::Console;
use crate::output::rows::RowWriter;

type Rows = Vec<Vec<Cell<'static>>>;

/// What is kept of a package once its thread is done with it.
struct Digest<T> {
    items: Vec<T>,
    diagnostics: Vec<Diagnostic>,
    is_failure: bool,
}

/// Scans in parallel, and hands each package's items to `consume` in order.
fn scan<T: Send + 'static>(
    store: &Store,
    console: &mut Console,
    extract: impl Fn(&Package, &mut Vec<Error>) -> Vec<T> + Send + Sync + 'static,
    mut consume: impl FnMut(&mut Console, Vec<T>) -> std::io::Result<()>,
) -> Result<(), Failure> {
    let digests = store.map(move |file| {
        let package = file
            .resolve()
            .unwrap_or_else(|error| Package::from_error(&error, file.resolver().target()));
        if let Some(why) = package.rejected {
            return Digest { items: Vec::new(), diagnostics: vec![why], is_failure: true };
        }
        let mut errors = Vec::new();
        let items = extract(&package, &mut errors);
        let mut diagnostics = package.diagnostics;
        diagnostics.retain(|diagnostic| diagnostic.severity >= Severity::Warning);
        diagnostics.extend(errors.iter().map(Error::to_diagnostic));
        Digest { items, diagnostics, is_failure: !errors.is_empty() }
    });
    if digests.len() == 0 {
        console.remark("warning: no INF or MSI files were found");
    }
    console.start_progress(digests.len());
    let mut reported = SeenDiagnostics::default();
    for mut digest in digests {
        console.has_failed |= digest.is_failure;
        reported.retain_new(&mut digest.diagnostics);
        console.report(&digest.diagnostics, Severity::Warning);
        if !digest.items.is_empty() {
            consume(console, digest.items)?;
        }
        console.advance();
    }
    console.end_progress();
    Ok(())
}

pub(super) fn table(
    table: Table,
    paths: &Paths,
    has_hash: bool,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let in_table: &[_] = match table {
        Table::Services => &["name", "service_type", "start_type", "binary", "file"],
        Table::Registry => &["action", "key", "name", "type", "data", "file"],
        Table::Files => &["source", "destination", "sha256", "file"],
        _ => &["class", "provider", "driver_date", "driver_version", "models", "services", "path"],
    };
    let columns = table.columns().into_iter().chain(has_hash.then_some("sha256")).collect();
    let mut writer = RowWriter::new(columns, in_table, common.format);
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
    scan(&common.store(paths)?, console, extract, |console, rows| {
        console.write(|out| writer.write(out, rows.into_iter()))
    })?;
    Ok(console.write(|out| writer.finish(out))?)
}

const MATCH_COLUMNS: [&str; 11] = [
    "path",
    "rank",
    "feature_score",
    "identifier_score",
    "driver_date",
    "driver_version",
    "is_extension",
    "matched_id",
    "description",
    "install",
    "line",
];

fn match_row(found: &Match) -> Vec<Cell<'_>> {
    vec![
        Some(found.path.as_str()).into(),
        Some(found.rank).into(),
        Some(u32::from(found.feature_score)).into(),
        Some(found.identifier_score).into(),
        found.driver_date.as_deref().into(),
        found.driver_version.as_deref().into(),
        Cell::Bool(found.is_extension),
        Some(found.matched_id.as_str()).into(),
        found.description.as_deref().into(),
        Some(found.install.as_str()).into(),
        found.line.into(),
    ]
}

pub(super) fn matches(
    args: &MatchArgs,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let device = Device::new(&args.ids).compatible_ids(&args.compatible_ids);
    let mut found = Vec::new();
    scan(
        &common.store(&args.paths)?,
        console,
        move |package, _| device.matches(package),
        |_, matches| {
            found.extend(matches);
            Ok(())
        },
    )?;
    found.sort();
    let in_table = [
        "rank",
        "driver_date",
        "driver_version",
        "matched_id",
        "description",
        "is_extension",
        "path",
    ];
    let mut writer = RowWriter::new(MATCH_COLUMNS.to_vec(), &in_table, common.format);
    console.write(|out| {
        writer.write(out, found.iter().map(match_row)).and_then(|()| writer.finish(out))
    })?;
    console.remark(match found.is_empty() {
        true => "note: no driver matches the device",
        false => {
            "note: signatures are not weighed; Windows prefers a signed driver whatever its rank"
        }
    });
    Ok(())
}
