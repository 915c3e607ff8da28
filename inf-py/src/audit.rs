//! The audit: its findings, its list of rules, and what can be made of findings.

use std::path::PathBuf;

use inf_audit::{Baseline, Finding, Statistics};
use pyo3::prelude::*;

use crate::convert::{edit_error, json, option_error, os_error, parse, value_error};
use crate::opened::Input;
use crate::package::Source;
use crate::settings::{Settings, warn};
use crate::store::Store;
use crate::watch::{Progress, watch};

/// The findings that the baseline lacks, as JSON.
fn new_ones(
    mut findings: Vec<Finding>,
    baseline: Option<Baseline>,
    packages: &[PathBuf],
) -> Vec<u8> {
    if let Some(mut known) = baseline.map(|it| it.filter(packages)) {
        findings.retain(|finding| known.is_new(finding));
    }
    json(&findings)
}

#[pyfunction]
pub(crate) fn audit(
    py: Python<'_>,
    settings: &Settings,
    source: &Source,
    path: PathBuf,
) -> PyResult<Vec<u8>> {
    let auditor = settings.make(py, |it, notify| it.auditor(notify))?;
    let baseline = settings.make(py, |it, _| it.read_baseline())?;
    Ok(py.detach(|| new_ones(auditor.findings(&source.input, &source.resolver), baseline, &[path])))
}

#[pyfunction]
pub(crate) fn audit_store(
    py: Python<'_>,
    settings: &Settings,
    store: &Store,
    progress: Progress<'_>,
) -> PyResult<Vec<u8>> {
    let auditor = settings.make(py, |it, notify| it.auditor(notify))?;
    let (baseline, store) = (settings.make(py, |it, _| it.read_baseline())?, store.inner.clone());
    for pattern in py.detach(|| auditor.unmatched_patterns(&store)) {
        warn(py, format_args!("`{pattern}` in [per-path-ignores] matches no audited file"))?;
    }
    watch(py, progress, move |steps| {
        let paths: Vec<_> = store.files().iter().map(|file| file.path().to_owned()).collect();
        let findings = steps.track_up_to(paths.len(), auditor.store_findings(&store));
        new_ones(findings.flatten().collect(), baseline, &paths)
    })
}

/// Returns the mended file, and the findings that it no longer has.
#[pyfunction]
pub(crate) fn fix(
    py: Python<'_>,
    settings: &Settings,
    input: &Input,
) -> PyResult<(Input, Vec<u8>)> {
    let (auditor, inf) = (settings.make(py, |it, notify| it.auditor(notify))?, input.inf()?);
    let fixed = py.detach(|| auditor.fix(inf, &settings.resolver));
    let fixed = fixed.map_err(|cause| edit_error(inf.name(), &cause))?;
    Ok((Input(inf_model::Input::Inf(fixed.inf)), json(&fixed.findings)))
}

#[pyfunction]
pub(crate) fn rules() -> Vec<u8> {
    json(&inf_audit::catalog().collect::<Vec<_>>())
}

#[pyfunction]
pub(crate) fn explain(code: &str) -> PyResult<Vec<u8>> {
    Ok(json(&inf_audit::explain(code).map_err(|it| option_error("code", it))?))
}

fn read_findings(text: &[u8]) -> PyResult<Vec<Finding>> {
    serde_json::from_slice(text).map_err(value_error)
}

#[pyfunction]
pub(crate) fn to_sarif(py: Python<'_>, findings: &[u8]) -> PyResult<String> {
    let findings = read_findings(findings)?;
    if let Some(warning) = inf_audit::sarif_size_warning(findings.len()) {
        warn(py, warning)?;
    }
    Ok(inf_audit::findings_to_sarif(&findings))
}

#[pyfunction]
pub(crate) fn statistics(findings: &[u8]) -> PyResult<Vec<u8>> {
    let mut statistics = Statistics::default();
    read_findings(findings)?.iter().for_each(|finding| statistics.add(finding));
    Ok(json(&statistics.counts()))
}

#[pyfunction]
pub(crate) fn write_baseline(py: Python<'_>, findings: &[u8], path: PathBuf) -> PyResult<()> {
    let text = Baseline::new(&read_findings(findings)?).to_json();
    py.detach(|| infkit::vfs::replace_file(&path, text.as_bytes()))
        .map_err(|cause| os_error(path.display().to_string(), &cause))
}

#[pyfunction]
pub(crate) fn parse_sddl(text: &str) -> PyResult<Vec<u8>> {
    Ok(json(&parse::<inf_audit::sddl::Descriptor>("text", text)?))
}
