//! `dump`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use inf_core::display::show_invisible;
use inf_model::{Dump, Severity};

use crate::commands::resolve::is_one_file;
use crate::failure::Failure;
use crate::options::Common;
use crate::output::console::{Console, Format};
use crate::output::json::Records;
use crate::wildcards;

#[derive(Args)]
pub(super) struct DumpArgs {
    /// The files or archives to read
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub(super) fn run(args: &DumpArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let (paths, settings) = (&wildcards::expand(&args.files), common.settings()?);
    let mut files = settings.store(paths).named_files();
    // An MSI package has no text of its own, so the INF files that it carries take its place.
    files.dedup_by(|inner, outer| {
        let is_inside = inner.path().starts_with(format!("{}!", outer.location()));
        is_inside.then(|| std::mem::swap(inner, outer)).is_some()
    });
    let mut records = Records::new(common.format == Format::Json && !is_one_file(paths, &files));
    for file in files {
        let dump = file.open_inf().and_then(|inf| inf.dump(settings.locale));
        let dump = dump.unwrap_or_else(|error| Dump::from_error(&error));
        console.has_failed |= dump.rejected.is_some();
        console.report(&dump.diagnostics, Severity::Note);
        console.write(|out| {
            if common.format == Format::Text {
                write_dump(out, &dump)
            } else {
                records.write(out, &dump)
            }
        })?;
    }
    Ok(console.write(|out| records.finish(out))?)
}

fn write_dump(out: &mut impl Write, dump: &Dump) -> io::Result<()> {
    let Some(encoding) = &dump.encoding else { return Ok(()) };
    writeln!(out, "; {} ({encoding})", show_invisible(&dump.path))?;
    let show = |text: &String| match text.contains([',', ';', '"', '=']) || text.trim() != text {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text.clone(),
    };
    for section in &dump.sections {
        writeln!(out, "\n[{}]", show_invisible(&section.name))?;
        for entry in &section.entries {
            let key = entry.key.as_ref().map(|key| show(key) + " = ").unwrap_or_default();
            let fields: Vec<_> = entry.fields.iter().map(show).collect();
            writeln!(out, "{}", show_invisible((key + &fields.join(", ")).trim_end()))?;
        }
    }
    Ok(())
}
