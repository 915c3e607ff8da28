//! Scans of many files: all at once, or a package at a time.

use std::path::PathBuf;
use std::process;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use inf_model::Diagnostic;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::json;
use crate::package::Package;
use crate::settings::Settings;
use crate::watch::{Progress, watch};

#[pyclass(frozen, module = "infkit._native")]
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) inner: Arc<inf_model::Store>,
    settings: infkit::Settings,
}

impl Store {
    fn start(&self) -> inf_model::Scan<Scanned> {
        self.settings.scan(&self.inner, |file, packages| {
            match packages.iter().find_map(|it| it.rejected.clone()) {
                Some(why) => (Vec::new(), Some(why)),
                None => (
                    packages.into_iter().map(|it| Package::new(it, Some(file.clone()))).collect(),
                    None,
                ),
            }
        })
    }
}

/// The packages of one file, or why it gave none.
type Scanned = (Vec<Package>, Option<Diagnostic>);

#[pymethods]
impl Store {
    #[new]
    fn new(paths: Vec<PathBuf>, settings: &Settings) -> Self {
        Self { inner: Arc::new(settings.inner.store(paths)), settings: settings.inner.clone() }
    }

    fn scan(&self, py: Python<'_>, progress: Progress<'_>) -> PyResult<(Vec<Package>, Vec<u8>)> {
        let store = self.clone();
        watch(py, progress, move |steps| {
            let (packages, errors): (Vec<_>, Vec<_>) = steps.track(store.start()).unzip();
            let errors: Vec<_> = errors.into_iter().flatten().collect();
            (packages.into_iter().flatten().collect(), json(&errors))
        })
    }

    /// Hashes what lies in cabinets in one pass, for a table that is about to ask in another order.
    fn hash_ahead(&self, py: Python<'_>) -> PyResult<()> {
        let store = self.inner.clone();
        watch(py, None, move |_| store.read_ahead(|file| drop(file.sha256())))
    }

    /// Lists the files and starts on the first few.
    fn stream(&self, py: Python<'_>) -> PyResult<Stream> {
        let store = self.clone();
        watch(py, None, move |_| Stream { scan: store.start().into(), process: process::id() })
    }
}

/// A scan that runs only a little ahead of its reader. It gives one result for each file.
#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Stream {
    scan: Mutex<inf_model::Scan<Scanned>>,
    process: u32,
}

impl Stream {
    /// A forked child lacks the scan's threads, and would wait for them for ever.
    fn lock(&self) -> PyResult<MutexGuard<'_, inf_model::Scan<Scanned>>> {
        if self.process != process::id() {
            return Err(PyRuntimeError::new_err("a scan cannot go on in a forked process"));
        }
        Ok(self.scan.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[pymethods]
impl Stream {
    fn remaining(&self, py: Python<'_>) -> PyResult<usize> {
        py.detach(|| Ok(self.lock()?.len()))
    }

    fn next_file(&self, py: Python<'_>) -> PyResult<Option<(Vec<Package>, Vec<u8>)>> {
        let next = py.detach(|| self.lock().map(|mut scan| scan.next()))?;
        Ok(next.map(|(packages, error)| (packages, json(error.as_slice()))))
    }
}
