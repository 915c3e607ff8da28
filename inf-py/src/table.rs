//! Rows as Arrow columns, handed over through the Arrow PyCapsule interface.

use arrow_array::ffi_stream::FFI_ArrowArrayStream;
use arrow_array::{RecordBatch, RecordBatchIterator};
use arrow_schema::ffi::FFI_ArrowSchema;
use inf_model::{Cell, CellKind};
use pyo3::prelude::*;
use pyo3::types::{PyCapsule, PyDict, PyString};
use serde_json::{Map, Value, json};

use crate::columns::{Batches, Column, python_values};
use crate::convert::{parse, value_error};
use crate::package::Package;
use crate::state::{self, Given};
use crate::watch::{Progress, watch};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Table {
    #[pyo3(get)]
    columns: Vec<Column>,
    batches: Vec<RecordBatch>,
}

fn columns_of(table: inf_model::Table, has_hash: bool) -> Vec<Column> {
    let types = table.column_types().into_iter().map(|kind| match kind {
        CellKind::Bool => "bool",
        CellKind::Number => "int",
        CellKind::List => "list[str]",
        _ => "str",
    });
    let columns =
        table.columns().into_iter().zip(types).chain(has_hash.then_some(("sha256", "str")));
    columns.map(|(name, kind)| (name.to_owned(), kind.to_owned())).collect()
}

fn values(cells: &[Cell<'_>]) -> Vec<Value> {
    cells.iter().map(|cell| json!(cell)).collect()
}

#[pymethods]
impl Table {
    /// The table, and why each file that should have a hash has none.
    #[staticmethod]
    fn of_packages(
        py: Python<'_>,
        packages: Vec<Py<Package>>,
        kind: &str,
        has_hash: bool,
        progress: Progress<'_>,
        state_options: Given,
    ) -> PyResult<(Self, Vec<String>)> {
        let options = state::options(&state_options)?;
        let table: inf_model::Table = parse("kind", kind)?;
        watch(py, progress, move |steps| {
            let columns = columns_of(table, has_hash);
            let (mut batches, mut unread) = (Batches::new(&columns), Vec::new());
            for package in steps.track(packages.iter()) {
                let package = package.get().model()?;
                if table == inf_model::Table::State {
                    for state in package.states(&options) {
                        state.rows().for_each(|cells| batches.push(values(&cells)));
                    }
                    continue;
                }
                let mut files = package.files().take_while(|_| has_hash);
                for cells in table.rows(package) {
                    let mut row = values(&cells);
                    if let Some(file) = files.next() {
                        let hash = file.sha256().map_err(|cause| unread.push(cause.to_string()));
                        row.push(hash.unwrap_or_default().into());
                    }
                    batches.push(row);
                }
            }
            Ok((Self { batches: batches.finish(), columns }, unread))
        })?
    }

    /// Makes a table of a list of objects.
    #[staticmethod]
    fn of_json(py: Python<'_>, columns: Vec<Column>, rows: &[u8]) -> PyResult<Self> {
        py.detach(|| {
            let rows: Vec<Map<String, Value>> =
                serde_json::from_slice(rows).map_err(value_error)?;
            let mut batches = Batches::new(&columns);
            for mut row in rows {
                batches.push(columns.iter().map(|(name, _)| row.remove(name).into()).collect());
            }
            Ok(Self { batches: batches.finish(), columns })
        })
    }

    fn __len__(&self) -> usize {
        self.batches.iter().map(RecordBatch::num_rows).sum()
    }

    /// The rows of one batch, or none if it is past the last.
    fn rows<'py>(&self, py: Python<'py>, batch: usize) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let Some(batch) = self.batches.get(batch) else { return Ok(Vec::new()) };
        let rows: Vec<_> = (0..batch.num_rows()).map(|_| PyDict::new(py)).collect();
        for ((name, _), array) in self.columns.iter().zip(batch.columns()) {
            let name = PyString::intern(py, name);
            for (row, value) in rows.iter().zip(python_values(py, array)?) {
                row.set_item(&name, value)?;
            }
        }
        Ok(rows)
    }

    fn schema<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyCapsule>> {
        let schema = FFI_ArrowSchema::try_from(&*self.batches[0].schema());
        PyCapsule::new_with_value(py, schema.map_err(value_error)?, c"arrow_schema")
    }

    /// The consumer moves the stream out of the capsule. If none does, dropping it releases it.
    fn stream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyCapsule>> {
        let batches = self.batches.clone().into_iter().map(Ok);
        let reader = RecordBatchIterator::new(batches, self.batches[0].schema());
        let stream = FFI_ArrowArrayStream::new(Box::new(reader));
        PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
    }
}
