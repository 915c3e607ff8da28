//! What the audit reports.

use inf_core::Edit;
use inf_model::Diagnostic;

use crate::category::Category;

/// The codes that say that something was not checked. They are hidden only if ignored by name.
const NOT_CHECKED: &[&str] = &[
    "unreadable-file",
    "limit-exceeded",
    "bad-msi",
    "nothing-checked",
    "unsupported-archive",
    "damaged-archive",
    "missing-cabinet",
    "duplicate-member",
    "not-one-package",
];

/// A [`Diagnostic`], to which it dereferences, with what the audit knows besides.
#[derive(
    Clone, Debug, derive_more::Deref, derive_more::Display, derive_more::PartialEq, derive_more::Eq,
)]
#[display("{diagnostic}")]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Finding {
    /// Its rule, severity, message and place.
    #[cfg_attr(feature = "serde", serde(flatten))]
    #[deref]
    pub diagnostic: Diagnostic,
    /// The file that was audited. `file` differs from it for a line of an included file.
    pub package: String,
    /// The InfVerif codes that it stands for.
    pub infverif: Vec<u16>,
    /// Tells it from the file's other findings, and stays the same when lines or folders move.
    pub fingerprint: String,
    /// The text of its line, up to 400 characters. A row of an MSI table is never quoted.
    pub snippet: Option<String>,
    /// What kind of concern it is.
    #[cfg_attr(feature = "serde", serde(default))]
    pub category: Category,
    /// The targets that it holds for, such as `x86` or `amd64 6.1`. It is empty if it holds for all
    /// that were checked. A version stands for the models that the file declares for that version.
    #[cfg_attr(feature = "serde", serde(default))]
    pub targets: Vec<String>,
    /// The text that was probably meant, to stand on its line from `column` up to `end_column`.
    #[cfg_attr(feature = "serde", serde(default))]
    pub suggestion: Option<String>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) repair: Option<Edit>,
    #[cfg_attr(feature = "serde", serde(skip))]
    #[eq(skip)]
    pub(crate) keys: Keys,
}

/// What a finding is recognised by, besides its fingerprint. These are not serialized, so they do
/// not count when two findings are compared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Keys {
    pub(crate) identity: String,
    /// The fingerprints that the first release with baselines gave it, and what is folded into it.
    #[cfg_attr(not(feature = "config"), expect(dead_code))]
    pub(crate) first_fingerprints: Vec<String>,
}

impl Finding {
    /// Whether it says that something could not be checked, so that other findings may be missing.
    pub fn is_not_checked(&self) -> bool {
        is_not_checked(self.code)
    }

    /// An opaque text for what the finding is about. Two findings of one rule that have the same
    /// identity say the same, wherever they stand and however their lines are spelled. It is empty
    /// in a finding that was deserialized.
    pub fn identity(&self) -> &str {
        &self.keys.identity
    }

    /// Its message, followed by its targets if it holds for only some.
    pub fn full_message(&self) -> String {
        match self.targets.is_empty() {
            true => self.message.clone(),
            false => format!("{} (on {})", self.message, self.targets.join(", ")),
        }
    }

    /// Whether [`Auditor::fix`](crate::Auditor::fix) can mend it.
    pub fn is_fixable(&self) -> bool {
        self.repair.is_some()
    }
}

pub(crate) fn is_not_checked(code: &str) -> bool {
    NOT_CHECKED.contains(&code)
}
