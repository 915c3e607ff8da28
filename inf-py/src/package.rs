//! A resolved package, handed over a piece at a time.

use std::collections::HashMap;
use std::sync::OnceLock;

use inf_model::{RegEffect, RegOp, StoreFile};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::convert::{json, json_fields, unpickling_error, value_error};
use crate::install::Install;
use crate::pickle::{pack, unpack};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Package {
    model: OnceLock<Result<inf_model::Package, String>>,
    provenance: Provenance,
}

enum Provenance {
    Loaded,
    Scanned(StoreFile),
    /// It is unpacked on first use, so that passing a pickle on costs nothing.
    Pickled(Vec<u8>),
}

impl Package {
    pub(crate) fn new(package: inf_model::Package, file: Option<StoreFile>) -> Self {
        Self {
            model: Ok(package).into(),
            provenance: file.map_or(Provenance::Loaded, Provenance::Scanned),
        }
    }

    pub(crate) fn model(&self) -> PyResult<&inf_model::Package> {
        let model = self.model.get_or_init(|| match &self.provenance {
            Provenance::Pickled(data) => unpack(data).map_err(|cause| cause.to_string()),
            _ => unreachable!("only a pickled package starts without its model"),
        });
        model.as_ref().map_err(unpickling_error)
    }

    /// The file in which a scan found the package.
    pub(crate) fn file(&self) -> Option<&StoreFile> {
        match &self.provenance {
            Provenance::Scanned(file) => Some(file),
            _ => None,
        }
    }
}

#[pymethods]
impl Package {
    #[staticmethod]
    fn unpack(data: &[u8]) -> Self {
        Self { model: OnceLock::new(), provenance: Provenance::Pickled(data.to_vec()) }
    }

    /// From the JSON that `infkit resolve` prints, which is what a pickle of format 1 holds.
    #[staticmethod]
    fn from_json(py: Python<'_>, text: &[u8]) -> PyResult<Self> {
        py.detach(|| {
            let package = serde_json::from_slice(text).map_err(unpickling_error)?;
            Ok(Self { provenance: Provenance::Pickled(pack(&package)?), model: Ok(package).into() })
        })
    }

    fn pack(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        match &self.provenance {
            Provenance::Pickled(data) => Ok(data.clone()),
            _ => py.detach(|| Ok(pack(self.model()?)?)),
        }
    }

    fn is_from_pickle(&self) -> bool {
        matches!(self.provenance, Provenance::Pickled(_))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        py.detach(|| self.model().map(json))
    }

    /// Whether both have the same JSON. A pickle leaves out what is not in it, such as passwords.
    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        py.detach(|| {
            let (own, other) = (self.model()?, other.model()?);
            Ok(own.path == other.path && (own == other || json(own) == json(other)))
        })
    }

    /// One field of the package, or its distinct `registry` or `files`. The usual fields are named
    /// here, so that reading one does not write out all the installs.
    fn field(&self, name: &str) -> PyResult<Option<Vec<u8>>> {
        let package = self.model()?;
        Ok(Some(match name {
            "path" => json(&package.path),
            "target" => json(&package.target),
            "rejected" => json(&package.rejected),
            "diagnostics" => json(&package.diagnostics),
            "version" => json(&package.version),
            "control_flags" => json(&package.control_flags),
            "models" => json(&package.models),
            "store_folder" => json(&package.store_folder),
            "published_names" => json(&package.published_names),
            "registry" => json(&package.registry().collect::<Vec<_>>()),
            "files" => json(&package.files().collect::<Vec<_>>()),
            _ => return Ok(json_fields(package).get(name).map(|json| json.get().into())),
        }))
    }

    fn install_count(&self) -> PyResult<usize> {
        Ok(self.model()?.installs.len())
    }

    fn install(&self, index: usize) -> PyResult<Install> {
        let install = self.model()?.installs.get(index).ok_or(PyIndexError::new_err(index))?;
        Ok(Install::new(install.clone()))
    }

    /// Each distinct service, as the index of its install and its index there.
    fn service_places(&self) -> PyResult<Vec<(usize, usize)>> {
        let package = self.model()?;
        let mut places = HashMap::new();
        for (install_index, install) in package.installs.iter().enumerate() {
            for (index, service) in install.services.iter().enumerate() {
                places.insert(std::ptr::from_ref(service), (install_index, index));
            }
        }
        Ok(package.services().map(|service| places[&std::ptr::from_ref(service)]).collect())
    }

    fn reveal_password(&self, row: &str) -> PyResult<Option<&str>> {
        let service = self.model()?.services().find(|service| service.origin.row() == Some(row));
        Ok(service.and_then(|service| service.password.as_ref()?.reveal()))
    }
}

/// The effect of a registry line that was stored without one.
#[pyfunction]
pub(crate) fn registry_effect(text: &[u8]) -> PyResult<Option<&'static str>> {
    let op: RegOp = serde_json::from_slice(text).map_err(value_error)?;
    Ok(op.effect().map(RegEffect::name))
}
