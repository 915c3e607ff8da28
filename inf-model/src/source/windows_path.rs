//! Paths as an INF writes them, and where they are on Windows.

use std::borrow::Cow;
use std::sync::Arc;

use crate::base::target::Arch;
use crate::base::text::{strip_prefix, strip_suffix};
use crate::source::dirids::{
    self, DRIVER_STORE, PROFILE, PROGRAM_DATA, PROGRAM_FILES, PROGRAM_FILES_X86, SYSTEM, WINDOWS,
    before_rest,
};
use crate::source::inf::InfFile;
use crate::source::store_folder::unhashed_store_folder;

/// Other ways to start a path that Windows resolves to a fixed folder.
const PREFIXES: [(&str, &str); 9] = [
    (r"\SystemRoot", WINDOWS),
    ("%SystemRoot%", WINDOWS),
    ("%windir%", WINDOWS),
    ("System32", SYSTEM),
    ("%SystemDrive%", "C:"),
    ("%ProgramFiles%", PROGRAM_FILES),
    ("%ProgramFiles(x86)%", PROGRAM_FILES_X86),
    ("%ProgramData%", PROGRAM_DATA),
    (r"\??\C:", "C:"),
];

/// A path as an INF writes it, such as `%12%\acme.sys`, and where that is on Windows.
///
/// Paths are those of a default installation on `C:`. Dirid 13 is the package's folder in the
/// driver store; outside a store, `*` stands for the hash that Windows will put in its name.
///
/// ```
/// use inf_model::{Arch, Inf, WindowsPath};
///
/// let inf = Inf::from_bytes("acme.inf", b"")?;
/// let path = WindowsPath::new(r"%12%\acme.sys", &inf, Arch::Amd64);
/// assert_eq!(path.dirid, Some(12));
/// assert_eq!(path.expanded.as_deref(), Some(r"C:\Windows\System32\drivers\acme.sys"));
/// # Ok::<(), inf_model::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WindowsPath {
    /// The directory ID that the path starts with.
    pub dirid: Option<i32>,
    /// The text with every dirid replaced. `None` if one is only known at install time.
    pub expanded: Option<String>,
}

impl WindowsPath {
    /// Reads a value of `inf` whose strings are already substituted.
    pub fn new(text: &str, inf: &InfFile<'_>, arch: Arch) -> Self {
        Folders::new(inf, arch).path(text)
    }
}

/// What dirids mean for one file on one architecture.
pub(crate) struct Folders {
    arch: Arch,
    store_folder: Arc<str>,
}

impl Folders {
    pub(crate) fn new(inf: &InfFile<'_>, arch: Arch) -> Self {
        let folder = inf
            .store_folder()
            .map_or_else(|| unhashed_store_folder(inf.name(), arch), str::to_owned);
        Self { arch, store_folder: format!(r"{SYSTEM}\DriverStore\FileRepository\{folder}").into() }
    }

    pub(crate) fn path(&self, text: &str) -> WindowsPath {
        let dirid = split_dirid(text.trim_start_matches('"')).map(|(dirid, _)| dirid);
        WindowsPath { dirid, expanded: self.expand(text) }
    }

    pub(crate) fn expand(&self, text: &str) -> Option<String> {
        let mut path = String::with_capacity(text.len() + 32);
        let mut rest = text.trim_start_matches('"');
        path.push_str(&text[..text.len() - rest.len()]);
        if let Some((folder, tail)) = split_prefix(rest) {
            path.push_str(folder);
            rest = tail;
        }
        while let Some(percent) = rest.find('%') {
            path.push_str(&rest[..percent]);
            let (folder, tail) = match split_dirid(&rest[percent..]) {
                Some((dirid, tail)) => (self.folder(dirid)?, tail),
                None => ("%".into(), &rest[percent + 1..]),
            };
            path.push_str(before_rest(&folder, tail));
            rest = tail;
        }
        path.push_str(rest);
        Some(path)
    }

    fn folder(&self, dirid: i32) -> Option<Cow<'_, str>> {
        match dirid {
            DRIVER_STORE => Some(Cow::Borrowed(&self.store_folder)),
            _ => dirids::folder(dirid, self.arch),
        }
    }

    /// A dirid's folder, unless it depends on the user.
    pub(crate) fn machine_folder(&self, dirid: i32) -> Option<Cow<'_, str>> {
        self.folder(dirid).filter(|folder| !folder.starts_with(PROFILE))
    }
}

/// The folder that one of the [`PREFIXES`] stands for, and the rest of the path.
fn split_prefix(path: &str) -> Option<(&'static str, &str)> {
    PREFIXES.iter().find_map(|&(prefix, folder)| {
        Some((folder, strip_prefix(path, prefix).filter(|tail| tail.starts_with('\\'))?))
    })
}

/// Where a path from the registry, such as `System32\drivers\a.sys`, is on a default installation.
pub(crate) fn with_known_folder(text: &str) -> String {
    let (quote, path) = text.split_at(usize::from(text.starts_with('"')));
    let (folder, rest) = split_prefix(path).unwrap_or(("", path));
    [quote, folder, rest].concat()
}

fn split_dirid(text: &str) -> Option<(i32, &str)> {
    let (digits, rest) = text.strip_prefix('%')?.split_once('%')?;
    Some((digits.parse().ok()?, rest))
}

/// The program in a command line: what is in quotes, or else up to the first executable's name.
pub(crate) fn executable(command: &str) -> &str {
    if let Some(quoted) = command.strip_prefix('"') {
        return quoted.split('"').next().unwrap_or(quoted);
    }
    let is_program =
        |path: &&str| [".exe", ".sys", ".dll"].iter().any(|end| strip_suffix(path, end).is_some());
    command.match_indices(' ').map(|(at, _)| &command[..at]).find(is_program).unwrap_or(command)
}
