//! `edit`.

use std::path::PathBuf;

use clap::Args;
use inf_core::EditError;
use inf_model::{Inf, Severity};

use crate::commands::edit_options::{EditList, OPTIONS};
use crate::failure::Failure;
use crate::options::Common;
use crate::output::console::Console;
use crate::wildcards;

#[derive(Args)]
#[command(
    after_help = "ENTRY is SECTION.KEY, or SECTION#N for the entry at N; entries and fields count from 0.\n\
    In FIELDS, commas separate fields, and a field in double quotes may hold commas.\n\
    Edits are made in the order given."
)]
pub(super) struct EditArgs {
    /// The INF file
    file: PathBuf,
    /// Replace the file atomically, instead of printing the result
    #[arg(long, short)]
    in_place: bool,
    #[command(flatten)]
    edits: EditList,
}

pub(super) fn run(args: &EditArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let [file] = &wildcards::expand([&args.file])[..] else {
        let pattern = args.file.display();
        return Err(Failure::Usage(format!("edit takes one file, but {pattern} matches several")));
    };
    let mut inf = Inf::open_with(file, &common.settings()?.options()).map_err(Failure::input)?;
    for (option, text) in &args.edits.0 {
        let (name, form, _, parse) = OPTIONS[*option];
        let usage = || {
            Failure::Usage(format!(
                "--{name} takes {form}, where ENTRY is SECTION.KEY or SECTION#N, not `{text}`"
            ))
        };
        let edit = parse(text, inf.document()).ok_or_else(usage)?;
        inf = inf.edit(&edit).map_err(|error| match error {
            EditError::NotText(why) => Failure::input(format_args!("{}: {why}", inf.name())),
            _ => Failure::input(format_args!("{}: --{name}: {error}", inf.name())),
        })?;
    }
    console.report(&inf.diagnostics().collect::<Vec<_>>(), Severity::Warning);
    console.has_failed |= inf.rejected().is_some();
    if args.in_place {
        return inf.save(file).map_err(Failure::input);
    }
    let document = inf.document();
    Ok(console.write_exact(inf.name(), &document.to_bytes(), document.text())?)
}
