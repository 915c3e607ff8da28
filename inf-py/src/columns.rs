//! Arrow columns: built from JSON values, and read back as Python values.

use std::borrow::Cow;
use std::sync::Arc;

use arrow_array::builder::{Int64Builder, ListBuilder, StringBuilder};
use arrow_array::cast::AsArray;
use arrow_array::types::{Int64Type, UInt64Type};
use arrow_array::{
    Array, ArrayRef, BooleanArray, Int64Array, RecordBatch, StringArray, UInt64Array,
};
use arrow_schema::DataType;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use serde_json::Value;

/// A batch ends once it has this many rows or bytes. Arrow's text columns hold at most 2 GiB.
const BATCH_ROWS: usize = 1 << 13;
const BATCH_BYTES: usize = 1 << 26;

/// A column's name, and the name of its Python type or `uint64`.
pub(crate) type Column = (String, String);

/// Gathers rows into batches.
#[derive(Default)]
pub(crate) struct Batches<'a> {
    columns: &'a [Column],
    waiting_rows: Vec<Vec<Value>>,
    waiting_bytes: usize,
    finished: Vec<RecordBatch>,
}

impl<'a> Batches<'a> {
    pub(crate) fn new(columns: &'a [Column]) -> Self {
        Self { columns, ..Self::default() }
    }

    /// Adds a row, which has a value for each column.
    pub(crate) fn push(&mut self, row: Vec<Value>) {
        self.waiting_bytes += row.iter().map(text_bytes).sum::<usize>();
        self.waiting_rows.push(row);
        if self.waiting_rows.len() == BATCH_ROWS || self.waiting_bytes >= BATCH_BYTES {
            self.end_batch();
        }
    }

    fn end_batch(&mut self) {
        let rows = std::mem::take(&mut self.waiting_rows);
        let arrays = self.columns.iter().enumerate().map(|(index, (name, kind))| {
            (name, array(kind, rows.iter().map(|row| &row[index])), true)
        });
        let batch = RecordBatch::try_from_iter_with_nullable(arrays);
        self.finished.push(batch.expect("each row fills each column"));
        self.waiting_bytes = 0;
    }

    /// There is always at least one batch, so that a table without rows still has its columns.
    pub(crate) fn finish(mut self) -> Vec<RecordBatch> {
        if !self.waiting_rows.is_empty() || self.finished.is_empty() {
            self.end_batch();
        }
        self.finished
    }
}

/// A type that is not named here becomes text.
fn array<'a>(kind: &str, values: impl Iterator<Item = &'a Value>) -> ArrayRef {
    match kind {
        "bool" => Arc::new(BooleanArray::from_iter(values.map(Value::as_bool))),
        "int" => Arc::new(Int64Array::from_iter(values.map(Value::as_i64))),
        "uint64" => Arc::new(UInt64Array::from_iter(values.map(Value::as_u64))),
        "list[int]" => {
            let mut lists = ListBuilder::new(Int64Builder::new());
            lists.extend(values.map(|list| Some(list.as_array()?.iter().map(Value::as_i64))));
            Arc::new(lists.finish())
        }
        "list[str]" => {
            let mut lists = ListBuilder::new(StringBuilder::new());
            lists.extend(values.map(|list| Some(list.as_array()?.iter().map(text))));
            Arc::new(lists.finish())
        }
        _ => Arc::new(StringArray::from_iter(values.map(text))),
    }
}

fn text(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::Null => None,
        Value::String(text) => Some(text.into()),
        other => Some(other.to_string().into()),
    }
}

fn text_bytes(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(text_bytes).sum(),
        other => text(other).map_or(0, |text| text.len()),
    }
}

pub(crate) fn python_values(py: Python<'_>, array: &dyn Array) -> PyResult<Vec<Py<PyAny>>> {
    match array.data_type() {
        DataType::Boolean => array.as_boolean().iter().map(|it| it.into_py_any(py)).collect(),
        DataType::Int64 => {
            array.as_primitive::<Int64Type>().iter().map(|it| it.into_py_any(py)).collect()
        }
        DataType::UInt64 => {
            array.as_primitive::<UInt64Type>().iter().map(|it| it.into_py_any(py)).collect()
        }
        DataType::List(_) => {
            let convert = |items: Option<ArrayRef>| {
                items.map(|items| python_values(py, &items)).transpose()?.into_py_any(py)
            };
            array.as_list::<i32>().iter().map(convert).collect()
        }
        _ => array.as_string::<i32>().iter().map(|it| it.into_py_any(py)).collect(),
    }
}
