use std::fmt;

use std::sync::Arc;

use crate::base::file_id::FileId;
use crate::base::location::Location;
use crate::base::uncompared::Uncompared;

/// The chain of needed sections that led to a section. `None` is the empty chain.
pub(crate) type Via = Option<Arc<[String]>>;

/// What the lines of one section have in common.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) file: FileId,
    pub(crate) section: String,
    pub(crate) via: Via,
    pub(crate) row: Option<String>,
}

/// The line that an item comes from. It displays as `file:line`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Origin {
    pub(crate) place: Arc<Place>,
    /// Zero where there are no lines, or no columns.
    pub(crate) line: u32,
    pub(crate) column: Uncompared<u32>,
}

impl Origin {
    /// The file, as it was named when it was opened.
    pub fn file(&self) -> &str {
        &self.place.file
    }

    /// The file to open for it. `None` if it was passed in as bytes, or read back from JSON.
    pub fn location(&self) -> Option<&Location> {
        self.place.file.location()
    }

    /// The line, from 1. A row of an MSI database has none.
    pub fn line(&self) -> Option<u32> {
        (self.line > 0).then_some(self.line)
    }

    /// The section, or the MSI table.
    pub fn section(&self) -> &str {
        &self.place.section
    }

    /// The sections named by `Needs` that led here, outermost first.
    pub fn via(&self) -> &[String] {
        self.place.via.as_deref().unwrap_or_default()
    }

    /// The primary key of the MSI row.
    pub fn row(&self) -> Option<&str> {
        self.place.row.as_deref()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line(), self.row()) {
            (Some(line), _) => write!(f, "{}:{line}", self.file()),
            (None, Some(row)) => write!(f, "{}:{}[{row}]", self.file(), self.section()),
            (None, None) => f.write_str(self.file()),
        }
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Origin({self} [{}] via {:?})", self.section(), self.via())
    }
}

/// The line that an item comes from.
#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename = "Origin")]
struct OriginJson<'o> {
    /// The file, as it was named when it was opened.
    file: std::borrow::Cow<'o, str>,
    /// The line, from 1. A row of an MSI database has none.
    line: Option<u32>,
    /// The section, or the MSI table.
    section: std::borrow::Cow<'o, str>,
    /// The sections named by `Needs` that led here, outermost first.
    via: std::borrow::Cow<'o, [String]>,
    /// The primary key of the MSI row.
    row: Option<std::borrow::Cow<'o, str>>,
}

#[cfg(feature = "serde")]
impl serde::Serialize for Origin {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (file, section, via) = (self.file().into(), self.section().into(), self.via().into());
        OriginJson { file, line: self.line(), section, via, row: self.row().map(Into::into) }
            .serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Origin {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let OriginJson { file, line, section, via, row } = OriginJson::deserialize(deserializer)?;
        let via = (!via.is_empty()).then(|| via.into());
        let place = Place {
            file: FileId::named(&file),
            section: section.into(),
            via,
            row: row.map(Into::into),
        };
        Ok(Self { place: Arc::new(place), line: line.unwrap_or(0), column: Uncompared(0) })
    }
}

#[cfg(feature = "schema")]
crate::base::schema::schema_as!(Origin, OriginJson::json_schema);
