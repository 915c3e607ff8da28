//! Patterns that choose files by their paths.

use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use glob::{MatchOptions, Pattern};

use crate::base::invalid_value::InvalidValue;

/// A pattern such as `legacy/**/x86` or `*.inx`. This needs the feature `store`.
///
/// As in `.gitignore`, a folder stands for all that is in it, and a bare name matches at any depth.
/// Letter case does not matter, a backslash is a slash, and the pattern may be an absolute path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathPattern(Pattern);

impl PathPattern {
    /// Whether it matches `file`, if a relative pattern starts from `folder`.
    pub fn matches(&self, file: &Path, folder: &Path) -> bool {
        let options = MatchOptions {
            case_sensitive: false,
            require_literal_separator: true,
            ..MatchOptions::new()
        };
        let (file, is_absolute) = (absolute(file), Path::new(self.0.as_str()).has_root());
        let relative = file.strip_prefix(absolute(folder)).ok().filter(|_| !is_absolute);
        relative.unwrap_or(&file).ancestors().any(|path| {
            let name = path.file_name().filter(|_| self.is_bare()).map_or(path, Path::new);
            self.0.matches_path_with(name, options)
        })
    }

    /// Whether a scan of `root` leaves `file` out. A pattern with folders in it starts from the root
    /// or from the working folder. A bare name is not looked for above the root.
    pub(super) fn excludes(&self, file: &Path, root: &Path) -> bool {
        self.matches(file, root) || (!self.is_bare() && self.matches(file, Path::new(".")))
    }

    fn is_bare(&self) -> bool {
        !self.0.as_str().contains('/')
    }
}

impl FromStr for PathPattern {
    type Err = InvalidValue;

    fn from_str(text: &str) -> Result<Self, InvalidValue> {
        let slashed = text.replace('\\', "/");
        Pattern::new(slashed.trim_start_matches("./").trim_end_matches('/'))
            .map(Self)
            .map_err(|error| InvalidValue::new(text, &format!("a pattern: {}", error.msg)))
    }
}

impl fmt::Display for PathPattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The path from the root, with `.` and `..` applied.
fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    whole.components().fold(PathBuf::new(), |mut path, part| {
        match part {
            Component::ParentDir => drop(path.pop()),
            part => path.push(part),
        }
        path
    })
}
