//! `infkit._native`: handles to the Rust libraries. The typed classes are in `python/infkit`.
//!
//! Data crosses as JSON, a piece at a time, so Python's objects cannot drift from the command's.

mod audit;
mod columns;
mod convert;
mod diff;
mod input;
mod opened;
mod package;
mod pickle;
mod settings;
mod sharing;
mod state;
mod store;
mod table;
mod verify;
mod watch;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Resolving makes many small strings, which the system allocator is slower at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs the `infkit` command and returns its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| infkit::run(arguments))
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::run_command;
    #[pymodule_export]
    use crate::audit::{
        audit, audit_store, explain, fix, parse_sddl, rules, statistics, to_sarif, write_baseline,
    };
    #[pymodule_export]
    use crate::diff::{diff, diff_passes, report};
    #[pymodule_export]
    use crate::package::registry_effect;
    #[pymodule_export]
    use crate::settings::{Settings, is_absent};
    #[pymodule_export]
    use crate::state::{apply_state, state_to_reg, states};
    #[pymodule_export]
    use crate::store::{Store, Stream};
    #[pymodule_export]
    use crate::verify::{is_ok, rank, verify, verify_store};
    #[pymodule_export]
    use crate::{
        opened::Input, package::Package, package::Source, sharing::Sections, table::Table,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The module is private, so its stub file need not repeat a list of its names.
    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.delattr("__all__")
    }
}
