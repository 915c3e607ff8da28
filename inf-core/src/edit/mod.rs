//! Edits that change what they name and keep every other byte.

pub(crate) mod error;
mod fields;
mod lines;
pub(crate) mod path;
mod render;
mod splice;

use error::EditError;
use path::EntryPath;
use splice::Splice;

use crate::document::Document;

/// One change to a document. Apply it with [`Document::edit`].
///
/// Keys and values are given as [`Field::value`](crate::Field::value) returns them, and are quoted
/// as needed. `%` is left alone, so `%name%` stays a string token and `%%` is a literal percent.
///
/// ```
/// use inf_core::{Document, Edit, EntryPath};
///
/// let document = Document::parse(b"[Reg]\nHKR,,Mode,,slow ; default\n")?;
/// let edited = document.edit(&Edit::set_field(EntryPath::index("Reg", 0), 4, "a;b"))?;
/// assert_eq!(edited.text(), "[Reg]\nHKR,,Mode,,\"a;b\" ; default\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    SetEntry(EntryPath, Vec<String>),
    InsertEntry { section: String, index: Option<usize>, key: Option<String>, fields: Vec<String> },
    RemoveEntry(EntryPath),
    SetKey(EntryPath, String),
    SetField(EntryPath, usize, String),
    InsertField(EntryPath, usize, String),
    RemoveField(EntryPath, usize),
    InsertSection(String),
    RenameSection(String, String),
    RemoveSection(String),
}

/// Every entry has a field, so no fields means one empty field.
fn field_list(fields: impl IntoIterator<Item: Into<String>>) -> Vec<String> {
    let fields: Vec<String> = fields.into_iter().map(Into::into).collect();
    if fields.is_empty() { vec![String::new()] } else { fields }
}

impl Edit {
    /// Short for [`set_entry`](Self::set_entry) with [`EntryPath::key`].
    pub fn set(section: &str, key: &str, fields: impl IntoIterator<Item: Into<String>>) -> Self {
        Self::set_entry(EntryPath::key(section, key), fields)
    }

    /// Replaces an entry's fields. A key that is missing is added, with its section if need be.
    pub fn set_entry(entry: EntryPath, fields: impl IntoIterator<Item: Into<String>>) -> Self {
        Self(Kind::SetEntry(entry, field_list(fields)))
    }

    /// Adds an entry at `index` among the section's entries, or last. A missing section is added.
    pub fn insert_entry(
        section: &str,
        index: Option<usize>,
        key: Option<&str>,
        fields: impl IntoIterator<Item: Into<String>>,
    ) -> Self {
        let (section, key) = (section.to_owned(), key.map(str::to_owned));
        Self(Kind::InsertEntry { section, index, key, fields: field_list(fields) })
    }

    /// Removes an entry's line, with the comment on it.
    pub fn remove_entry(entry: EntryPath) -> Self {
        Self(Kind::RemoveEntry(entry))
    }

    /// Gives an entry another key, and keeps its fields. The entry must have a key.
    pub fn set_key(entry: EntryPath, key: &str) -> Self {
        Self(Kind::SetKey(entry, key.to_owned()))
    }

    /// Replaces the field at `index`, from 0.
    pub fn set_field(entry: EntryPath, index: usize, value: &str) -> Self {
        Self(Kind::SetField(entry, index, value.to_owned()))
    }

    /// Adds a field so that it is at `index`, from 0.
    pub fn insert_field(entry: EntryPath, index: usize, value: &str) -> Self {
        Self(Kind::InsertField(entry, index, value.to_owned()))
    }

    /// Removes the field at `index`, from 0.
    pub fn remove_field(entry: EntryPath, index: usize) -> Self {
        Self(Kind::RemoveField(entry, index))
    }

    /// Adds an empty section at the end.
    pub fn insert_section(name: &str) -> Self {
        Self(Kind::InsertSection(name.to_owned()))
    }

    /// Renames a section in each of its headers. Lines that refer to it are not changed.
    pub fn rename_section(name: &str, new_name: &str) -> Self {
        Self(Kind::RenameSection(name.to_owned(), new_name.to_owned()))
    }

    /// Removes a section, from each of its headers to the last entry under it.
    pub fn remove_section(name: &str) -> Self {
        Self(Kind::RemoveSection(name.to_owned()))
    }
}

impl Document<'_> {
    /// The document with `edit` made. Every byte that the edit does not concern is kept.
    ///
    /// # Errors
    ///
    /// Fails if the edit names something that is not there, or if the new text cannot be written in
    /// this file. [`EditError`] lists the cases.
    pub fn edit(&self, edit: &Edit) -> Result<Document<'static>, EditError> {
        splice::apply(self, plan(self, &edit.0)?)
    }
}

fn plan(document: &Document<'_>, edit: &Kind) -> Result<Vec<Splice>, EditError> {
    let find = |path: &EntryPath| {
        lines::existing_section(document, path.section())?;
        path.find(document).ok_or_else(|| EditError::NoEntry(path.clone()))
    };
    match edit {
        Kind::SetEntry(path, values) => match (find(path), path.as_key()) {
            (Ok(entry), key) if key.is_none() || entry.key().is_some() => {
                fields::set_all(entry, values)
            }
            (Ok(lone_value), _) => fields::give_to_lone_value(lone_value, values),
            (Err(_), Some(key)) => {
                lines::insert_entry(document, path.section(), None, Some(key), values)
            }
            (Err(error), None) => Err(error),
        },
        Kind::InsertEntry { section, index, key, fields } => {
            lines::insert_entry(document, section, *index, key.as_deref(), fields)
        }
        Kind::RemoveEntry(path) => Ok(lines::remove_entry(document, find(path)?)),
        Kind::SetKey(path, new_key) => {
            let key = find(path)?.key().ok_or_else(|| EditError::NoEntry(path.clone()))?;
            Ok(vec![Splice::new(key.span().range(), render::value(new_key, new_key.is_empty())?)])
        }
        Kind::SetField(path, index, value) => fields::set(find(path)?, *index, value),
        Kind::InsertField(path, index, value) => fields::insert(find(path)?, *index, value),
        Kind::RemoveField(path, index) => fields::remove(find(path)?, *index),
        Kind::InsertSection(name) => lines::insert_section(document, name, None),
        Kind::RenameSection(name, new_name) => lines::rename_section(document, name, new_name),
        Kind::RemoveSection(name) => lines::remove_section(document, name),
    }
}
