//! Comparisons and reports.

use std::path::PathBuf;

use infkit::{SaveError, save_report};
use pyo3::prelude::*;

use crate::convert::{json, option_error, os_error, own_error};
use crate::opened::Input;
use crate::package::{Package, Source};
use crate::settings::Settings;
use crate::store::Store;
use crate::watch::{Progress, watch};

/// What Python may give as one side of a comparison.
#[derive(FromPyObject)]
pub(crate) enum Side {
    Path(PathBuf),
    Store(Py<Store>),
    Input(Py<Input>),
    Source(Py<Source>),
    Packages(Vec<Py<Package>>),
}

impl Side {
    fn open(self, py: Python<'_>, settings: &Settings) -> PyResult<inf_diff::Side> {
        use inf_diff::Side;
        py.detach(|| match &self {
            Self::Path(path) => settings.inner.side(path).map_err(own_error),
            Self::Store(store) => Ok(Side::from_store(inf_model::Store::clone(&store.get().inner))),
            Self::Input(input) => Ok(Side::from_input(input.get().0.clone(), &settings.resolver)),
            Self::Source(it) => Ok(Side::from_input(it.get().input.clone(), &it.get().resolver)),
            Self::Packages(packages) => {
                let models = packages.iter().map(|package| package.get().model().cloned());
                models.collect::<PyResult<Vec<_>>>().map(Side::from_packages)
            }
        })
    }
}

#[pyfunction]
pub(crate) fn diff(
    py: Python<'_>,
    settings: &Settings,
    old: Side,
    new: Side,
    progress: Progress<'_>,
) -> PyResult<Vec<u8>> {
    let (old, new) = (old.open(py, settings)?, new.open(py, settings)?);
    let differ = settings.make(py, |it, notify| it.differ(notify))?;
    watch(py, progress, move |steps| {
        let reach = |done, total| steps.reach(done, total);
        Ok(json(&differ.try_compare(&old, &new, reach)?))
    })?
}

#[pyfunction]
pub(crate) fn diff_passes(diff: &str, fail_on: &str) -> PyResult<bool> {
    let fail_on = fail_on.parse().map_err(|_| option_error("fail_on", "expected risky or any"))?;
    let diff: inf_diff::Diff = serde_json::from_str(diff).map_err(own_error)?;
    Ok(diff.passes(fail_on))
}

/// Returns whether there was a package to write the page about, and the files that gave none.
#[pyfunction]
pub(crate) fn report(
    py: Python<'_>,
    settings: &Settings,
    store: &Store,
    output: PathBuf,
    title: String,
    against: Option<(String, Side)>,
    progress: Progress<'_>,
) -> PyResult<(bool, Vec<u8>)> {
    let mut reporter = settings.make(py, |it, notify| it.reporter(notify))?.title(title);
    if let Some((name, old)) = against {
        reporter = reporter.against(name, old.open(py, settings)?);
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
