//! What the settings have to tell their user.

use std::error::Error;

type Cause = Box<dyn Error + Send + Sync>;

/// Why the settings cannot be turned into work.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SettingsError {
    /// A setting names a file that cannot be used, or a rule that does not exist.
    #[error("{setting}: {source}")]
    #[non_exhaustive]
    Invalid {
        /// The name of the setting's field, such as `trust`.
        setting: &'static str,
        /// What is wrong with it.
        source: Cause,
    },
    /// Every selected rule is idle, so the audit would look clean without having checked anything.
    #[error("select: {}", IdleRule::list(.0, ""))]
    NothingToCheck(Vec<IdleRule>),
}

pub(super) fn invalid<E: Into<Cause>>(setting: &'static str) -> impl Fn(E) -> SettingsError {
    move |source| SettingsError::Invalid { setting, source: source.into() }
}

/// A selected rule that lacks the file which it judges by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IdleRule {
    /// The rule's name.
    pub rule: &'static str,
    /// The setting that names such files: `trust` or `blocklist`.
    pub needs: &'static str,
}

impl IdleRule {
    /// The rules in words, with `prefix` before the name of each setting.
    pub(crate) fn list(rules: &[Self], prefix: &str) -> String {
        let words = |it: &Self| format!("{} checks nothing without {prefix}{}", it.rule, it.needs);
        rules.iter().map(words).collect::<Vec<_>>().join(", and ")
    }
}

/// Something that the work will leave unchecked.
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[non_exhaustive]
pub enum Notice {
    /// Signatures are checked, but infkit never looks up whether a certificate was revoked.
    #[display("revocation is not checked")]
    #[non_exhaustive]
    RevocationNotChecked {
        /// Whether any certificate is trusted. If none is, signers' names are only claims.
        has_trust: bool,
    },
    /// A block list has rules that cannot be evaluated.
    #[display("{list}: {summary}")]
    #[non_exhaustive]
    SkippedRules {
        /// The list's name.
        list: String,
        /// How many rules were skipped, and why.
        summary: String,
    },
    /// One of several selected rules is idle.
    #[display("{}", IdleRule::list(&[*_0], ""))]
    IdleRule(IdleRule),
}
