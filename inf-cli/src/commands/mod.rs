//! The list of commands. Each module owns its command's arguments.

mod audit;
mod diff;
mod dump;
mod edit;
mod edit_options;
mod matching;
mod report;
mod resolve;
mod rules;
mod scan;
mod shell;
mod state;
mod table;
mod verify;
mod verify_text;

use clap::{CommandFactory, Parser, Subcommand};
use inf_model::Table;

use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::{Console, Format};
use crate::output::runner::Escapes;

/// Says what Windows driver INF files and MSI packages install.
#[derive(Parser)]
#[command(name = "infkit", bin_name = "infkit", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 done; 1 an input could not be read or is rejected, or a check failed; 2 usage."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Print sections, keys and fields as SetupAPI would give them
    Dump(dump::DumpArgs),
    /// Print everything that a package installs
    Resolve(Paths),
    /// List the packages
    Packages(Paths),
    /// List the services and drivers that packages install
    Services(Paths),
    /// List the registry changes that packages make
    Registry(Paths),
    /// Say what the registry holds after an install
    State(state::StateArgs),
    /// List the files that packages copy
    Files(table::FilesArgs),
    /// List the devices that packages support, by their hardware IDs
    Models(Paths),
    /// Rank the drivers for a device, best first
    Match(matching::MatchArgs),
    /// Check packages against their signed catalogs and lists of vulnerable drivers
    Verify(verify::VerifyArgs),
    /// Report security and correctness findings
    Audit(audit::AuditArgs),
    /// List the rules that audit checks
    Rules,
    /// Explain a rule, or one of InfVerif's codes
    Explain(rules::ExplainArgs),
    /// Say what differs between two packages or stores, risky changes first
    Diff(diff::DiffArgs),
    /// Write one HTML page on packages, their findings and their changes
    Report(report::ReportArgs),
    /// Change a file and keep every other byte
    Edit(edit::EditArgs),
    /// Print the script that lets a shell complete commands and options
    Completions(shell::CompletionsArgs),
    /// Print the man page
    Man(shell::ManArgs),
}

impl Cli {
    /// Whether the exit status is a verdict that others may act on.
    pub(crate) fn is_check(&self) -> bool {
        use Command::{Audit, Diff, Report, Verify};
        matches!(self.command, Verify(_) | Audit(_) | Diff(_) | Report(_))
    }

    /// How standard output spells a character that must not be written as it is.
    pub(crate) fn escapes(&self) -> Escapes {
        match (&self.command, self.common.format) {
            (Command::Report(_), _) => Escapes::HTML,
            (_, Format::Json | Format::Jsonl | Format::Sarif) => Escapes::JSON,
            (_, Format::Github) => Escapes::COMMANDS,
            _ => Escapes::TEXT,
        }
    }
}

pub(crate) fn run(Cli { command, common }: &Cli, console: &mut Console) -> Result<(), Failure> {
    check_format(command, common.format).map_err(|why| Failure::Usage(why.into()))?;
    match command {
        Command::Dump(args) => dump::run(args, common, console),
        Command::Resolve(paths) => resolve::run(paths, common, console),
        Command::Packages(paths) => table::run(Table::Packages, paths, false, common, console),
        Command::Services(paths) => table::run(Table::Services, paths, false, common, console),
        Command::Registry(paths) => table::run(Table::Registry, paths, false, common, console),
        Command::State(args) => state::run(args, common, console),
        Command::Files(args) => table::run(Table::Files, &args.paths, args.hash, common, console),
        Command::Models(paths) => table::run(Table::Models, paths, false, common, console),
        Command::Match(args) => matching::run(args, common, console),
        Command::Verify(args) => verify::run(args, common, console),
        Command::Audit(args) => audit::run(args, common, console),
        Command::Rules => rules::list(common, console),
        Command::Explain(args) => rules::explain(args, common, console),
        Command::Diff(args) => diff::run(args, common, console),
        Command::Report(args) => report::run(args, common, console),
        Command::Edit(args) => edit::run(args, common, console),
        Command::Completions(args) => shell::completions(args, Cli::command(), console),
        Command::Man(args) => shell::man(args, Cli::command(), console),
    }
}

fn check_format(command: &Command, format: Format) -> Result<(), &'static str> {
    match (command, format) {
        (Command::Audit(_), Format::Sarif | Format::Github) => Ok(()),
        (_, Format::Sarif) => Err("only audit has the sarif format"),
        (_, Format::Github) => Err("only audit has the github format"),
        (Command::State(_), Format::Reg) => Ok(()),
        (_, Format::Reg) => Err("only state has the reg format"),
        (Command::Diff(_), Format::Markdown) => Ok(()),
        (_, Format::Markdown) => Err("only diff has the markdown format"),
        (Command::Dump(_) | Command::Resolve(_), Format::Csv) => {
            Err("csv needs flat rows: use packages, services, registry, files or models")
        }
        (Command::Explain(_), Format::Csv) => Err("explain has the formats text and json"),
        (Command::Report(_), Format::Json | Format::Jsonl | Format::Csv) => {
            Err("report writes HTML, and has no other format")
        }
        _ => Ok(()),
    }
}
