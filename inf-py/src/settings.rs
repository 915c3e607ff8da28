//! Hands Python's keyword arguments to the library's settings, which know what they mean.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::ErrorKind;
use std::path::PathBuf;
use std::str::FromStr;

use inf_model::{CodePage, Error, Location};
use infkit::{Notice, SettingsError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{option_error, parse, settings_error};
use crate::opened::Input;

/// Whether nothing is at `path`, which may lead into an archive. Other faults show when it is read.
#[pyfunction]
pub(crate) fn is_absent(py: Python<'_>, path: PathBuf) -> bool {
    let info = py.detach(|| Location::on_disk(path).enter(&inf_model::Options::new())?.info());
    matches!(info, Err(Error::Io { cause, .. })
        if matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory))
}

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Settings {
    pub(crate) inner: infkit::Settings,
    /// It is made once, so that relative include paths mean the same after `os.chdir`.
    pub(crate) resolver: inf_model::Resolver,
}

#[pymethods]
impl Settings {
    /// Takes the options whose types `_settings.py` has checked. `None` leaves one at its default.
    #[new]
    fn new(options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let mut inner = infkit::Settings::default();
        for (name, value) in options.iter().filter(|(_, value)| !value.is_none()) {
            set(&mut inner, name.extract()?, &value)?;
        }
        Ok(Self { resolver: inner.resolver(), inner })
    }
}

fn set(settings: &mut infkit::Settings, name: &str, value: &Bound<'_, PyAny>) -> PyResult<()> {
    match name {
        "arch" => settings.arch = Some(parse(name, value.extract()?)?),
        "os" => settings.os = Some(parse(name, value.extract()?)?),
        "product_type" => settings.product_type = Some(parse(name, value.extract()?)?),
        "suite_mask" => settings.suite_mask = value.extract()?,
        "locale" => settings.locale = Some(parse(name, value.extract()?)?),
        "includes" => {
            for file in value.try_iter()? {
                settings
                    .includes
                    .push(file?.getattr("_input")?.cast::<Input>()?.get().inf()?.clone());
            }
        }
        "include_paths" => settings.include_paths = value.extract()?,
        "properties" => settings.properties.extend(value.extract::<BTreeMap<String, String>>()?),
        "codepage" => {
            let codepage = CodePage::new(value.extract()?);
            settings.codepage = Some(codepage.map_err(|cause| option_error(name, cause))?);
        }
        "limits" => {
            for (limit, max) in value.extract::<BTreeMap<String, u64>>()? {
                settings.limits.push((parse(name, &limit)?, max));
            }
        }
        "archives" => settings.no_archives = !value.extract::<bool>()?,
        "exclude" => settings.exclude = parse_each(name, value)?,
        "category" => settings.categories = parse_each(name, value)?,
        "threads" => settings.threads = value.extract()?,
        "single_target" => settings.single_target = value.extract()?,
        "config" => settings.config = value.extract()?,
        "profile" => settings.profile = Some(parse(name, value.extract()?)?),
        "today" => settings.today = Some(parse(name, value.extract()?)?),
        "select" => settings.select = value.extract()?,
        "ignore" => settings.ignore = value.extract()?,
        "universal" => settings.universal = value.extract()?,
        "inline_ignores" => settings.inline_ignores = value.extract()?,
        "baseline" => settings.baseline = value.extract()?,
        "verify" => settings.verify = value.extract()?,
        "trust" => settings.trust = value.extract()?,
        "allow_md5" => settings.allow_md5 = value.extract()?,
        "blocklist" => settings.blocklist = value.extract()?,
        _ => return Err(option_error(name, "there is no such option")),
    }
    Ok(())
}

fn parse_each<T: FromStr<Err: Display>>(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Vec<T>> {
    value.extract::<Vec<String>>()?.iter().map(|text| parse(name, text)).collect()
}

/// Gives a Python warning at the caller's line.
pub(crate) fn warn(py: Python<'_>, message: impl ToString) -> PyResult<()> {
    py.import("infkit._checks")?.call_method1("warn", (message.to_string(),)).map(drop)
}

impl Settings {
    /// Makes an auditor or the like without the GIL, and turns its notices into warnings.
    pub(crate) fn make<T: Send>(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&infkit::Settings, &mut dyn FnMut(Notice)) -> Result<T, SettingsError> + Send,
    ) -> PyResult<T> {
        let mut notices = Vec::new();
        let made = py.detach(|| make(&self.inner, &mut |notice| notices.push(notice)));
        // That revocation is not checked holds for every call, so the documentation says it instead.
        for notice in notices.iter().filter(|it| !matches!(it, Notice::RevocationNotChecked { .. }))
        {
            warn(py, notice)?;
        }
        made.map_err(settings_error)
    }
}
