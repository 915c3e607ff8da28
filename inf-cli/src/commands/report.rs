//! `report`: one HTML page about packages.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use inf_audit::{Auditor, Profile};
use inf_model::Severity;
use inf_report::Reporter;

use super::diff::command::{architectures, side};
use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::Console;

#[derive(Args)]
pub(crate) struct ReportArgs {
    #[command(flatten)]
    paths: Paths,
    /// The page to write, or - for standard output
    #[arg(long, short, value_name = "FILE.html")]
    output: PathBuf,
    /// Add the changes since this file, folder, archive, image or saved JSON
    #[arg(long, value_name = "OLD")]
    against: Option<PathBuf>,
    /// The page's heading
    #[arg(long, value_name = "TEXT", default_value = "Driver report")]
    title: String,
    /// What to hold packages to: default, signing, universal or isolated
    #[arg(long, value_name = "NAME", default_value = "default")]
    profile: Profile,
}

pub(crate) fn run(
    args: &ReportArgs,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let store = common.store(&args.paths)?;
    let mut reporter = Reporter::new()
        .title(&args.title)
        .architectures(architectures(common))
        .auditor(Auditor::new().profile(args.profile).single_target(common.names_target()))
        .threads(common.threads);
    if let Some(path) = &args.against {
        let Some(old) = side(path, common, console)? else { return Ok(()) };
        reporter = reporter.against(path.display().to_string(), old);
    }
    let report = reporter.render(&store);
    if report.would_overwrite(&args.output) {
        let output = args.output.display();
        return Err(Failure::Usage(format!(
            "--output would overwrite {output}, which is among the inputs"
        )));
    }
    console.report(&report.failures, Severity::Error);
    console.has_failed |= !report.failures.is_empty();
    if report.packages == 0 {
        console.say("error: there is no package to report on");
        console.has_failed = true;
    } else if args.output.as_os_str() == "-" {
        console.write(|out| out.write_all(report.html.as_bytes()))?;
    } else if let Err(cause) = std::fs::write(&args.output, &report.html) {
        console.say(&format!("error: cannot write {}: {cause}", args.output.display()));
        console.has_failed = true;
    }
    Ok(())
}
