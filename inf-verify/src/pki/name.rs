//! Distinguished names.

use crate::base::asn1;
use crate::base::oid::{self, Oid};

/// Names are equal if they differ only in string types, letter case and spaces (RFC 5280, 7.1).
#[derive(Clone, Debug)]
pub(crate) struct Name {
    /// The common name, or else the unit or the organization.
    pub(crate) short: String,
    folded: Vec<(Oid, String)>,
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.folded == other.folded
    }
}

impl Name {
    pub(crate) fn new(name: &x509_cert::name::Name) -> Self {
        /// X.509 allows 64 characters.
        const LONGEST_SHOWN: usize = 256;
        let parts: Vec<_> =
            name.iter().map(|part| (part.oid, asn1::text(part.value.to_ref()))).collect();
        let short = [oid::COMMON_NAME, oid::ORGANIZATIONAL_UNIT, oid::ORGANIZATION]
            .into_iter()
            .find_map(|wanted| parts.iter().rfind(|(kind, _)| *kind == wanted))
            .or(parts.last())
            .map_or_else(String::new, |(_, text)| text.chars().take(LONGEST_SHOWN).collect());
        let fold =
            |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        let folded = parts.iter().map(|(kind, text)| (*kind, fold(text))).collect();
        Self { short, folded }
    }

    /// Microsoft's oldest authorities have the company as their unit.
    pub(crate) fn claims_microsoft(&self) -> bool {
        self.folded.iter().any(|(kind, text)| {
            matches!(*kind, oid::ORGANIZATION | oid::ORGANIZATIONAL_UNIT)
                && text == "microsoft corporation"
                || *kind == oid::COMMON_NAME && text.starts_with("microsoft ")
        })
    }
}
