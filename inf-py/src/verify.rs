//! Signatures, trust and block lists.

use inf_model::{Device, Input};
use inf_verify::{Catalog, Error, Verification, VerifiedFile};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::convert::{json, value_error, verify_error};
use crate::package::{Package, Source};
use crate::settings::Settings;
use crate::store::Store;
use crate::watch::{Progress, watch};

#[pyfunction]
pub(crate) fn verify(py: Python<'_>, settings: &Settings, source: &Source) -> PyResult<Vec<u8>> {
    let verifier = settings.make(py, |it, notify| it.verifier(notify))?;
    let Input::Inf(inf) = source.input.clone() else {
        return Err(PyTypeError::new_err(
            "an MSI package has no catalog; scan it to verify the drivers in it",
        ));
    };
    let resolver = source.resolver.clone();
    let verification = watch(py, None, move |_| verifier.verify(&inf, &resolver))?;
    Ok(json(&[verification.map_err(|it| verify_error("package", it))?]))
}

/// Returns the packages' results, why others could not be verified, and the files that are not INFs.
#[pyfunction]
pub(crate) fn verify_store(
    py: Python<'_>,
    settings: &Settings,
    store: &Store,
    progress: Progress<'_>,
) -> PyResult<(Vec<u8>, Vec<String>, Vec<String>)> {
    let verifier = settings.make(py, |it, notify| it.verifier(notify))?.remember_files();
    let store = store.inner.clone();
    watch(py, progress, move |steps| {
        let (mut verified, mut errors, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
        let loose = std::iter::once_with(|| verifier.blocked_loose_drivers(&store)).flatten();
        for result in steps.track(verifier.verify_store(&store)).chain(loose) {
            match result {
                Ok(verification) => verified.push(verification),
                Err(Error::NotInf { file, .. } | Error::OtherFormat { file, .. }) => {
                    skipped.push(file)
                }
                Err(other) => errors.push(other.to_string()),
            }
        }
        (json(&verified), errors, skipped)
    })
}

/// Ranks the drivers for a device. The signature is weighed for each package that has its source.
#[pyfunction]
pub(crate) fn rank(
    py: Python<'_>,
    settings: &Settings,
    packages: Vec<(Py<Package>, Option<Py<Source>>)>,
    ids: Vec<String>,
    compatible_ids: Vec<String>,
) -> PyResult<Vec<u8>> {
    let verifier = settings.make(py, |it, notify| it.verifier(notify))?.remember_files();
    watch(py, None, move |steps| {
        let (device, mut matches) = (Device::new(ids).compatible_ids(compatible_ids), vec![]);
        for (package, source) in steps.track(packages.iter()) {
            let package = package.get().model()?;
            matches.extend(match source.as_ref().map(|it| &it.get().input) {
                Some(Input::Inf(inf)) => verifier.matches(&device, inf, package),
                _ => device.matches(package),
            });
        }
        matches.sort();
        Ok(json(&matches))
    })?
}

/// Whether a result, given by its class's name and its JSON, passes.
#[pyfunction]
pub(crate) fn is_ok(kind: &str, text: &[u8]) -> PyResult<bool> {
    let answer = match kind {
        "Catalog" => serde_json::from_slice(text).map(|it| Catalog::is_ok(&it)),
        "VerifiedFile" => serde_json::from_slice(text).map(|it| VerifiedFile::is_ok(&it)),
        _ => serde_json::from_slice(text).map(|it| Verification::is_ok(&it)),
    };
    answer.map_err(value_error)
}
