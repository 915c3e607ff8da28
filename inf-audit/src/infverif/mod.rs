//! The codes of Microsoft's InfVerif, and how much each matters in each profile.

mod table;

use inf_core::Severity;

use crate::profile::Profile;
use table::TABLE;

/// One of InfVerif's documented codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(into = "InfVerifRecord"))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(with = "InfVerifRecord"))]
#[non_exhaustive]
pub struct InfVerifCode {
    /// Its number.
    pub number: u16,
    /// What it is about, in a line.
    pub title: &'static str,
    universal: Option<Severity>,
    isolated: Option<Severity>,
}

impl InfVerifCode {
    pub(crate) fn find(number: u16) -> Option<Self> {
        TABLE.binary_search_by_key(&number, |row| row.0).ok().map(Self::at)
    }

    fn at(index: usize) -> Self {
        let (number, universal, isolated, title) = TABLE[index];
        Self { number, title, universal, isolated }
    }

    /// The least severity that a profile gives its findings.
    pub fn level(&self, profile: Profile) -> Option<Severity> {
        match profile {
            Profile::Default => None,
            Profile::Universal => self.universal,
            // InfVerif's `/h` has the levels of `/w`. The rules apply its exceptions themselves.
            Profile::Signing | Profile::Isolated => self.isolated,
        }
    }
}

/// One of InfVerif's documented codes.
#[cfg(feature = "serde")]
#[derive(serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "InfVerifCode"))]
struct InfVerifRecord {
    /// Its number.
    number: u16,
    /// What it is about, in a line.
    title: &'static str,
    /// The least severity that each profile gives its findings.
    profiles: crate::profile::Levels,
}

#[cfg(feature = "serde")]
impl From<InfVerifCode> for InfVerifRecord {
    fn from(code: InfVerifCode) -> Self {
        let profiles = crate::profile::Levels::new(|profile| code.level(profile));
        Self { number: code.number, title: code.title, profiles }
    }
}

/// InfVerif's documented codes, by number, whether or not a rule covers them.
pub fn infverif_codes() -> impl Iterator<Item = InfVerifCode> {
    (0..TABLE.len()).map(InfVerifCode::at)
}

/// The highest level that a profile gives any of these codes.
pub(crate) fn level(numbers: &[u16], profile: Profile) -> Option<Severity> {
    numbers.iter().filter_map(|&number| InfVerifCode::find(number)?.level(profile)).max()
}
