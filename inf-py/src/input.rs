//! One file: its tree, its edits, and resolving it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use inf_core::{Edit, EntryPath};
use inf_model::Inf;
use pyo3::prelude::*;

use crate::convert::{edit_error, error, json, parse};
use crate::opened::Input;
use crate::package::Package;
use crate::settings::Settings;

/// A section's name, and the index or the key of an entry in it.
#[derive(FromPyObject)]
enum Place {
    Index(String, usize),
    Key(String, String),
}

impl From<Place> for EntryPath {
    fn from(place: Place) -> Self {
        match place {
            Place::Index(section, index) => Self::index(&section, index),
            Place::Key(section, key) => Self::key(&section, &key),
        }
    }
}

type Entry = (Option<String>, Vec<String>, u32);

impl Input {
    fn edit(&self, py: Python<'_>, edit: Edit) -> PyResult<Self> {
        let inf = self.inf()?;
        let edited =
            py.detach(|| inf.edit(&edit)).map_err(|cause| edit_error(inf.name(), &cause))?;
        Ok(Self(inf_model::Input::Inf(edited)))
    }
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf, settings: &Settings) -> PyResult<Self> {
        py.detach(|| inf_model::Input::open(path, &settings.inner.options()))
            .map(Self)
            .map_err(error)
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, name: &str, data: &[u8], settings: &Settings) -> PyResult<Self> {
        py.detach(|| inf_model::Input::from_bytes(name, data, &settings.inner.options()))
            .map(Self)
            .map_err(error)
    }

    /// An INF from a pickle. One that was read from disk still finds included files beside it.
    #[staticmethod]
    fn restore(name: &str, data: &[u8], is_on_disk: bool, settings: &Settings) -> PyResult<Self> {
        let inf = Inf::from_bytes_with(name, data, &settings.inner.options()).map_err(error)?;
        Ok(Self(inf_model::Input::Inf(if is_on_disk { inf.at_path(name) } else { inf })))
    }

    /// Where an INF was read from. For an archive, that is a path into it.
    fn path(&self) -> PyResult<Option<&OsStr>> {
        Ok(self.inf()?.path().map(Path::as_os_str))
    }

    fn is_inf(&self) -> bool {
        matches!(self.0, inf_model::Input::Inf(_))
    }

    /// Returns one package, or one for each architecture if all were asked for.
    fn resolve(&self, py: Python<'_>, settings: &Settings) -> PyResult<Vec<Package>> {
        let packages = py.detach(|| match settings.inner.wants_all_architectures() {
            true => self.0.resolve_all(&settings.resolver),
            false => self.0.resolve(&settings.resolver).map(|package| vec![package]),
        });
        Ok(packages.map_err(error)?.into_iter().map(|it| Package::new(it, None)).collect())
    }

    fn text(&self) -> PyResult<&str> {
        Ok(self.inf()?.document().text())
    }

    fn to_bytes(&self) -> PyResult<Vec<u8>> {
        Ok(self.inf()?.document().to_bytes().into_owned())
    }

    fn encoding(&self) -> PyResult<(String, bool)> {
        let document = self.inf()?.document();
        Ok((document.encoding().to_string(), document.has_bom()))
    }

    fn diagnostics(&self) -> PyResult<Vec<u8>> {
        let inf = self.inf()?;
        Ok(json(&(inf.rejected(), inf.diagnostics().collect::<Vec<_>>())))
    }

    fn targets(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let inf = self.inf()?;
        Ok(py.detach(|| json(&(inf.targets(), inf.locales()))))
    }

    fn dump(&self, py: Python<'_>, locale: Option<&str>) -> PyResult<Vec<u8>> {
        let (inf, locale) = (self.inf()?, locale.map(|text| parse("locale", text)).transpose()?);
        py.detach(|| inf.dump(locale).map(|dump| json(&dump))).map_err(error)
    }

    fn sections(&self) -> PyResult<Vec<(&str, u32)>> {
        Ok(self
            .inf()?
            .document()
            .sections()
            .map(|section| (section.name(), section.line()))
            .collect())
    }

    fn section(&self, name: &str) -> PyResult<Option<(&str, u32)>> {
        Ok(self.inf()?.document().section(name).map(|section| (section.name(), section.line())))
    }

    /// All of a section's entries, or only the first called `key`.
    fn entries(&self, section: &str, key: Option<&str>) -> PyResult<Vec<Entry>> {
        let Some(section) = self.inf()?.document().section(section) else { return Ok(Vec::new()) };
        let text = |field: inf_core::Field<'_>| field.value().into_owned();
        let convert = |entry: inf_core::Entry<'_>| {
            (entry.key().map(text), entry.fields().map(text).collect(), entry.line())
        };
        Ok(match key {
            Some(key) => section.entry(key).into_iter().map(convert).collect(),
            None => section.entries().map(convert).collect(),
        })
    }

    fn tokens(&self) -> PyResult<Vec<(&'static str, &str)>> {
        let document = self.inf()?.document();
        Ok(document
            .tokens()
            .map(|token| (token.kind.name(), &document.text()[token.span.range()]))
            .collect())
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let inf = self.inf()?;
        py.detach(|| inf.save(path)).map_err(error)
    }

    fn set_entry(&self, py: Python<'_>, entry: Place, fields: Vec<String>) -> PyResult<Self> {
        self.edit(py, Edit::set_entry(entry.into(), fields))
    }

    fn insert_entry(
        &self,
        py: Python<'_>,
        section: &str,
        index: Option<usize>,
        key: Option<&str>,
        fields: Vec<String>,
    ) -> PyResult<Self> {
        self.edit(py, Edit::insert_entry(section, index, key, fields))
    }

    fn remove_entry(&self, py: Python<'_>, entry: Place) -> PyResult<Self> {
        self.edit(py, Edit::remove_entry(entry.into()))
    }

    fn set_field(&self, py: Python<'_>, entry: Place, index: usize, value: &str) -> PyResult<Self> {
        self.edit(py, Edit::set_field(entry.into(), index, value))
    }

    fn insert_field(
        &self,
        py: Python<'_>,
        entry: Place,
        index: usize,
        value: &str,
    ) -> PyResult<Self> {
        self.edit(py, Edit::insert_field(entry.into(), index, value))
    }

    fn remove_field(&self, py: Python<'_>, entry: Place, index: usize) -> PyResult<Self> {
        self.edit(py, Edit::remove_field(entry.into(), index))
    }

    fn insert_section(&self, py: Python<'_>, name: &str) -> PyResult<Self> {
        self.edit(py, Edit::insert_section(name))
    }

    fn rename_section(&self, py: Python<'_>, name: &str, new_name: &str) -> PyResult<Self> {
        self.edit(py, Edit::rename_section(name, new_name))
    }

    fn remove_section(&self, py: Python<'_>, name: &str) -> PyResult<Self> {
        self.edit(py, Edit::remove_section(name))
    }
}
