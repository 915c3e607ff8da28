//! What the rules of every kind of list come down to.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use foldhash::HashMap;
use inf_core::Caseless;

use crate::base::digest::{Algorithm, Digest};
use crate::base::oid::Oid;
use crate::formats::version_info::{FileVersion, VersionInfo};
use crate::pki::chain::Chain;

/// What a list says about the files that a rule matches.
#[derive(Debug, Default)]
pub(crate) struct Label {
    pub(crate) id: String,
    pub(crate) description: Option<String>,
    pub(crate) cves: Vec<String>,
    /// Whether the list denies the files only in user mode, which does not keep a driver out.
    pub(crate) spares_drivers: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Rules {
    /// Hashes of all kinds share this map, since one cannot equal another kind by chance.
    pub(crate) by_hash: HashMap<Digest, Arc<Label>>,
    pub(crate) by_name: Vec<(NameRule, Arc<Label>)>,
    pub(crate) by_signer: Vec<(SignerRule, Arc<Label>)>,
    pub(crate) usable: usize,
    /// How many rules cannot be evaluated, for each reason.
    pub(crate) skipped: BTreeMap<&'static str, usize>,
}

impl Rules {
    /// Counts a rule that was added, or why it was not.
    pub(crate) fn count(&mut self, outcome: Result<(), &'static str>) {
        match outcome {
            Ok(()) => self.usable += 1,
            Err(reason) => *self.skipped.entry(reason).or_default() += 1,
        }
    }
}

/// Matches the version resource, which renaming a file does not change.
#[derive(Clone, Debug)]
pub(crate) struct NameRule {
    pub(crate) texts: Vec<(&'static str, String)>,
    pub(crate) versions: RangeInclusive<FileVersion>,
}

impl NameRule {
    pub(crate) fn matches(&self, info: &VersionInfo) -> bool {
        let has = |(key, wanted): &(&str, String)| {
            wanted == "*" || info.text(key).is_some_and(|own| Caseless(own) == Caseless(wanted))
        };
        self.texts.iter().all(has) && self.versions.contains(&info.version.unwrap_or_default())
    }
}

/// What a signer rule looks at in one signature.
pub(crate) struct Signer<'a> {
    lineage: Chain,
    lineage_hashes: Vec<Digest>,
    program_name: Option<&'a str>,
}

impl<'a> Signer<'a> {
    pub(crate) fn new(lineage: Chain, program_name: Option<&'a str>) -> Self {
        let hashes =
            lineage.iter().flat_map(|it| Algorithm::ALL.map(|hash| hash.hash(&it.signed_part)));
        Self { lineage_hashes: hashes.collect(), lineage, program_name }
    }
}

#[derive(Debug, Default)]
pub(crate) struct SignerRule {
    /// The hash of the signed part of any certificate in the chain.
    pub(crate) certificate: Digest,
    pub(crate) publisher: Option<String>,
    pub(crate) issuer: Option<String>,
    pub(crate) program_name: Option<String>,
    pub(crate) usages: Vec<Oid>,
    /// If there are any, only files that match one are blocked.
    pub(crate) files: Vec<Arc<NameRule>>,
    pub(crate) is_for_drivers_only: bool,
}

impl SignerRule {
    pub(crate) fn matches(&self, signer: &Signer<'_>, info: &VersionInfo) -> bool {
        let is = |wanted: &Option<String>, own: Option<&str>| {
            wanted
                .as_deref()
                .is_none_or(|wanted| own.map(|own| Caseless(own.trim())) == Some(Caseless(wanted)))
        };
        let own = &signer.lineage[0];
        signer.lineage_hashes.contains(&self.certificate)
            && is(&self.publisher, Some(own.name()))
            && is(&self.issuer, Some(&own.issuer.short))
            && is(&self.program_name, signer.program_name)
            && self.usages.iter().all(|&usage| own.lists_usage(usage))
            && (self.files.is_empty() || self.files.iter().any(|rule| rule.matches(info)))
    }
}
