//! `diff`: what differs between two packages or stores.

mod markdown;
mod outline;
mod text;

use std::path::PathBuf;

use clap::Args;
use inf_core::display::plural;
use inf_diff::{Change, FailOn};
use inf_model::{Cell, Origin, Severity};

use crate::failure::Failure;
use crate::options::{Common, RuleArgs, TrustArgs};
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
    /// Exit with 1 on a risky change or on any, and if something could not be compared or checked
    #[arg(long, value_name = "risky|any", value_parser = parse_fail_on)]
    fail_on: Option<FailOn>,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    trust: TrustArgs,
}

pub(crate) fn run(args: &DiffArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let settings = args.trust.apply(args.rules.apply(common.settings()?));
    let differ = settings.differ(|notice| console.notify(notice))?;
    let open = |path| settings.side(path).map_err(|error| console.fail(error));
    let [Ok(old), Ok(new)] = [&args.old, &args.new].map(open) else { return Ok(()) };
    let diff = differ.compare(&old, &new);
    console.report(&diff.failures, Severity::Error);
    console.has_failed |= !diff.failures.is_empty() || (args.exit_code && !diff.changes.is_empty());
    if diff.paired == 0 && diff.changes.is_empty() {
        return Err(Failure::input("there is no package to compare"));
    }
    if diff.other_formats > 0 {
        console.remark(&format!("note: {} of another format", plural(diff.other_formats, "file")));
    }
    if let Some(fail_on) = args.fail_on {
        console.has_failed |= !diff.passes(fail_on);
        if let unknown @ 1.. = diff.blind_spots().count() {
            let parts = plural(unknown, "part");
            console.fail(format!("--fail-on: {parts} could not be compared or checked"));
        }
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

fn parse_fail_on(text: &str) -> Result<FailOn, &'static str> {
    text.parse().or(Err("expected risky or any"))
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
