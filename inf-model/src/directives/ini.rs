//! `UpdateInis`, `UpdateIniFields` and `Ini2Reg`.

use crate::base::list::List;
use crate::base::macros::choice;
use crate::base::origin::Origin;
use crate::directives::declaration::{Declaration, Schema, directive};
use crate::directives::ini::IniAction::{ToRegistry, Update, UpdateFields};
use crate::directives::registry::root::RegRoot;
use crate::directives::syntax::{Slot, lines, section};
use crate::read::block::Line;
use crate::read::part::FILE_PARTS;

pub(super) const DIRECTIVES: &[Declaration<List<IniChange>>] = &[
    list("UpdateInis").read_by(|reader, line, all| reader.append_lines(line, Update, all, read)),
    list("UpdateIniFields")
        .read_by(|reader, line, all| reader.append_lines(line, UpdateFields, all, read)),
    list("Ini2Reg").read_by(|reader, line, all| reader.append_lines(line, ToRegistry, all, read)),
];

const fn list(name: &'static str) -> Schema {
    const SECTIONS: &[Slot] = &[section(&lines("INI changes", Some(6)))];
    directive(name, FILE_PARTS).list_of(SECTIONS).desktop_only()
}

/// A change to an INI file, or a move from one into the registry.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct IniChange {
    /// Which directive makes it.
    pub action: IniAction,
    /// The INI file.
    pub file: Option<String>,
    /// The section in it.
    pub section: Option<String>,
    /// The key whose fields change, or that moves to the registry.
    pub key: Option<String>,
    /// The entry or field that is replaced.
    pub old: Option<String>,
    /// The entry or field that is written.
    pub new: Option<String>,
    /// `Ini2Reg`: the registry root.
    pub root: Option<RegRoot>,
    /// `Ini2Reg`: the path under the root.
    pub subkey: Option<String>,
    /// The flags, from 0 to 3. Their meaning depends on the action.
    pub flags: u32,
    /// Its line.
    pub origin: Origin,
}

choice! {
    /// What an [`IniChange`] does.
    IniAction {
        /// `UpdateInis`.
        Update = "update",
        /// `UpdateIniFields`.
        UpdateFields = "update_fields",
        /// `Ini2Reg`.
        ToRegistry = "to_registry",
    }
}

fn read(line: Line<'_, '_>, action: IniAction) -> IniChange {
    let has_key = action != Update;
    let first = 2 + usize::from(has_key);
    let (old, new, root, subkey) = match action {
        ToRegistry => (None, None, Some(RegRoot::read(line, first)), line.text(first + 1)),
        _ => (line.text(first), line.text(first + 1), None, None),
    };
    IniChange {
        action,
        file: line.required(0, "an INI file"),
        section: line.text(1),
        key: line.text(2).filter(|_| has_key),
        old,
        new,
        root,
        subkey,
        flags: line.number(first + 2).unwrap_or(0),
        origin: line.origin(),
    }
}
