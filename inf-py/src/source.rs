//! A package's file and a resolver for its target, for work that reads the file again.

use pyo3::prelude::*;

use crate::convert::error;
use crate::opened::Input;
use crate::package::Package;
use crate::settings::Settings;

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Source {
    pub(crate) input: inf_model::Input,
    pub(crate) resolver: inf_model::Resolver,
}

#[pymethods]
impl Source {
    /// The package's file is read again, unless it was given to `load` and is passed as `loaded`.
    #[new]
    fn new(
        py: Python<'_>,
        package: &Package,
        loaded: Option<&Input>,
        settings: &Settings,
    ) -> PyResult<Self> {
        let model = package.model()?;
        let input = py.detach(|| match (package.file(), loaded) {
            (Some(scanned), _) => scanned.open(),
            (None, Some(loaded)) => Ok(loaded.0.clone()),
            (None, None) => inf_model::Input::open(&model.path, &settings.inner.options()),
        });
        let resolver = package.file().map_or(&settings.resolver, |scanned| scanned.resolver());
        Ok(Self {
            input: input.map_err(error)?,
            resolver: resolver.clone().with_target(model.target),
        })
    }
}
