//! The `infkit` command.

use std::process::ExitCode;

/// Resolving makes many small strings, which the system allocator is slower at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    infkit::run(std::env::args_os()).into()
}
