//! `state`.

use std::collections::HashSet;
use std::io::{self, Write};

use clap::Args;
use inf_core::display::plural;
use inf_model::{
    Cell, InstallKind, InvalidValue, Package, RegFile, RegValue, State, StateOptions, Table,
};

use crate::commands::scan::{scan, with_arch};
use crate::failure::Failure;
use crate::options::{Common, Paths};
use crate::output::console::{Console, Format};
use crate::output::rows::RowWriter;

#[derive(Args)]
pub(super) struct StateArgs {
    #[command(flatten)]
    paths: Paths,
    /// Only this install section; its decoration may be left out
    #[arg(long, value_name = "SECTION", conflicts_with = "id")]
    install: Option<String>,
    /// Only the install that each package has for a device with this hardware or compatible ID
    #[arg(long, value_name = "ID")]
    id: Option<String>,
    /// The Windows folder [default: C:\Windows]
    #[arg(long, value_name = "PATH")]
    windows_folder: Option<String>,
    /// The package's folder in the driver store, which %13% stands for
    #[arg(long, value_name = "NAME")]
    store_folder: Option<String>,
    /// What <device> stands for: an instance ID such as ROOT\ACME\0000, or its full key
    #[arg(long, value_name = "KEY")]
    device_key: Option<String>,
    /// What <driver> stands for: a number such as 0003, {class GUID}\0003, or the full key
    #[arg(long, value_name = "KEY")]
    driver_key: Option<String>,
}

impl StateArgs {
    fn options(&self) -> Result<StateOptions, Failure> {
        type Setter = fn(StateOptions, &str) -> Result<StateOptions, InvalidValue>;
        let setters: [(_, _, Setter); 6] = [
            ("install", &self.install, |options, section| Ok(options.install(section))),
            ("id", &self.id, |options, id| Ok(options.id(id))),
            ("windows-folder", &self.windows_folder, StateOptions::windows_folder),
            ("store-folder", &self.store_folder, StateOptions::store_folder),
            ("device-key", &self.device_key, StateOptions::device_key),
            ("driver-key", &self.driver_key, StateOptions::driver_key),
        ];
        setters.into_iter().try_fold(StateOptions::default(), |options, (name, text, set)| {
            let Some(text) = text else { return Ok(options) };
            set(options, text).map_err(|why| Failure::Usage(format!("--{name}: {why}")))
        })
    }
}

pub(super) fn run(args: &StateArgs, common: &Common, console: &mut Console) -> Result<(), Failure> {
    let (options, (settings, paths)) = (args.options()?, common.settings_for(&args.paths)?);
    let resolver = settings.resolver();
    let resolver = if common.verbose { resolver } else { Table::State.narrow(resolver) };
    let store = settings.store_with(&paths, &resolver);
    let in_table = ["install", "effect", "key", "name", "type", "data", "file"];
    let in_table = with_arch(&in_table[usize::from(args.install.is_some())..], &settings);
    let mut rows = RowWriter::new(Table::State.columns(), &in_table, common.format);
    let (mut file, mut count) = (RegFile::default(), 0);

    // A package shares its sections, but its states do not. So they are made one at a time, here.
    let keep = |package: &Package, _: &mut _| vec![package.clone()];
    let summary = scan(&store, &settings, common.verbose, console, keep, |console, packages| {
        let mut said = HashSet::new();
        for state in packages.iter().flat_map(|package| package.states(&options)) {
            let mut notes: Vec<_> = state.not_modelled.iter().map(ToString::to_string).collect();
            if common.format != Format::Reg {
                console.write(|out| write_rows(out, &mut rows, &state, common.format))?;
            } else if state.kind == InstallKind::Uninstall && args.install.is_none() {
                let State { path, install, .. } = &state;
                let note = format!("{path}: [{install}] is left out, unless --install names it");
                file.comment(&note);
                console.remark(&format!("note: {note}"));
                continue;
            } else {
                notes.extend(state.add_to(&mut file));
                write_part(console, &mut file)?;
            }
            count += 1;
            for note in notes.into_iter().filter(|note| said.insert(note.clone())) {
                console.remark(&format!("note: {note}"));
            }
        }
        Ok(())
    })?;
    match common.format {
        Format::Reg => write_part(console, &mut file)?,
        _ => console.write(|out| rows.finish(out))?,
    }
    match (count, &args.install, &args.id) {
        (0, Some(section), _) => {
            console.fail(format_args!("no package has the install [{section}]"))
        }
        (0, _, Some(id)) => console.fail(format_args!("no package has a driver for {id}")),
        (2.., ..) if common.format == Format::Reg => console.remark(&format!(
            "note: the file applies {} one after another; --install or --id chooses among them",
            plural(count, "install")
        )),
        _ => {}
    }
    Ok(console.conclude(&summary)?)
}

fn write_part(console: &mut Console, file: &mut RegFile) -> io::Result<()> {
    let text = file.text().to_owned();
    console.write_exact("the .reg file", &file.take_bytes(), &text)
}

/// In JSON, a number is a number and a list is a list, as in the model.
fn write_rows(
    out: &mut impl Write,
    writer: &mut RowWriter,
    state: &State,
    format: Format,
) -> io::Result<()> {
    let data = Table::State.columns().iter().position(|name| *name == "data");
    let data = data.filter(|_| matches!(format, Format::Json | Format::Jsonl));
    let rows = state.rows().zip(state.changes()).map(|(mut row, change)| {
        match (data, &change.value) {
            (Some(at), Some(RegValue::Dword(number))) => row[at] = Cell::Number((*number).into()),
            (Some(at), Some(RegValue::Qword(number))) => row[at] = Cell::Number(*number),
            (Some(at), Some(RegValue::MultiSz(items))) => row[at] = Cell::List(items.clone()),
            _ => {}
        }
        row
    });
    writer.write(out, rows)
}
