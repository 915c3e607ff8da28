//! `diff`: what differs between two packages or stores.

mod markdown;
mod outline;
mod text;

use std::path::PathBuf;

use clap::Args;
use inf_diff::Change;
use inf_model::{Cell, Origin, Severity};

use crate::failure::Failure;
use crate::options::{Common, RuleArgs};
use crate::output::console::{Console, Format};
use crate::output::rows::{RowWriter, json_text};

const COLUMNS: [&str; 12] = [
    "change",
    "kind",
    "package",
    "name",
    "field",
    "old",
    "new",
    "old_origin",
    "new_origin",
    "risk",
    "scope",
    "architectures",
];

#[derive(Args)]
#[command(
    after_help = "Without --arch, a package that has nothing for amd64 is compared for its own architectures."
)]
pub(crate) struct DiffArgs {
    /// A file, folder, archive or Windows image, or JSON saved from `infkit resolve`
    old: PathBuf,
    /// The same, for the new version
    new: PathBuf,
    /// Exit with 1 if anything changed
    #[arg(long)]
    exit_code: bool,
    #[command(flatten)]
    rules: RuleArgs,
}

pub(crate) fn run(args: &DiffArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let settings = args.rules.apply(common.settings()?);
    let differ = settings.differ(|notice| console.notify(notice))?;
    let open = |path| settings.side(path).map_err(|error| console.fail(error));
    let [Ok(old), Ok(new)] = [&args.old, &args.new].map(open) else { return Ok(()) };
    let diff = differ.compare(&old, &new);
    console.report(&diff.failures, Severity::Error);
    console.has_failed |= !diff.failures.is_empty() || (args.exit_code && !diff.changes.is_empty());
    if diff.paired == 0 && diff.changes.is_empty() {
        return Err(Failure::input("there is no package to compare"));
    }
    let is_verbose = common.verbose;
    if !matches!(common.format, Format::Text | Format::Markdown) {
        outline::unknown(&diff, is_verbose)
            .iter()
            .for_each(|it| console.remark(&format!("unknown: {it}")));
    }
    Ok(console.write(|out| match common.format {
        Format::Text => text::write(out, &diff, is_verbose),
        Format::Markdown => markdown::write(out, &diff, is_verbose),
        format => {
            let mut writer = RowWriter::new(COLUMNS.to_vec(), &[], format);
            writer.write_records(out, &diff.changes, csv_cell)?;
            writer.finish(out)
        }
    })?)
}

/// A list that is a value stays JSON, and any other list has one item on each line.
fn csv_cell(change: &Change, column: &str) -> Option<Cell<'static>> {
    let text = match column {
        "old" if !change.old.is_null() => json_text(&change.old),
        "new" if !change.new.is_null() => json_text(&change.new),
        "old_origin" => change.old_origin.as_ref().map(Origin::to_string)?,
        "new_origin" => change.new_origin.as_ref().map(Origin::to_string)?,
        "scope" => change.scope.join("\n"),
        "architectures" => {
            Vec::from_iter(change.architectures.iter().map(|it| it.name())).join("\n")
        }
        _ => return None,
    };
    Some(Cell::Text(text.into()))
}
