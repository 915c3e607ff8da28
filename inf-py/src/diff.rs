//! Comparisons and reports.

use std::path::PathBuf;

use infkit::{SaveError, save_report};
use pyo3::prelude::*;

use crate::convert::{json, option_error, os_error, own_error};
use crate::opened::Input;
use crate::package::Package;
use crate::settings::Settings;
use crate::source::Source;
use crate::store::Store;
use crate::watch::{Progress, watch};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Side(inf_diff::Side);

#[pymethods]
impl Side {
    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf, settings: &Settings) -> PyResult<Self> {
        py.detach(|| settings.inner.side(path)).map(Self).map_err(own_error)
    }

    #[staticmethod]
    fn of_store(store: &Store) -> Self {
        Self(inf_diff::Side::from_store(inf_model::Store::clone(&store.inner)))
    }

    #[staticmethod]
    fn of_input(input: &Input, settings: &Settings) -> Self {
        Self(inf_diff::Side::from_input(input.0.clone(), &settings.resolver))
    }

    #[staticmethod]
    fn of_source(source: &Source) -> Self {
        Self(inf_diff::Side::from_input(source.input.clone(), &source.resolver))
    }

    #[staticmethod]
    fn of_packages(py: Python<'_>, packages: Vec<Py<Package>>) -> PyResult<Self> {
        py.detach(|| {
            let models = packages.iter().map(|package| package.get().model().cloned());
            Ok(Self(inf_diff::Side::from_packages(models.collect::<PyResult<Vec<_>>>()?)))
        })
    }
}

#[pyfunction]
pub(crate) fn diff(
    py: Python<'_>,
    settings: &Settings,
    old: Py<Side>,
    new: Py<Side>,
    progress: Progress<'_>,
) -> PyResult<Vec<u8>> {
    let differ = settings.make(py, |it, notify| it.differ(notify))?;
    watch(py, progress, move |steps| {
        let reach = |done, total| steps.reach(done, total);
        Ok(json(&differ.try_compare(&old.get().0, &new.get().0, reach)?))
    })?
}

/// Returns whether there was a package to write the page about, and the files that gave none.
#[pyfunction]
pub(crate) fn report(
    py: Python<'_>,
    settings: &Settings,
    store: &Store,
    output: PathBuf,
    title: String,
    against: Option<(String, Py<Side>)>,
    progress: Progress<'_>,
) -> PyResult<(bool, Vec<u8>)> {
    let mut reporter = settings.make(py, |it, notify| it.reporter(notify))?.title(title);
    if let Some((name, old)) = against {
        reporter = reporter.against(name, old.get().0.clone());
    }
    let store = store.inner.clone();
    let report = watch(py, progress, move |steps| {
        reporter.try_render(&store, |done, total| steps.reach(done, total))
    })??;
    match py.detach(|| save_report(&report, output)) {
        Ok(()) | Err(SaveError::NoPackages) => Ok((report.packages > 0, json(&report.failures))),
        Err(SaveError::Io { path, source, .. }) => {
            Err(os_error(path.display().to_string(), &source))
        }
        Err(other) => Err(option_error("output", other)),
    }
}
