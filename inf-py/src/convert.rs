//! Errors and values on their way to Python.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::str::FromStr;

use inf_model::Error;
use infkit::SettingsError;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

mod raised {
    pyo3::import_exception!(infkit._errors, ArchiveError);
    pyo3::import_exception!(infkit._errors, EditError);
    pyo3::import_exception!(infkit._errors, Error);
    pyo3::import_exception!(infkit._errors, LimitError);
    pyo3::import_exception!(infkit._errors, MsiError);
    pyo3::import_exception!(infkit._errors, OptionError);
    pyo3::import_exception!(pickle, UnpicklingError);
}

pub(crate) fn error(error: Error) -> PyErr {
    match error {
        Error::Io { file, cause, .. } => os_error(file, &cause),
        Error::Limit { .. } => raised::LimitError::new_err(error.to_string()),
        Error::Msi { .. } => raised::MsiError::new_err(error.to_string()),
        Error::Archive { .. } => raised::ArchiveError::new_err(error.to_string()),
        other => own_error(other),
    }
}

/// A file of certificates or a block list that cannot be opened raises `OSError`, as any file does.
pub(crate) fn settings_error(cause: SettingsError) -> PyErr {
    match cause {
        SettingsError::Invalid { setting, source, .. } => match source.downcast() {
            Ok(cause) => verify_error(setting, *cause),
            Err(other) => option_error(setting, other),
        },
        other => raised::OptionError::new_err(other.to_string()),
    }
}

pub(crate) fn verify_error(argument: &str, cause: inf_verify::Error) -> PyErr {
    match cause {
        inf_verify::Error::Input(cause) => error(cause),
        other => option_error(argument, other),
    }
}

/// Given an error's number, Python turns `OSError` into a subclass such as `FileNotFoundError`.
pub(crate) fn os_error(file: String, cause: &io::Error) -> PyErr {
    let message = cause.to_string().split(" (os error").next().unwrap_or_default().to_owned();
    let number = errno(cause.kind());
    match cause.raw_os_error() {
        Some(code) if cfg!(windows) => PyOSError::new_err((number, message, file, code)),
        code => PyOSError::new_err((code.unwrap_or(number), message, file)),
    }
}

/// The number for an error that no system call gave, such as a name that an archive lacks.
fn errno(kind: ErrorKind) -> i32 {
    const ENOENT: i32 = 2;
    const ENOTDIR: i32 = 20;
    const EISDIR: i32 = 21;
    const EINVAL: i32 = 22;
    match kind {
        ErrorKind::NotFound => ENOENT,
        ErrorKind::NotADirectory => ENOTDIR,
        ErrorKind::IsADirectory => EISDIR,
        _ => EINVAL,
    }
}

pub(crate) fn own_error(cause: impl Display) -> PyErr {
    raised::Error::new_err(cause.to_string())
}

pub(crate) fn edit_error(file: &str, error: &inf_core::EditError) -> PyErr {
    match error {
        inf_core::EditError::Limit(_) => raised::LimitError::new_err(format!("{file}: {error}")),
        _ => raised::EditError::new_err(format!("{file}: {error}")),
    }
}

/// Names the argument whose value was refused.
pub(crate) fn option_error(argument: &str, error: impl Display) -> PyErr {
    raised::OptionError::new_err(format!("{argument}: {error}"))
}

pub(crate) fn parse<T: FromStr<Err: Display>>(argument: &str, text: &str) -> PyResult<T> {
    text.parse().map_err(|error| option_error(argument, error))
}

pub(crate) fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub(crate) fn unpickling_error(cause: impl Display) -> PyErr {
    raised::UnpicklingError::new_err(format!("a pickled package cannot be read: {cause}"))
}

pub(crate) fn json(value: &(impl serde::Serialize + ?Sized)) -> Vec<u8> {
    serde_json::to_vec(value).expect("the model has only text keys")
}
