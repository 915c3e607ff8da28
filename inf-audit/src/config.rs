//! Reads the configuration file, `infkit.toml`.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use inf_model::{Limits, Location, PathPattern};

use crate::profile::Profile;

const VERSION: u32 = 1;

/// Settings for [`Auditor::config`](crate::Auditor::config), as `infkit.toml` holds them.
/// It needs the feature `config`.
///
/// ```
/// let config = inf_audit::Config::parse(r#"
///     profile = "signing"
///     ignore = ["missing-include", 2083]
///     [per-path-ignores]
///     "legacy/**" = ["co-installer"]
/// "#, "infkit.toml")?;
/// assert_eq!(config.ignore, ["missing-include", "2083"]);
/// # Ok::<(), inf_audit::ConfigError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// What packages are held to.
    pub profile: Profile,
    /// The only rules and InfVerif codes to report, or none to report all.
    pub select: Vec<String>,
    /// The rules and InfVerif codes not to report.
    pub ignore: Vec<String>,
    /// Whether a comment in a package can silence a finding.
    pub inline_ignores: bool,
    pub(crate) per_path: Vec<(PathIgnore, Vec<String>)>,
}

/// A configuration or baseline that cannot be used. It names the file and the cause, and has a
/// `source` if the file could not be read. It needs the feature `config`.
#[derive(Clone, Debug, derive_more::Display, derive_more::PartialEq, derive_more::Eq)]
#[display("{message}")]
pub struct ConfigError {
    message: String,
    #[eq(skip)]
    source: Option<Arc<AssertUnwindSafe<inf_model::Error>>>,
}

impl ConfigError {
    pub(crate) fn new(place: impl Display, cause: impl Display) -> Self {
        Self { message: format!("{place}: {cause}"), source: None }
    }
}

impl std::error::Error for ConfigError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.source.as_ref()?.0)
    }
}

/// This is read first, so that a later version is named as such and not by its first unknown key.
#[derive(serde::Deserialize)]
struct Versioned {
    version: Option<u32>,
}

#[derive(serde::Deserialize, Default)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
    #[serde(rename = "version")]
    _version: u32,
    profile: Option<String>,
    select: Vec<Name>,
    ignore: Vec<Name>,
    inline_ignores: bool,
    per_path_ignores: BTreeMap<String, Vec<Name>>,
}

#[derive(serde::Deserialize)]
#[serde(untagged, expecting = "expected a rule's name or an InfVerif number")]
enum Name {
    Rule(String),
    Number(u16),
}

fn names(written: Vec<Name>) -> Vec<String> {
    let text = |name| match name {
        Name::Rule(name) => name,
        Name::Number(number) => number.to_string(),
    };
    written.into_iter().map(text).collect()
}

impl Config {
    /// Reads a file.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or as [`parse`](Self::parse) does.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ConfigError> {
        Self::parse(&read_text(path.as_ref())?, path)
    }

    /// Parses the text of the file at `path`, from whose folder its patterns start.
    ///
    /// # Errors
    ///
    /// Fails on malformed TOML, an unknown key or profile, a bad pattern, or a later version.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Self, ConfigError> {
        let path = path.as_ref();
        let fail = |cause: &dyn Display| ConfigError::new(path.display(), cause);
        let malformed = |error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            let line = before.matches('\n').count() + 1;
            ConfigError::new(format_args!("{}:{line}", path.display()), error.message())
        };
        let Versioned { version } = toml::from_str(text).map_err(malformed)?;
        if let Some(version) = version.filter(|it| *it != VERSION) {
            return Err(fail(&format_args!(
                "this infkit cannot read a configuration of version {version}"
            )));
        }
        let written: Written = toml::from_str(text).map_err(malformed)?;
        let whole = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
        let folder = whole.parent().map(Path::to_owned).unwrap_or_default();
        let per_path = written.per_path_ignores.into_iter().map(|(text, rules)| {
            let pattern = text.parse().map_err(|error| fail(&error))?;
            Ok((PathIgnore { folder: folder.clone(), pattern }, names(rules)))
        });
        let profile = written.profile.map(|name| name.parse()).transpose();
        Ok(Self {
            profile: profile.map_err(|error| fail(&error))?.unwrap_or_default(),
            select: names(written.select),
            ignore: names(written.ignore),
            inline_ignores: written.inline_ignores,
            per_path: per_path.collect::<Result<_, _>>()?,
        })
    }
}

pub(crate) fn read_text(path: &Path) -> Result<String, ConfigError> {
    let bytes = Location::on_disk(path).read(&Limits::default());
    let bytes = bytes.map_err(|error| ConfigError {
        message: error.to_string(),
        source: Some(Arc::new(AssertUnwindSafe(error))),
    })?;
    // PowerShell writes UTF-16, and Notepad a byte-order mark.
    let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
    match is_damaged {
        true => Err(ConfigError::new(path.display(), "this is not UTF-8 or UTF-16 text")),
        false => Ok(text.into_owned()),
    }
}

/// A pattern of `[per-path-ignores]`, and the folder that it starts from.
#[derive(Clone, Debug)]
pub(crate) struct PathIgnore {
    folder: PathBuf,
    pub(crate) pattern: PathPattern,
}

impl PathIgnore {
    pub(crate) fn matches(&self, file: &Path) -> bool {
        self.pattern.matches(file, &self.folder)
    }
}
