//! Scans of many files: all at once, or a package at a time.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use inf_model::{Device, Diagnostic, StoreFile};
use pyo3::prelude::*;

use crate::convert::json;
use crate::package::Package;
use crate::settings::{Options, Resolver};
use crate::watch::{Progress, watch};

#[pyclass(frozen, module = "infkit._native")]
#[derive(Clone)]
pub(crate) struct Store {
    pub(crate) inner: Arc<inf_model::Store>,
    pub(crate) wants_all: bool,
}

impl Store {
    fn start(&self) -> inf_model::Scan<Scanned> {
        let wants_all = self.wants_all;
        self.inner.map(move |file| Scanned::of(file, wants_all))
    }
}

/// The packages of some files, and why each other file gave none.
#[derive(Default)]
struct Scanned {
    packages: Vec<Package>,
    errors: Vec<Diagnostic>,
}

impl Scanned {
    fn of(file: &StoreFile, wants_all: bool) -> Self {
        let resolved =
            if wants_all { file.resolve_all() } else { file.resolve().map(|it| vec![it]) };
        let failed = |why| Self { packages: Vec::new(), errors: vec![why] };
        match resolved {
            Err(error) => failed(error.to_diagnostic()),
            Ok(packages) => match packages.iter().find_map(|it| it.rejected.clone()) {
                Some(why) => failed(why),
                None => Self {
                    packages: packages
                        .into_iter()
                        .map(|it| Package::new(it, Some(file.clone())))
                        .collect(),
                    errors: Vec::new(),
                },
            },
        }
    }

    fn for_python(self) -> (Vec<Package>, Vec<u8>) {
        (self.packages, json(&self.errors))
    }
}

#[pymethods]
impl Store {
    #[new]
    fn new(
        paths: Vec<PathBuf>,
        resolver: &Resolver,
        options: &Options,
        archives: bool,
        threads: usize,
    ) -> Self {
        let store = inf_model::Store::open(paths, &resolver.inner, &options.0);
        let store = store.archives(archives).threads(threads);
        Self { inner: Arc::new(store), wants_all: resolver.wants_all }
    }

    fn scan(&self, py: Python<'_>, progress: Progress<'_>) -> PyResult<(Vec<Package>, Vec<u8>)> {
        let store = self.clone();
        watch(py, progress, move |steps| {
            let mut all = Scanned::default();
            for scanned in steps.track(store.start()) {
                all.packages.extend(scanned.packages);
                all.errors.extend(scanned.errors);
            }
            all.for_python()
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
        watch(py, None, move |_| Stream(Mutex::new(store.start())))
    }

    #[staticmethod]
    fn rank(
        py: Python<'_>,
        packages: Vec<Py<Package>>,
        ids: Vec<String>,
        compatible_ids: Vec<String>,
    ) -> PyResult<Vec<u8>> {
        py.detach(|| {
            let (device, mut matches) = (Device::new(ids).compatible_ids(compatible_ids), vec![]);
            for package in &packages {
                matches.extend(device.matches(package.get().model()?));
            }
            matches.sort();
            Ok(json(&matches))
        })
    }
}

/// A scan that runs only a little ahead of its reader. It gives one result for each file.
#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Stream(Mutex<inf_model::Scan<Scanned>>);

#[pymethods]
impl Stream {
    fn remaining(&self, py: Python<'_>) -> usize {
        py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).len())
    }

    fn next_file(&self, py: Python<'_>) -> Option<(Vec<Package>, Vec<u8>)> {
        let next = || self.0.lock().unwrap_or_else(PoisonError::into_inner).next();
        py.detach(next).map(Scanned::for_python)
    }
}
