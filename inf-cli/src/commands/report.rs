//! `report`: one HTML page about packages.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use inf_model::Severity;

use crate::failure::Failure;
use crate::options::{Common, Paths, RuleArgs, TrustArgs};
use crate::output::console::Console;
use crate::settings::{SaveError, save_report};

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
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    trust: TrustArgs,
}

pub(crate) fn run(
    args: &ReportArgs,
    common: &Common,
    console: &mut Console,
) -> Result<(), Failure> {
    let (settings, paths) = common.settings_for(&args.paths)?;
    let settings = args.trust.apply(args.rules.apply(settings));
    let mut reporter = settings.reporter(|notice| console.notify(notice))?.title(&args.title);
    if let Some(path) = &args.against {
        let old = settings.side(path).map_err(Failure::input)?;
        reporter = reporter.against(path.display().to_string(), old);
    }
    let report = reporter.render(&settings.store(&paths));
    console.report(&report.failures, Severity::Error);
    console.has_failed |= !report.failures.is_empty();
    if args.output.as_os_str() == "-" && report.packages > 0 {
        return Ok(console.write(|out| out.write_all(report.html.as_bytes()))?);
    }
    save_report(&report, &args.output).map_err(|error| match error {
        SaveError::WouldOverwrite(_) => Failure::Usage(format!("--output {error}")),
        _ => Failure::input(error),
    })
}
