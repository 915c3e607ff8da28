//! Scans, which run without the GIL and stop for Ctrl-C.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use inf_model::Device;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::json;
use crate::package::Package;
use crate::settings::{Auditor, Options, Resolver};

#[pyclass(frozen, module = "infkit._native")]
pub(crate) struct Store(Arc<inf_model::Store>);

#[pymethods]
impl Store {
    #[new]
    fn new(paths: Vec<PathBuf>, resolver: &Resolver, options: &Options, threads: usize) -> Self {
        Self(Arc::new(inf_model::Store::open(paths, &resolver.0, &options.0).threads(threads)))
    }

    /// The packages, and why each other file gave none.
    fn scan(&self, py: Python<'_>) -> PyResult<(Vec<Package>, Vec<u8>)> {
        let store = self.0.clone();
        interruptible(py, move |is_wanted| {
            let (mut packages, mut errors) = (Vec::new(), Vec::new());
            for (file, result) in
                store.files().iter().zip(store.packages()).take_while(|_| is_wanted())
            {
                match result {
                    Ok(package) if package.rejected.is_none() => {
                        packages.push(Package::new(package, Some(file.clone())))
                    }
                    Ok(package) => errors.extend(package.rejected),
                    Err(error) => errors.push(error.to_diagnostic()),
                }
            }
            (packages, json(&errors))
        })
    }

    fn audit(&self, py: Python<'_>, auditor: &Auditor) -> PyResult<Vec<u8>> {
        let (store, auditor) = (self.0.clone(), auditor.0.clone());
        interruptible(py, move |is_wanted| {
            json(
                &auditor
                    .audit_store(&store)
                    .take_while(|_| is_wanted())
                    .flatten()
                    .collect::<Vec<_>>(),
            )
        })
    }

    #[staticmethod]
    fn rank(
        py: Python<'_>,
        packages: Vec<PyRef<'_, Package>>,
        ids: Vec<String>,
        compatible_ids: Vec<String>,
    ) -> Vec<u8> {
        let packages: Vec<_> = packages.iter().map(|it| it.package.clone()).collect();
        py.detach(|| {
            let device = Device::new(ids).compatible_ids(compatible_ids);
            let mut matches: Vec<_> =
                packages.iter().flat_map(|package| device.matches(package)).collect();
            matches.sort();
            json(&matches)
        })
    }
}

/// Runs `work` on another thread while this one watches for signals. After one, `work` is told
/// that its result is no longer wanted.
fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&dyn Fn() -> bool) -> T + Send + 'static,
) -> PyResult<T> {
    const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
    let (sender, receiver) = mpsc::channel();
    let (receiver, is_stopped) = (Mutex::new(receiver), Arc::new(AtomicBool::new(false)));
    let stop = is_stopped.clone();
    thread::Builder::new()
        .spawn(move || sender.send(work(&|| !stop.load(Ordering::Relaxed))).is_ok())?;
    loop {
        match py.detach(|| {
            receiver.lock().expect("only this thread locks it").recv_timeout(SIGNAL_INTERVAL)
        }) {
            Ok(result) => return Ok(result),
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the scan stopped unexpectedly"));
            }
            Err(mpsc::RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?
            }
        }
    }
}
