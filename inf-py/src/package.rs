//! A resolved package, handed over a piece at a time.

use std::collections::HashMap;
use std::sync::OnceLock;

use inf_model::{RegEffect, RegOp, StoreFile};
use pyo3::prelude::*;

use crate::convert::{error, json, unpickling_error, value_error};
use crate::opened::Input;
use crate::pickle::{pack, unpack};
use crate::settings::Settings;
use crate::sharing::{Sections, take_lists};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Package {
    model: OnceLock<Result<inf_model::Package, String>>,
    /// A pickle is unpacked on first use, so that passing it on costs nothing.
    pickle: Option<Vec<u8>>,
    /// The file in which a scan found the package.
    file: Option<StoreFile>,
}

/// A package's file and a resolver for its target, for work that reads the file again.
#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Source {
    pub(crate) input: inf_model::Input,
    pub(crate) resolver: inf_model::Resolver,
}

impl Package {
    pub(crate) fn new(package: inf_model::Package, file: Option<StoreFile>) -> Self {
        Self { model: Ok(package).into(), pickle: None, file }
    }

    pub(crate) fn model(&self) -> PyResult<&inf_model::Package> {
        let model = self.model.get_or_init(|| {
            let data = self.pickle.as_ref().expect("only a pickle starts without its model");
            unpack(data).map_err(|cause| cause.to_string())
        });
        model.as_ref().map_err(unpickling_error)
    }
}

#[pymethods]
impl Package {
    #[staticmethod]
    fn unpack(data: &[u8]) -> Self {
        Self { model: OnceLock::new(), pickle: Some(data.to_vec()), file: None }
    }

    fn pack(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        match &self.pickle {
            Some(data) => Ok(data.clone()),
            None => py.detach(|| Ok(pack(self.model()?)?)),
        }
    }

    fn is_from_pickle(&self) -> bool {
        self.pickle.is_some()
    }

    /// The package's file is read again, unless it was given to `load` and is passed as `loaded`.
    fn source(
        &self,
        py: Python<'_>,
        loaded: Option<&Input>,
        settings: &Settings,
    ) -> PyResult<Source> {
        let model = self.model()?;
        let input = py.detach(|| match (&self.file, loaded) {
            (Some(scanned), _) => scanned.open(),
            (None, Some(loaded)) => Ok(loaded.0.clone()),
            (None, None) => inf_model::Input::open(&model.path, &settings.inner.options()),
        });
        let resolver = self.file.as_ref().map_or(&settings.resolver, StoreFile::resolver);
        let resolver = resolver.clone().with_target(model.target);
        Ok(Source { input: input.map_err(error)?, resolver })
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
    fn field(&self, name: &str) -> PyResult<Vec<u8>> {
        let package = self.model()?;
        Ok(match name {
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
            _ => json(&serde_json::json!(package)[name]),
        })
    }

    fn install_count(&self) -> PyResult<usize> {
        Ok(self.model()?.installs.len())
    }

    /// An install with its shared lists emptied, and those lists by their paths in its JSON.
    fn install(&self, index: usize) -> PyResult<(Vec<u8>, HashMap<String, Sections>)> {
        let mut install = self.model()?.installs[index].clone();
        let lists = take_lists(&mut install).into_iter().collect();
        Ok((json(&install), lists))
    }

    /// Each distinct service, as the index of its install and its index among all of that one's.
    fn service_places(&self) -> PyResult<Vec<(usize, usize)>> {
        let package = self.model()?;
        let mut places = HashMap::new();
        for (install_index, install) in package.installs.iter().enumerate() {
            for (index, service) in install.all_services().enumerate() {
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
