//! A resolved package, handed over a piece at a time.

use std::sync::Arc;

use inf_model::{StoreFile, Table};
use pyo3::prelude::*;

use crate::convert::{error, json, parse};
use crate::settings::Auditor;

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Package {
    pub(crate) package: Arc<inf_model::Package>,
    /// Where a scan found it.
    file: Option<StoreFile>,
}

impl Package {
    pub(crate) fn new(package: inf_model::Package, file: Option<StoreFile>) -> Self {
        Self { package: Arc::new(package), file }
    }
}

#[pymethods]
impl Package {
    /// One field of the package or one of its distinct lists. `None` for any other name.
    fn part(&self, py: Python<'_>, name: &str) -> Option<Vec<u8>> {
        let package = &*self.package;
        py.detach(|| {
            Some(match name {
                "path" => json(&package.path),
                "target" => json(&package.target),
                "rejected" => json(&package.rejected),
                "diagnostics" => json(&package.diagnostics),
                "version" => json(&package.version),
                "control_flags" => json(&package.control_flags),
                "models" => json(&package.models),
                "store_folder" => json(&package.store_folder),
                "published_names" => json(&package.published_names),
                "sections" => json(
                    &package.installs.iter().map(|it| (&it.section, it.kind)).collect::<Vec<_>>(),
                ),
                "services" => json(&package.services().collect::<Vec<_>>()),
                "registry" => json(&package.registry().collect::<Vec<_>>()),
                "files" => json(&package.files().collect::<Vec<_>>()),
                _ => return None,
            })
        })
    }

    fn install(&self, py: Python<'_>, index: usize) -> Vec<u8> {
        py.detach(|| json(&self.package.installs.get(index)))
    }

    /// The column names and the rows. With its own names, a pickle outlives new columns.
    fn rows(&self, py: Python<'_>, table: &str) -> PyResult<Vec<u8>> {
        let table: Table = parse(table)?;
        Ok(py.detach(|| json(&(table.columns(), table.rows(&self.package).collect::<Vec<_>>()))))
    }

    fn hashes(&self, py: Python<'_>) -> PyResult<Vec<Option<String>>> {
        py.detach(|| self.package.files().map(|file| file.sha256()).collect::<Result<_, _>>())
            .map_err(error)
    }

    fn reveal_password(&self, row: &str) -> Option<&str> {
        self.package
            .services()
            .find(|service| service.origin.row() == Some(row))?
            .password
            .as_ref()?
            .reveal()
    }

    /// The findings, if the package came from a scan.
    fn audit(&self, py: Python<'_>, auditor: &Auditor) -> PyResult<Option<Vec<u8>>> {
        let audit = |file: &StoreFile| Ok(json(&auditor.0.audit(&file.open()?, file.resolver())));
        py.detach(|| self.file.as_ref().map(audit).transpose()).map_err(error)
    }
}
