use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use inf_core::{Document, Edit, EditError, Limit, Options};

use crate::read::arch_tokens;
use crate::text::strip_suffix;
use crate::{Diagnostic, Error};

/// A parsed INF file and its name. Cloning is cheap.
///
/// ```
/// let inf = inf_model::Inf::from_bytes("acme.inf", b"[Version]\nSignature = $Chicago$\n")?;
/// assert!(inf.rejected().is_none());
/// assert_eq!(inf.document().sections().count(), 1);
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Inf(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    name: Arc<str>,
    path: Option<PathBuf>,
    document: Document<'static>,
    has_arch_token: OnceLock<bool>,
}

impl Inf {
    /// Reads a file with the default [`Options`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &Options::new())
    }

    /// Reads a file. The options also apply to the files that it includes, and to resolving it.
    pub fn open_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = read_file(path, options)?;
        Self::new(&path.to_string_lossy(), Some(path), bytes, options)
    }

    /// Parses bytes with the default [`Options`]. Origins and `Include` know the file by `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Self::from_bytes_with(name, bytes, &Options::new())
    }

    /// Parses bytes. See [`open_with`](Self::open_with) for what the options apply to.
    pub fn from_bytes_with(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::new(name, None, bytes.into(), options)
    }

    fn new(
        name: &str,
        path: Option<&Path>,
        bytes: Vec<u8>,
        options: &Options,
    ) -> Result<Self, Error> {
        let document =
            Document::parse_with(bytes, options).map_err(|cause| Error::limit(name, cause))?;
        Ok(Self::from_parts(name.into(), path.map(Path::to_owned), document))
    }

    fn from_parts(name: Arc<str>, path: Option<PathBuf>, document: Document<'static>) -> Self {
        Self(Arc::new(Parts { name, path, document, has_arch_token: OnceLock::new() }))
    }

    /// Whether the file is a template that a driver build completes: an `.inx`, or one with `$ARCH$`.
    pub fn is_template(&self) -> bool {
        strip_suffix(self.name(), ".inx").is_some() || self.has_arch_token()
    }

    pub(crate) fn has_arch_token(&self) -> bool {
        *self.0.has_arch_token.get_or_init(|| arch_tokens(self.document().text()).next().is_some())
    }

    /// The same text as if it had been read from `path`, so that `Include` looks beside it.
    #[must_use]
    pub fn at_path(&self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self::from_parts(
            path.to_string_lossy().into(),
            Some(path.to_owned()),
            self.document().clone(),
        )
    }

    /// The path or name that the file was given.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The path, if the file was read from disk.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The syntax tree.
    pub fn document(&self) -> &Document<'static> {
        &self.0.document
    }

    /// The syntax diagnostics, errors first.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.document().diagnostics().iter().map(|found| {
            Diagnostic::at_span(found.code, self, found.span, &found.message)
                .with_severity(found.severity)
        })
    }

    /// Why Windows would refuse to open the file, if it would.
    pub fn rejected(&self) -> Option<Diagnostic> {
        self.document().rejected().and_then(|_| self.diagnostics().next())
    }

    /// The file with `edit` made, under the same name. Nothing is written to disk.
    pub fn edit(&self, edit: &Edit) -> Result<Self, EditError> {
        let document = self.document().edit(edit)?;
        Ok(Self::from_parts(self.shared_name(), self.0.path.clone(), document))
    }

    /// Writes the file to `path` in one step: after a failure, what was there is still whole.
    /// An existing file keeps its permissions, and a symbolic link keeps pointing to it.
    #[cfg(feature = "save")]
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        use std::io::Write;
        let write = |path: &Path| -> io::Result<()> {
            let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
            let existing = fs::metadata(&path).ok();
            if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
                return Err(not_a_file(&path));
            }
            let create = |draft: &Path| File::create_new(draft);
            let mut draft =
                tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
            if let Some(metadata) = existing {
                draft.as_file().set_permissions(metadata.permissions())?;
            }
            draft.write_all(&self.document().to_bytes())?;
            draft.as_file().sync_all()?;
            draft.persist(&path)?;
            Ok(())
        };
        write(path.as_ref()).map_err(|cause| Error::io(path.as_ref(), cause))
    }

    pub(crate) fn shared_name(&self) -> Arc<str> {
        self.0.name.clone()
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.path().is_some() && self.path() == other.path())
    }

    /// The name of the file's folder, if that is a package folder in a driver store.
    pub(crate) fn store_folder(&self) -> Option<&str> {
        let folder = self.path()?.parent()?;
        let name = folder.file_name()?.to_str()?;
        let is_in_repository = (folder.parent().and_then(Path::file_name))
            .is_some_and(|parent| parent.eq_ignore_ascii_case("FileRepository"));
        (is_in_repository || store_folder_arch(name).is_some()).then_some(name)
    }
}

/// The architecture in a store folder's name, such as `acme.inf_amd64_0123456789abcdef`.
pub(crate) fn store_folder_arch(name: &str) -> Option<crate::Arch> {
    let name = name.to_ascii_lowercase();
    let (_, tail) = name.rsplit_once(".inf_")?;
    tail.split_once('_')?.0.parse().ok()
}

fn not_a_file(path: &Path) -> io::Error {
    match path.is_dir() {
        true => io::Error::new(io::ErrorKind::IsADirectory, "this is a folder, not a file"),
        false => io::Error::new(io::ErrorKind::InvalidInput, "this is not a regular file"),
    }
}

/// Opens a regular file and gives its size. Opening a FIFO would wait for ever.
pub(crate) fn open_file(path: &Path) -> Result<(File, u64), Error> {
    let open = || match fs::metadata(path)? {
        metadata if metadata.is_file() => Ok((File::open(path)?, metadata.len())),
        _ => Err(not_a_file(path)),
    };
    open().map_err(|cause| Error::io(path, cause))
}

pub(crate) fn read_file(path: &Path, options: &Options) -> Result<Vec<u8>, Error> {
    let (file, size) = open_file(path)?;
    let limits = options.limits();
    limits
        .check(Limit::FileSize, size)
        .map_err(|cause| Error::limit(&path.to_string_lossy(), cause))?;
    let mut bytes = Vec::with_capacity(size as usize + 1);
    // The file may have grown since its size was taken.
    let read = file.take(limits.get(Limit::FileSize) + 1).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(|cause| Error::io(path, cause))
}
