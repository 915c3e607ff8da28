//! Arrow columns: built from cells or JSON, and read back as Python values.

use std::sync::Arc;

use arrow_array::builder::{
    BooleanBuilder, Int64Builder, ListBuilder, StringBuilder, UInt64Builder,
};
use arrow_array::cast::AsArray;
use arrow_array::types::{Int64Type, UInt64Type};
use arrow_array::{Array, ArrayRef, RecordBatch};
use arrow_schema::DataType;
use inf_model::Cell;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use serde_json::Value;

/// A batch ends once it has this many rows or bytes. Arrow's text columns hold at most 2 GiB.
const BATCH_ROWS: usize = 1 << 16;
const BATCH_BYTES: usize = 1 << 26;

pub(crate) enum Column {
    Bool(BooleanBuilder),
    Number(Int64Builder),
    Unsigned(UInt64Builder),
    Text(StringBuilder),
    Numbers(ListBuilder<Int64Builder>),
    Texts(ListBuilder<StringBuilder>),
}

impl Column {
    /// A column for the Python type of this name, or for `uint64`. Any other type becomes text.
    pub(crate) fn of_type(name: &str) -> Self {
        match name {
            "bool" => Self::Bool(Default::default()),
            "int" => Self::Number(Default::default()),
            "uint64" => Self::Unsigned(Default::default()),
            "list[int]" => Self::Numbers(Default::default()),
            "list[str]" => Self::Texts(Default::default()),
            _ => Self::Text(Default::default()),
        }
    }

    fn push_null(&mut self) {
        match self {
            Self::Bool(column) => column.append_null(),
            Self::Number(column) => column.append_null(),
            Self::Unsigned(column) => column.append_null(),
            Self::Text(column) => column.append_null(),
            Self::Numbers(column) => column.append_null(),
            Self::Texts(column) => column.append_null(),
        }
    }

    pub(crate) fn push_cell(&mut self, cell: Cell<'_>) {
        match (self, cell) {
            (column, Cell::Null) => column.push_null(),
            (Self::Bool(column), Cell::Bool(value)) => column.append_value(value),
            (Self::Number(column), Cell::Number(value)) => column.append_value(value.cast_signed()),
            (Self::Text(column), Cell::Text(text)) => column.append_value(text),
            (Self::Texts(column), Cell::List(items)) => column.append_value(items.iter().map(Some)),
            (_, cell) => unreachable!("{cell:?} is not of its column's type"),
        }
    }

    pub(crate) fn push_json(&mut self, value: &Value) {
        fn text(value: &Value) -> Option<String> {
            Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
        }
        let items = value.as_array().into_iter().flatten();
        match self {
            column if value.is_null() => column.push_null(),
            Self::Bool(column) => column.append_option(value.as_bool()),
            Self::Number(column) => column.append_option(value.as_i64()),
            Self::Unsigned(column) => column.append_option(value.as_u64()),
            Self::Text(column) => column.append_option(text(value)),
            Self::Numbers(column) => column.append_value(items.map(Value::as_i64)),
            Self::Texts(column) => column.append_value(items.map(text)),
        }
    }

    fn text_bytes(&self) -> usize {
        match self {
            Self::Text(column) => column.values_slice().len(),
            Self::Texts(column) => column.values_ref().values_slice().len(),
            _ => 0,
        }
    }

    fn finish(&mut self) -> ArrayRef {
        match self {
            Self::Bool(column) => Arc::new(column.finish()),
            Self::Number(column) => Arc::new(column.finish()),
            Self::Unsigned(column) => Arc::new(column.finish()),
            Self::Text(column) => Arc::new(column.finish()),
            Self::Numbers(column) => Arc::new(column.finish()),
            Self::Texts(column) => Arc::new(column.finish()),
        }
    }
}

/// Gathers rows into batches.
pub(crate) struct Batches {
    columns: Vec<(String, Column)>,
    waiting_rows: usize,
    finished: Vec<RecordBatch>,
}

impl Batches {
    pub(crate) fn new(columns: Vec<(String, Column)>) -> Self {
        Self { columns, waiting_rows: 0, finished: Vec::new() }
    }

    /// Adds a row. `fill` pushes one value to the column that it is given.
    pub(crate) fn push_row(&mut self, mut fill: impl FnMut(&str, &mut Column)) {
        let mut bytes = 0;
        for (name, column) in &mut self.columns {
            fill(name, column);
            bytes += column.text_bytes();
        }
        self.waiting_rows += 1;
        if self.waiting_rows == BATCH_ROWS || bytes >= BATCH_BYTES {
            self.end_batch();
        }
    }

    fn end_batch(&mut self) {
        let arrays = self.columns.iter_mut().map(|(name, column)| (name, column.finish(), true));
        let batch = RecordBatch::try_from_iter_with_nullable(arrays);
        self.finished.push(batch.expect("each row fills each column"));
        self.waiting_rows = 0;
    }

    /// There is always at least one batch, so that a table without rows still has its columns.
    pub(crate) fn finish(mut self) -> Vec<RecordBatch> {
        if self.waiting_rows > 0 || self.finished.is_empty() {
            self.end_batch();
        }
        self.finished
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

/// The inverse of [`Column::of_type`].
pub(crate) fn type_name(kind: &DataType) -> &'static str {
    match kind {
        DataType::Boolean => "bool",
        DataType::Int64 => "int",
        DataType::UInt64 => "uint64",
        DataType::List(item) if item.data_type() == &DataType::Int64 => "list[int]",
        DataType::List(_) => "list[str]",
        _ => "str",
    }
}
