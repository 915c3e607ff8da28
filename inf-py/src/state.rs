//! What the registry holds after an install.

use std::collections::BTreeMap;

use inf_core::Caseless;
use inf_model::{RegFile, RegValue, Registry, State, StateOptions};
use pyo3::prelude::*;

use crate::convert::{json, option_error, value_error};
use crate::package::Package;

/// The options that were given, by name. `_state.py` has checked that they are text.
pub(crate) type Given = BTreeMap<String, String>;

pub(crate) fn options(given: &Given) -> PyResult<StateOptions> {
    given.iter().try_fold(StateOptions::default(), |options, (name, text)| {
        match name.as_str() {
            "install" => Ok(options.install(text)),
            "id" => Ok(options.id(text)),
            "windows_folder" => options.windows_folder(text),
            "store_folder" => options.store_folder(text),
            "device_key" => options.device_key(text),
            "driver_key" => options.driver_key(text),
            _ => return Err(option_error(name, "there is no such option")),
        }
        .map_err(|cause| option_error(name, cause))
    })
}

#[pyfunction]
pub(crate) fn states(py: Python<'_>, package: &Package, given: Given) -> PyResult<Vec<u8>> {
    py.detach(|| Ok(json(&package.model()?.states(&options(&given)?).collect::<Vec<_>>())))
}

/// The registry after the state's changes. Both registries are JSON, by key and then by name.
#[pyfunction]
pub(crate) fn apply_state(py: Python<'_>, state: &[u8], registry: &[u8]) -> PyResult<Vec<u8>> {
    type Keys = BTreeMap<String, BTreeMap<String, RegValue>>;
    py.detach(|| {
        let state: State = serde_json::from_slice(state).map_err(value_error)?;
        let before: Keys =
            serde_json::from_slice(registry).map_err(|cause| option_error("registry", cause))?;
        let mut registry = Registry::new();
        for (key, values) in before {
            registry
                .insert(key, values.into_iter().map(|(name, it)| (Caseless(name), it)).collect());
        }
        state.apply(&mut registry);
        let mut after = Keys::new();
        for (key, values) in registry {
            after.insert(key, values.into_iter().map(|(name, it)| (name.0, it)).collect());
        }
        Ok(json(&after))
    })
}

/// The state as a `.reg` file, and notes on what that cannot hold.
#[pyfunction]
pub(crate) fn state_to_reg(py: Python<'_>, state: &[u8]) -> PyResult<(Vec<u8>, Vec<String>)> {
    py.detach(|| {
        let state: State = serde_json::from_slice(state).map_err(value_error)?;
        let mut file = RegFile::default();
        let notes = state.add_to(&mut file);
        Ok((file.take_bytes(), notes))
    })
}
