//! The path of each file, from the File, Component and Directory tables.

use std::io;

use foldhash::{HashMap, HashSet};

use crate::bytes::budget::Budget;
use crate::database::tables::Database;
use crate::fault::damaged;
use crate::spelling::fold_case;

const UNCOMPRESSED: u32 = 0x2000;
const COMPRESSED: u32 = 0x4000;
/// No real path has more folders, so a longer chain is a cycle.
const DEEPEST: usize = 60;

pub(super) struct ShippedFile {
    /// Its name in a cabinet.
    pub(super) key: String,
    pub(super) path: String,
    pub(super) sequence: i64,
    pub(super) is_compressed: Option<bool>,
}

/// Some columns of a table. One that the table lacks is empty.
pub(super) fn rows<const N: usize>(
    database: &Database,
    table: &str,
    columns: [&str; N],
    budget: &Budget,
) -> io::Result<Vec<[String; N]>> {
    let explain =
        |cause| damaged(format_args!("the files of the package cannot be listed: {cause}"));
    let Some(table) = database.table(table).map_err(explain)? else { return Ok(vec![]) };
    let places = columns.map(|name| table.columns.iter().position(|own| own == name));
    let rows = table.rows().map(|row| {
        let row = row.map_err(explain)?;
        budget.charge_member(row.iter().map(|cell| cell.len()).sum::<usize>() / 2)?;
        Ok(places.map(|at| at.map(|at| row[at].to_string()).unwrap_or_default()))
    });
    rows.collect()
}

/// Files lie as they do once installed. Where that would put several in one place, as when each is
/// for another architecture, they lie as on the source media, or else in their components' folders.
pub(super) fn files(database: &Database, budget: &Budget) -> io::Result<Vec<ShippedFile>> {
    let columns = ["File", "Component_", "FileName", "Attributes", "Sequence"];
    let files = rows(database, "File", columns, budget)?;
    let components = rows(database, "Component", ["Component", "Directory_"], budget)?;
    let columns = ["Directory", "Directory_Parent", "DefaultDir"];
    let directories = rows(database, "Directory", columns, budget)?;
    let components: HashMap<_, _> = components.iter().map(|[key, it]| (&**key, &**it)).collect();
    let directories: HashMap<_, _> = directories.iter().map(|row| (&*row[0], row)).collect();

    let folders = |side: Side| {
        let folders = files.iter().map(|[_, component, ..]| {
            let names = folder(&directories, components.get(&**component).unwrap_or(&""), side);
            budget.charge_name(names.iter().map(|name| name.len()).sum())?;
            Ok(names.join("/"))
        });
        folders.collect::<io::Result<Vec<_>>>()
    };
    let path = |folder: &str, file: &[String; 5]| format!("{folder}/{}", long_name(&file[2]));
    let clashes = |folders: &[String]| {
        let mut seen = HashSet::default();
        let paths = folders.iter().zip(&files).map(|(folder, file)| fold_case(&path(folder, file)));
        HashSet::from_iter(paths.filter(|path| !seen.insert(path.clone())))
    };
    let mut chosen = folders(Side::Target)?;
    let mut shared = clashes(&chosen);
    if !shared.is_empty() {
        let on_media = folders(Side::Source)?;
        let shared_on_media = clashes(&on_media);
        if shared_on_media.len() < shared.len() {
            (chosen, shared) = (on_media, shared_on_media);
        }
    }

    let describe = |(folder, file): (&String, &[String; 5])| {
        let [key, component, _, attributes, sequence] = file;
        let attributes = attributes.parse::<u32>().unwrap_or(0);
        ShippedFile {
            key: key.clone(),
            path: match path(folder, file) {
                plain if shared.contains(&fold_case(&plain)) => {
                    path(&format!("{folder}/{component}"), file)
                }
                plain => plain,
            },
            sequence: sequence.parse().unwrap_or(0),
            is_compressed: (attributes & (COMPRESSED | UNCOMPRESSED) != 0)
                .then_some(attributes & COMPRESSED != 0),
        }
    };
    Ok(chosen.iter().zip(&files).map(describe).collect())
}

/// The two halves of a folder's `target:source`.
#[derive(Clone, Copy)]
enum Side {
    Target,
    Source,
}

/// The names below the root, outermost first.
fn folder<'t>(directories: &HashMap<&str, &'t [String; 3]>, key: &str, side: Side) -> Vec<&'t str> {
    let parent = |row: &&'t [String; 3]| directories.get(&*row[1]).copied();
    let rows = std::iter::successors(directories.get(key).copied(), parent).take(DEEPEST);
    let below_root = rows.take_while(|[key, parent, _]| !parent.is_empty() && parent != key);
    let mut names = Vec::from_iter(below_root.map(|[_, _, names]| {
        long_name(match (names.split_once(':'), side) {
            (Some((name, _)), Side::Target) | (Some((_, name)), Side::Source) => name,
            (None, _) => names,
        })
    }));
    names.retain(|name| *name != ".");
    names.reverse();
    names
}

/// The long name in `short|long`.
fn long_name(name: &str) -> &str {
    name.split_once('|').map_or(name, |(_, long)| long)
}
