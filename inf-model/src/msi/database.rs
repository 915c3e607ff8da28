//! Takes the tables that describe services out of an MSI database.

use std::borrow::Cow;
use std::io::{self, Read, Seek};

use crate::base::codes::{MSI_CARRIES_INF, TRUNCATED_MSI};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::location::file_options;
use crate::base::text::strip_suffix;
use crate::msi::tables::{Tables, WANTED};
use inf_core::{CodePage, Encoding};
use inf_vfs::database::{Database, has_magic};

pub(super) fn read(tables: &mut Tables, mut file: impl Read + Seek) -> Result<(), Error> {
    let (name, options) = (tables.file.clone(), tables.options);
    let failure = |cause: io::Error| {
        let message = format!("the MSI package is truncated or damaged: {cause}");
        match Error::io(name.as_ref(), cause) {
            limit @ Error::Limit { .. } => limit,
            _ => Error::Msi { file: name.to_string(), cause: message },
        }
    };
    if !has_magic(&mut file).map_err(failure)? {
        return Err(tables.error("not an MSI package: it does not start as a compound file does"));
    }
    let Some(database) = Database::read(file, &file_options(&options)).map_err(failure)? else {
        return Err(tables.error("not an MSI package: this compound file has no string pool"));
    };
    if database.is_truncated {
        let message = "the file is cut short, but its tables are whole";
        tables.diagnostics.push(Diagnostic::for_file(&TRUNCATED_MSI, &name, message));
    }
    if let Some(page) = database.guessed_codepage() {
        let page = CodePage::new(page).ok().filter(|page| page.number() != 65001);
        let encoding = page.map_or(Encoding::Utf8, Encoding::CodePage);
        tables.note_guess(&name, encoding);
    }
    for wanted in WANTED {
        let Some(table) = database.table(wanted).map_err(failure)? else { continue };
        let owned =
            |cells: Vec<Cow<'_, str>>| (0, cells.into_iter().map(Cow::into_owned).collect());
        let rows = table.rows().map(|row| row.map(owned).map_err(failure));
        tables.insert((wanted, &name), table.columns.clone(), rows)?;
    }
    tables.diagnostics.extend(carried_packages(tables));
    Ok(())
}

/// Without this note, a package that installs its driver by an INF would seem to install none.
fn carried_packages(tables: &Tables) -> Option<Diagnostic> {
    const ENDINGS: [&str; 6] = [".inf", ".in_", ".cab", ".zip", ".msi", ".msu"];
    let names = tables.rows("File").filter_map(|row| row.get("FileName")?.rsplit('|').next());
    let mut names = names.filter(|name| ENDINGS.iter().any(|it| strip_suffix(name, it).is_some()));
    let (first, file) = (names.next()?, &tables.file);
    let others = match names.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    let message = format!(
        "this result leaves out {first}{others} in the package; the path `{}!` leads to its files",
        &**file
    );
    Some(Diagnostic::for_file(&MSI_CARRIES_INF, file, message))
}
