//! `completions` and `man`, both made from the description of the command line.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, Command, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::failure::Failure;
use crate::output::console::Console;

#[derive(Args)]
pub(super) struct CompletionsArgs {
    /// The shell that is to load them
    shell: Shell,
}

#[derive(Args)]
pub(super) struct ManArgs {
    /// Write infkit.1 and a page for each command into this folder, instead of printing the first
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath)]
    output: Option<PathBuf>,
}

pub(super) fn completions(
    args: &CompletionsArgs,
    mut command: Command,
    console: &mut Console,
) -> Result<(), Failure> {
    // The generator panics if it cannot write, as into a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "infkit", &mut script);
    Ok(console.write(|out| out.write_all(&script))?)
}

pub(super) fn man(args: &ManArgs, command: Command, console: &mut Console) -> Result<(), Failure> {
    let mut command = command.disable_help_subcommand(true);
    let Some(folder) = &args.output else {
        return Ok(console.write(|out| Man::new(command).render(out))?);
    };
    command.build();
    let save = |command: &Command| {
        let (man, mut page) = (Man::new(command.clone()), Vec::new());
        man.render(&mut page)?;
        inf_vfs::replace_file(&folder.join(man.get_filename()), &page)
    };
    std::fs::create_dir_all(folder)
        .and_then(|()| command.get_subcommands().chain([&command]).try_for_each(save))
        .map_err(|cause| {
            Failure::input(format_args!("cannot write into {}: {cause}", folder.display()))
        })
}
