use std::cmp::Ordering;
use std::fmt;

use inf_core::{Code, Severity};

use crate::base::file_id::FileId;
use crate::base::location::Location;
use crate::base::origin::Origin;
use crate::base::text::StaticText;
use crate::base::uncompared::Uncompared;

/// Something wrong or surprising, and where. It displays as `file:line:column: severity: message [code]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable, kebab-case name of its [`Code`].
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::base::json::static_text"))]
    pub code: StaticText,
    /// How much it matters.
    #[cfg_attr(feature = "serde", serde(with = "crate::base::json::as_text"))]
    #[cfg_attr(feature = "schema", schemars(with = "SeverityName"))]
    pub severity: Severity,
    /// The cause.
    pub message: String,
    /// The file.
    pub file: String,
    /// The line, from 1, unless it is about a whole file or an MSI row.
    pub line: Option<u32>,
    /// The first character of the span, from 1. Only INF files have columns.
    pub column: Option<u32>,
    /// The column just past the span. `None` means the rest of the line.
    pub end_column: Option<u32>,
    /// What to do about it.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::base::json::static_text"))]
    pub help: StaticText,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) file_id: Uncompared<Option<FileId>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) kind: Uncompared<Option<&'static str>>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) subject: Uncompared<Option<String>>,
}

/// What a diagnostic reports, apart from its place and wording. A bare [`Code`] converts into one.
pub(crate) struct Problem {
    code: &'static Code,
    kind: Option<&'static str>,
    subject: Option<String>,
}

impl Problem {
    /// One of the kinds that [`Diagnostic::kind`] lists for `code`.
    pub(crate) fn new(code: &'static Code, kind: &'static str, subject: &str) -> Self {
        Self { code, kind: Some(kind), subject: Some(subject.to_owned()) }
    }

    /// The diagnostic that `place` makes of the code, with this kind and subject.
    pub(crate) fn at(self, place: impl FnOnce(&'static Code) -> Diagnostic) -> Diagnostic {
        Diagnostic {
            kind: Uncompared(self.kind),
            subject: Uncompared(self.subject),
            ..place(self.code)
        }
    }
}

impl From<&'static Code> for Problem {
    fn from(code: &'static Code) -> Self {
        Self { code, kind: None, subject: None }
    }
}

/// How much a diagnostic matters.
#[cfg(feature = "schema")]
#[derive(schemars::JsonSchema)]
#[schemars(rename = "Severity", rename_all = "lowercase")]
#[expect(dead_code, reason = "it only describes `Severity`, which knows nothing of schemas")]
enum SeverityName {
    /// Worth knowing; the file works.
    Note,
    /// Probably a mistake or a risk.
    Warning,
    /// Windows rejects it, or it is unsafe as written.
    Error,
}

impl Diagnostic {
    /// A diagnostic about a whole file.
    pub fn for_file(code: &'static Code, file: &str, message: impl fmt::Display) -> Self {
        Self {
            code: code.name,
            severity: code.severity,
            message: message.to_string(),
            file: file.to_owned(),
            line: None,
            column: None,
            end_column: None,
            help: code.help,
            file_id: Uncompared(None),
            kind: Uncompared(None),
            subject: Uncompared(None),
        }
    }

    /// A diagnostic about the line or MSI row that an item comes from.
    pub fn at_origin(code: &'static Code, origin: &Origin, message: impl fmt::Display) -> Self {
        let message = match origin.row() {
            Some(row) => format!("{} row `{row}`: {message}", origin.section()),
            None => message.to_string(),
        };
        let column = Some(origin.column.0).filter(|&column| column > 0);
        Self { line: origin.line(), column, ..Self::in_file(code, &origin.place.file, message) }
    }

    pub(crate) fn in_file(code: &'static Code, file: &FileId, message: impl fmt::Display) -> Self {
        Self { file_id: Uncompared(Some(file.clone())), ..Self::for_file(code, file, message) }
    }

    /// Which case of its code it is, as a stable kebab-case name. Programs should read this and the
    /// [`subject`](Self::subject), because the wording of the message may change.
    ///
    /// | Code | Kinds | Subject |
    /// |---|---|---|
    /// | `bad-driver-ver` | `bad-date`, `no-date`, `bad-version` | The text |
    /// | `bad-number` | `not-a-number`, `trailing-text`, `not-a-byte`, `placeholder` | The text |
    /// | `bad-registry-value` | `ignored-field`, `not-a-byte`, `wrong-size`, `delreg-flags` | The text |
    /// | `malformed-decoration` | `malformed`, `build-too-old` | The decoration |
    /// | `missing-entry` | `field`, `section-name`, `service-name`, `entry` | What is missing |
    /// | `missing-section` | `models`, `install`, `other` | The section |
    /// | `missing-service-entry` | `entry`, `empty` | The entry |
    /// | `undefined-string` | `undefined`, `environment-variable`, `placeholder` | The string's name |
    ///
    /// Syntax diagnostics have the kinds of [`inf_core::Diagnostic`]. Neither the kind nor the
    /// subject is serialized or compared.
    pub fn kind(&self) -> Option<&'static str> {
        self.kind.0
    }

    /// The name or text that it is about, as [`kind`](Self::kind) lists.
    pub fn subject(&self) -> Option<&str> {
        self.subject.0.as_deref()
    }

    /// The file to open for it, where [`Origin::location`] would give one.
    pub fn location(&self) -> Option<&Location> {
        self.file_id.0.as_ref()?.location()
    }

    /// The same diagnostic with another severity than its code's usual one.
    #[must_use]
    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }
}

impl Ord for Diagnostic {
    /// Diagnostics sort by place.
    fn cmp(&self, other: &Self) -> Ordering {
        fn key(it: &Diagnostic) -> impl Ord {
            (
                &it.file,
                it.line,
                it.column,
                it.end_column,
                it.code,
                it.severity,
                &it.message,
                it.help,
            )
        }
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Diagnostic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        for number in [self.line, self.column].into_iter().flatten() {
            write!(f, ":{number}")?;
        }
        write!(f, ": {}: {} [{}]", self.severity, self.message, self.code)
    }
}
