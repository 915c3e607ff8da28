use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use inf_core::{Code, Document, Edit, EditError, Options, Span};

use crate::base::codes::OTHER_FORMAT;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Error;
use crate::base::file_id::FileId;
use crate::base::location::Location;
use crate::base::target::Arch;
use crate::base::text::strip_suffix;
use crate::base::uncompared::Uncompared;
use crate::source::store_folder::store_folder_of;
use crate::source::template::{arch_tokens, template_architectures};

/// A parsed INF file and its name. Cloning is cheap.
///
/// ```
/// let inf = inf_model::Inf::from_bytes("acme.inf", b"[Version]\nSignature = $Chicago$\n")?;
/// assert!(inf.rejected().is_none());
/// assert_eq!(inf.document().sections().count(), 1);
/// # Ok::<(), inf_model::Error>(())
/// ```
pub type Inf = InfFile<'static>;

/// An [`Inf`] whose text may be borrowed. It can be resolved, dumped and edited like any other.
///
/// ```
/// use inf_model::{InfFile, Options, Resolver};
///
/// let text = String::from("[DefaultInstall]\nCopyFiles = @acme.sys");
/// let inf = InfFile::from_text("acme.inf", &text, &Options::new())?;
/// assert_eq!(inf.document().text().as_ptr(), text.as_ptr());
/// let package = Resolver::default().resolve(&inf)?;
/// drop(text);
/// assert_eq!(package.files().next().unwrap().name, "acme.sys");
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InfFile<'text>(Arc<Parts<'text>>);

#[derive(Debug)]
struct Parts<'text> {
    id: FileId,
    document: Document<'text>,
    has_arch_token: OnceLock<bool>,
    /// What the file is instead of an INF, if a scan has found that out.
    other_format: OnceLock<&'static str>,
}

impl Inf {
    /// Reads a file with the default [`Options`].
    ///
    /// # Errors
    /// The file cannot be read, or passes a limit. What is wrong in its text is a diagnostic.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &Options::new())
    }

    /// Reads a file. The options also apply to the files that it includes, and to resolving it.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn open_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        Self::read(&Location::on_disk(path).enter(options)?, options)
    }

    /// Like [`open_with`](Self::open_with), in any [`FileSystem`](crate::FileSystem).
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn read(location: &Location, options: &Options) -> Result<Self, Error> {
        Self::parse(FileId::at(location), location.read(options.limits())?, options)
    }

    /// Parses bytes with the default [`Options`]. Origins and `Include` know the file by `name`.
    ///
    /// # Errors
    /// The bytes pass a limit. What is wrong in their text is a diagnostic.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Self::from_bytes_with(name, bytes, &Options::new())
    }

    /// Parses bytes. See [`open_with`](Self::open_with) for what the options apply to.
    ///
    /// # Errors
    /// As for [`from_bytes`](Self::from_bytes).
    pub fn from_bytes_with(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::parse(FileId::named(name), bytes.into(), options)
    }

    fn parse(id: FileId, bytes: Vec<u8>, options: &Options) -> Result<Self, Error> {
        let document =
            Document::parse_with(bytes, options).map_err(|cause| Error::limit(&id, cause))?;
        Ok(Self::from_parts(id, document))
    }
}

impl<'text> InfFile<'text> {
    /// Parses text that is already decoded, without copying it.
    ///
    /// # Errors
    /// As for [`Inf::from_bytes`].
    pub fn from_text(name: &str, text: &'text str, options: &Options) -> Result<Self, Error> {
        let parsed = Document::parse_text(text, options);
        Ok(Self::from_parts(FileId::named(name), parsed.map_err(|it| Error::limit(name, it))?))
    }

    /// Copies the text, for uses that keep the file, such as auditing or including it.
    pub fn to_inf(&self) -> Inf {
        Inf::from_parts(self.id().clone(), self.document().clone().into_owned())
    }

    fn from_parts(id: FileId, document: Document<'text>) -> Self {
        let (has_arch_token, other_format) = Default::default();
        Self(Arc::new(Parts { id, document, has_arch_token, other_format }))
    }

    /// Makes the rejection a mere note if the file is of another known format.
    #[cfg(feature = "store")]
    pub(crate) fn unless_other_format(self) -> Self {
        if let Some(format) =
            crate::source::other_formats::other_format(self.name(), self.document())
        {
            self.0.other_format.get_or_init(|| format);
        }
        self
    }

