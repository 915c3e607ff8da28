//! Findings that are known, so that only new ones fail.

use std::path::Path;

use foldhash::{HashMap, HashSet};
use inf_model::Severity;

use crate::config::{ConfigError, read_text};
use crate::finding::Finding;

/// Version 1 has the same fields, but its fingerprints were made from the messages.
const VERSION: u32 = 2;

/// The findings of an earlier audit. It needs the feature `config`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Baseline {
    version: u32,
    findings: Vec<Known>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
struct Known {
    package: String,
    code: String,
    severity: String,
    fingerprint: String,
}

/// Takes a [`Baseline`]'s findings out of one audit. Each entry excuses one finding, once.
/// It needs the feature `config`.
#[derive(Clone, Debug)]
pub struct BaselineFilter {
    version: u32,
    /// How many entries are unused for each package, fingerprint and severity. The entries of
    /// packages that are not being audited are under an empty name.
    left: HashMap<[String; 3], usize>,
}

/// Spells a path in the same way on every operating system.
fn portable(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches("./").to_owned()
}

impl Baseline {
    /// A baseline of these findings, but for those that say that something was not checked.
    pub fn new<'f>(findings: impl IntoIterator<Item = &'f Finding>) -> Self {
        let known = |finding: &Finding| Known {
            package: portable(&finding.package),
            code: finding.code.to_owned(),
            severity: finding.severity.name().to_owned(),
            fingerprint: finding.fingerprint.clone(),
        };
        let mut findings: Vec<_> =
            findings.into_iter().filter(|it| !it.is_not_checked()).map(known).collect();
        findings.sort();
        Self { version: VERSION, findings }
    }

    /// Reads a file that holds [`to_json`](Self::to_json).
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, is no baseline, or has a later version.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ConfigError> {
        #[derive(serde::Deserialize)]
        struct Versioned {
            version: u32,
        }
        let text = read_text(path.as_ref())?;
        let fail = |cause: String| ConfigError::new(path.as_ref().display(), cause);
        let malformed = |error| fail(format!("this is not a baseline: {error}"));
        match serde_json::from_str(&text).map_err(malformed)? {
            Versioned { version: 1..=VERSION } => serde_json::from_str(&text).map_err(malformed),
            Versioned { version } => {
                Err(fail(format!("this infkit cannot read a baseline of version {version}")))
            }
        }
    }

    /// The text of a baseline file. It has no line numbers, so it changes only when findings do.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("strings and numbers serialize") + "\n"
    }

    /// A filter for an audit of these packages. What is known of one of them excuses only that
    /// one. What is known of any other path excuses a file of the same name and, from version 2 on,
    /// of the same vendor, since the file may have moved.
    pub fn filter(&self, packages: impl IntoIterator<Item: AsRef<Path>>) -> BaselineFilter {
        let audited: HashSet<_> =
            packages.into_iter().map(|it| portable(&it.as_ref().to_string_lossy())).collect();
        let mut left = HashMap::default();
        for known in &self.findings {
            let package = audited.get(&known.package).cloned().unwrap_or_default();
            *left
                .entry([package, known.fingerprint.clone(), known.severity.clone()])
                .or_default() += 1;
        }
        BaselineFilter { version: self.version, left }
    }
}

impl BaselineFilter {
    /// Whether the baseline lacks this finding, or has it only as a less severe one.
    pub fn is_new(&mut self, finding: &Finding) -> bool {
        let fingerprints = match &finding.keys.first_fingerprints[..] {
            // A deserialized finding has only the fingerprint of the release that stored it.
            first if self.version == 1 && !first.is_empty() => first,
            _ => std::slice::from_ref(&finding.fingerprint),
        };
        let package = portable(&finding.package);
        let is_known = |fingerprint: &String| {
            [package.as_str(), ""]
                .iter()
                .any(|package| self.take(package, fingerprint, finding.severity))
        };
        finding.is_not_checked() || !fingerprints.iter().all(is_known)
    }

    /// Uses up an entry that is at least this severe, if there is one.
    fn take(&mut self, package: &str, fingerprint: &str, least: Severity) -> bool {
        let severities = [Severity::Note, Severity::Warning, Severity::Error].into_iter();
        severities.filter(|severity| *severity >= least).any(|severity| {
            let key = [package, fingerprint, severity.name()].map(str::to_owned);
            self.left.get_mut(&key).filter(|left| **left > 0).map(|left| *left -= 1).is_some()
        })
    }
}
