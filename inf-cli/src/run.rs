//! The command as a function, so that the Python package can ship it too.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};

use clap::Parser;

use crate::commands::{self, Cli};
use crate::failure::Failure;
use crate::output::console::Console;
use crate::output::runner::{Escapes, Guard};

const FAILED: u8 = 1;
const MISUSED: u8 = 2;

/// Runs the command, whose name is the first argument, and returns its exit code.
///
/// This needs the feature `cli`, which is on by default.
///
/// ```
/// assert_eq!(infkit::run(["infkit", "--no-such-option"]), 2);
/// ```
pub fn run(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> u8 {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(error) => {
            // The message may quote a file's name. Nothing more can be said if it cannot be written.
            let _ = match error.use_stderr() && !io::stderr().is_terminal() {
                true => write!(Guard::new(io::stderr(), Escapes::TEXT), "{}", error.render()),
                false => error.print(),
            };
            return if error.use_stderr() { MISUSED } else { 0 };
        }
    };
    // A Windows console prints colour codes as text until it is told otherwise.
    anstyle_query::windows::enable_ansi_colors();
    let mut console = Console::new(cli.common.quiet, cli.escapes());
    let outcome = commands::run(&cli, &mut console).and_then(|()| Ok(console.flush()?));
    match outcome {
        Err(Failure::Usage(message)) => {
            console.fail(message);
            return MISUSED;
        }
        Err(Failure::Input(message)) => console.fail(message),
        Err(Failure::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            console.fail(format_args!("cannot write the output: {error}"));
        }
        // The reader has gone. It had seen enough of a list, but a check has no verdict.
        Err(Failure::Output(_)) => console.has_failed |= cli.is_check(),
        Ok(()) => {}
    }
    if console.has_failed { FAILED } else { 0 }
}
