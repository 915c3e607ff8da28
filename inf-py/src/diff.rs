//! Comparisons and reports.

use std::path::PathBuf;

use inf_audit::Auditor;
use inf_diff::{Architectures, Differ};
use inf_report::Reporter;
use pyo3::prelude::*;

use crate::convert::{json, option_error, own_error, parse};
use crate::opened::Input;
use crate::package::Package;
use crate::settings::{Options, Resolver};
use crate::source::Source;
use crate::store::Store;
use crate::watch::{Progress, watch};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Side(inf_diff::Side);

#[pymethods]
impl Side {
    #[staticmethod]
    fn open(
        py: Python<'_>,
        path: PathBuf,
        resolver: &Resolver,
        options: &Options,
    ) -> PyResult<Self> {
        let side = py.detach(|| inf_diff::Side::open(path, &resolver.inner, &options.0));
        side.map(Self).map_err(own_error)
    }

    #[staticmethod]
    fn of_store(store: &Store) -> Self {
        Self(inf_diff::Side::from_store(inf_model::Store::clone(&store.inner)))
    }

    #[staticmethod]
    fn of_input(input: &Input, resolver: &Resolver) -> Self {
        Self(inf_diff::Side::from_input(input.0.clone(), &resolver.inner))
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

fn architectures(arch: Option<&str>) -> Architectures {
    match arch {
        None => Architectures::Preferred,
        Some("all") => Architectures::All,
        Some(_) => Architectures::Target,
    }
}

#[pyfunction]
pub(crate) fn diff(
    py: Python<'_>,
    old: Py<Side>,
    new: Py<Side>,
    profile: &str,
    arch: Option<&str>,
    threads: usize,
    progress: Progress<'_>,
) -> PyResult<Vec<u8>> {
    let auditor = Auditor::new().profile(parse("profile", profile)?);
    let differ = Differ::new().architectures(architectures(arch)).auditor(auditor).threads(threads);
    watch(py, progress, move |steps| {
        let reach = |done, total| steps.reach(done, total);
        Ok(json(&differ.try_compare(&old.get().0, &new.get().0, reach)?))
    })?
}

/// What a report is to say, beyond its store.
#[derive(FromPyObject)]
pub(crate) struct Page {
    output: PathBuf,
    title: String,
    profile: String,
    against: Option<(String, Py<Side>)>,
}

/// The page, the number of packages in it, and the files that gave none.
#[pyfunction]
pub(crate) fn report(
    py: Python<'_>,
    store: &Store,
    page: Page,
    arch: Option<&str>,
    threads: usize,
    progress: Progress<'_>,
) -> PyResult<(String, usize, Vec<u8>)> {
    let architectures = architectures(arch);
    let auditor = Auditor::new().profile(parse("profile", &page.profile)?);
    let auditor = auditor.single_target(architectures == Architectures::Target);
    let reporter = Reporter::new().title(page.title).auditor(auditor);
    let mut reporter = reporter.architectures(architectures).threads(threads);
    if let Some((name, old)) = page.against {
        reporter = reporter.against(name, old.get().0.clone());
    }
    let store = store.inner.clone();
    watch(py, progress, move |steps| {
        let report = reporter.try_render(&store, |done, total| steps.reach(done, total))?;
        if report.would_overwrite(&page.output) {
            return Err(option_error("output", "it would overwrite a file among the inputs"));
        }
        Ok((report.html, report.packages, json(&report.failures)))
    })?
}