    /// Whether the file is a template that a driver build completes: an `.inx`, or one with `$ARCH$`.
    pub fn is_template(&self) -> bool {
        strip_suffix(self.name(), ".inx").is_some() || self.has_arch_token()
    }

    pub(crate) fn has_arch_token(&self) -> bool {
        *self.0.has_arch_token.get_or_init(|| arch_tokens(self.document().text()).next().is_some())
    }

    /// What `$ARCH$` may stand for. The list is empty unless the file has that token.
    pub(crate) fn template_architectures(&self) -> Vec<Arch> {
        if self.has_arch_token() { template_architectures(self.document()) } else { Vec::new() }
    }

    /// The same text as if it had been read from `path`, so that `Include` looks beside it.
    #[must_use]
    pub fn at_path(&self, path: impl AsRef<Path>) -> Self {
        let on_disk = Location::on_disk(path);
        let location = on_disk.enter(self.document().options()).unwrap_or(on_disk);
        Self::from_parts(FileId::at(&location), self.document().clone())
    }

    /// The path or name that the file was given.
    pub fn name(&self) -> &str {
        &self.0.id
    }

    /// The path, unless the file was passed in as bytes.
    pub fn path(&self) -> Option<&Path> {
        self.location().map(Location::path)
    }

    /// Where it was read from, unless it was passed in as bytes.
    pub fn location(&self) -> Option<&Location> {
        self.id().location()
    }

    /// The syntax tree.
    pub fn document(&self) -> &Document<'text> {
        &self.0.document
    }

    /// The syntax diagnostics, errors first.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.document().diagnostics().iter().map(|found| Diagnostic {
            severity: found.severity,
            kind: Uncompared(found.kind),
            subject: Uncompared(found.subject.clone()),
            ..Diagnostic::at_span(found.code, self, found.span, &found.message)
        })
    }

    /// Why Windows would refuse to open the file, if it would. For a file of another known format that
    /// a scan has met, this is only a note; see [`Diagnostic::is_other_format`].
    pub fn rejected(&self) -> Option<Diagnostic> {
        match self.0.other_format.get() {
            Some(format) => {
                let message = format_args!("this is {format}, not a driver INF");
                Some(Diagnostic::in_file(&OTHER_FORMAT, self.id(), message))
            }
            None => self.document().rejected().and_then(|_| self.diagnostics().next()),
        }
    }

    /// The file with `edit` made, under the same name. Nothing is written to disk.
    ///
    /// # Errors
    /// The file is not text, or [`Document::edit`] refuses the edit.
    pub fn edit(&self, edit: &Edit) -> Result<Inf, EditError> {
        let is_not_text = |why: &Diagnostic| ["binary-file", "bad-line-ends"].contains(&why.code);
        if let Some(why) = self.rejected().filter(is_not_text) {
            return Err(EditError::NotText(why.message));
        }
        let document = self.document().edit(edit)?;
        Ok(Inf::from_parts(self.id().clone(), document))
    }

    /// Writes the file to `path` in one step: after a failure, what was there is still whole.
    /// An existing file keeps its permissions, and a symbolic link keeps pointing to it.
    ///
    /// # Errors
    /// The file cannot be written or replaced.
    #[cfg(feature = "save")]
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        inf_vfs::replace_file(path, &self.document().to_bytes())
            .map_err(|cause| Error::io(path, cause))
    }

    pub(crate) fn id(&self) -> &FileId {
        &self.0.id
    }

    pub(crate) fn is_same(&self, other: &InfFile<'_>) -> bool {
        std::ptr::addr_eq(Arc::as_ptr(&self.0), Arc::as_ptr(&other.0))
            || (self.location().is_some() && self.location() == other.location())
    }

    /// The name of the file's folder, if that is a package folder in a driver store.
    pub(crate) fn store_folder(&self) -> Option<&str> {
        store_folder_of(self.path()?)
    }
}

impl Diagnostic {
    /// Whether it says that a scan has met a file of another known format, which is no failure.
    pub fn is_other_format(&self) -> bool {
        self.code == OTHER_FORMAT.name
    }

    /// A diagnostic about a span of a file's text.
    pub fn at_span(
        code: &'static Code,
        inf: &InfFile<'_>,
        span: Span,
        message: impl fmt::Display,
    ) -> Self {
        let [start, end] = [span.start(), span.end()].map(|offset| inf.document().position(offset));
        Self {
            line: Some(start.line),
            column: Some(start.column),
            end_column: (end.line == start.line && end != start).then_some(end.column),
            ..Self::in_file(code, inf.id(), message)
        }
    }
}
