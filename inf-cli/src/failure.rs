use std::io;

use crate::settings::{IdleRule, SettingsError};

/// Why a command stopped early.
#[derive(derive_more::From)]
pub(crate) enum Failure {
    Input(String),
    #[from]
    Output(io::Error),
    Usage(String),
}

impl Failure {
    pub(crate) fn input(why: impl ToString) -> Self {
        Self::Input(why.to_string())
    }
}

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        Self::Usage(match error {
            SettingsError::Invalid { setting: option @ ("trust" | "blocklist"), source } => {
                format!("--{option} {source}")
            }
            SettingsError::Invalid { source, .. } => source.to_string(),
            SettingsError::NothingToCheck(rules) => IdleRule::list(&rules, "--"),
        })
    }
}
