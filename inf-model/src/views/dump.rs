use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::layout_version::SCHEMA;
use crate::base::target::{Locale, Target};
use crate::read::file::File;
use crate::read::reporter::Reporter;
use crate::source::inf::InfFile;

/// A file's sections, keys and fields as SetupAPI would give them: repeated sections are merged
/// and strings are substituted. Dirids and `$ARCH$` stay as written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Dump {
    /// The version of the JSON layout.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::base::json::known_schema"))]
    schema: u32,
    /// The file, as it was given.
    pub path: String,
    /// The name of its [`Encoding`](inf_core::Encoding), unless it could not be read.
    pub encoding: Option<String>,
    /// Why Windows would refuse the file, if it would.
    pub rejected: Option<Diagnostic>,
    /// What is wrong with its syntax and strings.
    pub diagnostics: Vec<Diagnostic>,
    /// The sections, in order of first appearance.
    pub sections: Vec<DumpSection>,
}

/// A section of a [`Dump`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DumpSection {
    /// Its name.
    pub name: String,
    /// Its entries.
    pub entries: Vec<DumpEntry>,
}

/// An entry of a [`Dump`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct DumpEntry {
    /// What stands before the `=`.
    pub key: Option<String>,
    /// The fields.
    pub fields: Vec<String>,
    /// The line that it starts on.
    pub line: u32,
}

impl Dump {
    /// A rejected dump that stands for a file that gave an error.
    pub fn from_error(error: &Error) -> Self {
        let diagnostic = error.to_diagnostic();
        Self {
            schema: SCHEMA,
            path: diagnostic.file.clone(),
            encoding: None,
            diagnostics: vec![diagnostic.clone()],
            rejected: Some(diagnostic),
            sections: Vec::new(),
        }
    }
}

impl InfFile<'_> {
    /// The file's entries with the strings of `locale` substituted.
    ///
    /// ```
    /// let inf = inf_model::Inf::from_bytes("a.inf", b"[S]\nName = %V% 2\n[Strings]\nV = Acme")?;
    /// assert_eq!(inf.dump(None)?.sections[0].entries[0].fields, ["Acme 2"]);
    /// # Ok::<(), inf_model::Error>(())
    /// ```
    ///
    /// # Errors
    /// The dump passes a [`Limit`](crate::Limit).
    pub fn dump(&self, locale: Option<Locale>) -> Result<Dump, Error> {
        const FIELD_COST: usize = 48;
        let document = self.document();
        let report = Reporter::new(document.options().limits());
        self.diagnostics().for_each(|diagnostic| report.add(diagnostic));
        let file = File::new(self, 0, &Target { locale, ..Target::default() }, &report);
        file.strings();

        let text = |field| file.substitute(field).into_owned();
        let affordable = |entry: &inf_core::Entry<'_>| {
            let size = entry.padded_span().range().len() + FIELD_COST * entry.fields().len();
            report.charge_bytes(size_of::<DumpEntry>() + size)
        };
        let mut sections = Vec::new();
        // What looks like a section in binary data is noise, or the inside of an MSI package.
        let is_text = document.rejected().is_none_or(|why| why.code.name != "binary-file");
        for section in document
            .sections()
            .take_while(|_| is_text)
            .take_while(|section| report.charge_bytes(2 * FIELD_COST + section.name().len()))
        {
            let entries = section.entries().take_while(affordable).map(|entry| DumpEntry {
                key: entry.key().map(text),
                fields: entry.fields().map(text).collect(),
                line: entry.line(),
            });
            let mut entries: Vec<_> = entries.collect();
            entries.shrink_to_fit();
            sections.push(DumpSection { name: section.name().to_owned(), entries });
        }
        Ok(Dump {
            schema: SCHEMA,
            path: self.name().to_owned(),
            encoding: Some(document.encoding().to_string()),
            rejected: self.rejected(),
            diagnostics: report
                .finish(self.name())
                .map_err(|cause| Error::limit(self.name(), cause))?,
            sections,
        })
    }
}
