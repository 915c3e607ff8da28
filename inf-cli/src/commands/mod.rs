//! One module for each kind of command.

mod audit;
mod edit;
mod list;
mod show;

use inf_model::Table;

pub(crate) use edit::EditList;

use crate::Failure;
use crate::args::{Cli, Command, Format};
use crate::output::Console;

pub(crate) fn run(Cli { command, common }: &Cli, console: &mut Console) -> Result<(), Failure> {
    match (command, common.format) {
        (Command::Audit(args), _) => audit::run(args, common, console),
        (_, Format::Sarif) => Err(Failure::Usage("only audit has the sarif format".into())),
        (Command::Dump(_) | Command::Resolve(_), Format::Csv) => Err(Failure::Usage(
            "csv needs flat rows: use packages, services, registry or files".into(),
        )),
        (Command::Dump(args), _) => show::dump(&args.files, common, console),
        (Command::Resolve(args), _) => show::resolve(&args.files, common, console),
        (Command::Packages(paths), _) => {
            list::table(Table::Packages, paths, false, common, console)
        }
        (Command::Services(paths), _) => {
            list::table(Table::Services, paths, false, common, console)
        }
        (Command::Registry(paths), _) => {
            list::table(Table::Registry, paths, false, common, console)
        }
        (Command::Files { paths, hash }, _) => {
            list::table(Table::Files, paths, *hash, common, console)
        }
        (Command::Match(args), _) => list::matches(args, common, console),
        (Command::Rules, _) => audit::list_rules(common, console),
        (Command::Edit(args), _) => edit::run(args, common, console),
    }
}
