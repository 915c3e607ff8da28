//! Counts findings by rule, to show where to start on a large store.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use inf_model::Severity;

use crate::category::Category;
use crate::finding::Finding;

/// The numbers of an audit's findings. Give it each one with [`add`](Self::add).
#[derive(Clone, Debug, Default)]
pub struct Statistics(BTreeMap<(Reverse<Severity>, Category, &'static str), Tally>);

#[derive(Clone, Debug, Default)]
struct Tally {
    findings: usize,
    packages: BTreeSet<String>,
}

/// How often one rule was reported with one severity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct RuleCount {
    /// The rule.
    pub code: &'static str,
    /// The severity of these findings.
    #[cfg_attr(feature = "serde", serde(serialize_with = "severity_name"))]
    pub severity: Severity,
    /// Their category.
    pub category: Category,
    /// How many there are.
    pub findings: usize,
    /// How many packages have at least one.
    pub packages: usize,
}

#[cfg(feature = "serde")]
fn severity_name<S: serde::Serializer>(severity: &Severity, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(severity.name())
}

impl Statistics {
    /// Counts a finding.
    pub fn add(&mut self, finding: &Finding) {
        let key = (Reverse(finding.severity), finding.category, finding.code);
        let tally = self.0.entry(key).or_default();
        tally.findings += 1;
        tally.packages.insert(finding.package.clone());
    }

    /// The counts, gravest first: by severity, then by category, then the most frequent.
    pub fn counts(&self) -> Vec<RuleCount> {
        let rows = self.0.iter().map(|(&(Reverse(severity), category, code), tally)| {
            let (findings, packages) = (tally.findings, tally.packages.len());
            RuleCount { code, severity, category, findings, packages }
        });
        let mut rows = Vec::from_iter(rows);
        rows.sort_by_key(|it| (Reverse(it.severity), it.category, Reverse(it.findings)));
        rows
    }
}
