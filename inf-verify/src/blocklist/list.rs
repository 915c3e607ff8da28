use std::path::Path;
use std::sync::Arc;

use inf_core::Options;

use super::rule::{Label, Rules, Signer};
use super::{loldrivers, sipolicy};
use crate::base::digest::Algorithm;
use crate::base::error::Error;
use crate::base::read::read_list;
use crate::formats::contents::Contents;
use crate::results::BlockMatch;
use crate::results::statuses::MatchedBy;

/// A list of drivers that are known to be vulnerable or malicious. Cloning is cheap.
///
/// ```
/// let json = br#"[{"Id": "1", "KnownVulnerableSamples": [
///     {"SHA1": "da39a3ee5e6b4b0d3255bfef95601890afd80709"}, {"Filename": "acme.sys"}]}]"#;
/// let list = inf_verify::Blocklist::from_bytes("drivers.json", json)?;
/// assert_eq!(list.rules(), 1);
/// assert_eq!(list.skipped().map(|(_reason, count)| count).sum::<usize>(), 1);
/// # Ok::<(), inf_verify::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Blocklist {
    name: String,
    rules: Arc<Rules>,
}

impl Blocklist {
    /// Reads a file as [`from_bytes`](Self::from_bytes) does.
    ///
    /// # Errors
    /// The file cannot be read, or `from_bytes` refuses it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_bytes(&path.to_string_lossy(), &read_list(path)?)
    }

    /// Reads LOLDrivers' JSON or an App Control policy in XML. Matches and errors call it `name`.
    ///
    /// # Errors
    /// The list is malformed, or has no rule that can be evaluated.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let text = inf_core::decode(bytes, &Options::new()).text;
        let rules = match text.trim_start().chars().next() {
            Some('[' | '{') => loldrivers::read(&text),
            Some('<') => sipolicy::read(&text),
            _ => Err("this is neither LOLDrivers' JSON nor a SiPolicy in XML".to_owned()),
        };
        let rules = rules.map_err(|cause| Error::unusable(name, cause))?;
        let list = Self { name: name.to_owned(), rules: Arc::new(rules) };
        if list.rules() == 0 {
            let why = list.skipped_summary().map(|it| format!("; {it}")).unwrap_or_default();
            return Err(Error::unusable(
                name,
                format_args!("it has no rule that blocks a file{why}"),
            ));
        }
        Ok(list)
    }

    /// The path or name that it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of rules that are evaluated.
    pub fn rules(&self) -> usize {
        self.rules.usable
    }

    /// Each kind of rule that cannot be evaluated, and how many there are of it.
    pub fn skipped(&self) -> impl Iterator<Item = (&str, usize)> {
        self.rules.skipped.iter().map(|(reason, count)| (*reason, *count))
    }

    /// The same as a sentence, unless every rule is evaluated.
    pub fn skipped_summary(&self) -> Option<String> {
        let total: usize = self.skipped().map(|(_, count)| count).sum();
        let kinds: Vec<_> =
            self.skipped().map(|(reason, count)| format!("{reason}: {count}")).collect();
        let all = total + self.rules();
        (total > 0)
            .then(|| format!("{total} of {all} rules cannot be evaluated ({})", kinds.join(", ")))
    }

    pub(crate) fn algorithms(&self) -> impl Iterator<Item = Algorithm> {
        self.rules.by_hash.keys().filter_map(|hash| Algorithm::of(hash))
    }

    pub(crate) fn matches(
        &self,
        contents: &Contents,
        signers: &[Signer<'_>],
        is_driver: bool,
    ) -> Vec<BlockMatch> {
        let found = |matched_by, label: &Label| BlockMatch {
            list: self.name.clone(),
            rule: label.id.clone(),
            matched_by,
            description: label.description.clone(),
            cves: label.cves.clone(),
        };
        let applies = |label: &Label| !(is_driver && label.spares_drivers);
        let mut by_hash = contents.hashes().filter_map(|(_, hash)| self.rules.by_hash.get(hash));
        let by_hash = by_hash.find(|label| applies(label));
        let mut matches = Vec::from_iter(by_hash.map(|label| found(MatchedBy::Hash, label)));
        if let Some(image) = &contents.image {
            let info = &image.version_info;
            let by_name = self
                .rules
                .by_name
                .iter()
                .find(|(rule, label)| applies(label) && rule.matches(info));
            matches.extend(by_name.map(|(_, label)| found(MatchedBy::Name, label)));
            let by_signer = self.rules.by_signer.iter().find(|(rule, label)| {
                applies(label)
                    && (is_driver || !rule.is_for_drivers_only)
                    && signers.iter().any(|it| rule.matches(it, info))
            });
            matches.extend(by_signer.map(|(_, label)| found(MatchedBy::Signer, label)));
        }
        matches
    }
}
