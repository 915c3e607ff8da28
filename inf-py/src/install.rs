//! An install, handed over a field at a time, and its shared lists a section at a time.

use std::collections::HashMap;

use pyo3::prelude::*;
use serde_json::value::RawValue;

use crate::convert::json_fields;
use crate::sharing::{SharedList, take_lists};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Install {
    /// The shared lists are empty in these.
    fields: HashMap<String, Box<RawValue>>,
    lists: Vec<(String, Box<dyn SharedList>)>,
}

impl Install {
    pub(crate) fn new(mut install: inf_model::Install) -> Self {
        Self { lists: take_lists(&mut install), fields: json_fields(&install) }
    }
}

#[pymethods]
impl Install {
    fn field(&self, name: &str) -> Option<Vec<u8>> {
        self.fields.get(name).map(|json| json.get().into())
    }

    /// The shared lists in a field. Each has its number, its path, and for each of its sections a
    /// key that is the same throughout the package.
    fn lists(&self, field: &str) -> Vec<(usize, &str, Vec<usize>)> {
        let lists = self.lists.iter().enumerate();
        lists
            .filter(|(_, (path, _))| path.split('/').next() == Some(field))
            .map(|(number, (path, list))| (number, path.as_str(), list.addresses()))
            .collect()
    }

    fn section(&self, list: usize, index: usize) -> Vec<u8> {
        self.lists[list].1.section_json(index).get().into()
    }
}
