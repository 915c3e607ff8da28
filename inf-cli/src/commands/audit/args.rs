//! The options of `audit`, and the settings that they describe.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use inf_model::Severity;

use super::discover::find_config;
use crate::failure::Failure;
use crate::options::{Common, Paths, RuleArgs, TrustArgs};
use crate::output::console::Console;
use crate::settings::Settings;

#[derive(Args)]
#[command(
    after_help = "Every target that a file declares is checked, unless --arch or --os names one.\n\
    A RULE is a name from `infkit rules`, or the number of an InfVerif code."
)]
pub(crate) struct AuditArgs {
    #[command(flatten)]
    pub(super) paths: Paths,
    #[command(flatten)]
    rules: RuleArgs,
    /// Exit with 1 if a finding is at least this severe
    #[arg(long, value_name = "SEVERITY", default_value = "error")]
    pub(super) fail_on: FailOn,
    /// Report only these rules, and what could not be checked
    #[arg(long, value_name = "RULE,...", value_delimiter = ',')]
    select: Vec<String>,
    /// Do not report these rules
    #[arg(long, value_name = "RULE,...", value_delimiter = ',')]
    ignore: Vec<String>,
    /// Also report what a Universal INF may not use
    #[arg(long)]
    universal: bool,
    /// Also check packages against their signed catalogs. --trust and --blocklist imply it
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    trust: TrustArgs,
    /// Show notes in text output, which otherwise only counts them
    #[arg(long)]
    pub(super) notes: bool,
    /// Show each of a rule's hits in a file in full in text output
    #[arg(long)]
    pub(super) no_fold: bool,
    /// Do not look for infkit.toml
    #[arg(long, conflicts_with = "config")]
    no_config: bool,
    /// Obey `; infkit: ignore[RULE]` comments in the audited files
    #[arg(long)]
    inline_ignores: bool,
    /// Report only findings that this file does not have
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Write today's findings to the --baseline file
    #[arg(long, requires = "baseline")]
    pub(super) write_baseline: bool,
    /// Make the edits that cannot change what was meant, then audit. An edit breaks the signature
    #[arg(long)]
    pub(super) fix: bool,
    /// Only show what --fix would change, and exit with 1 if it would
    #[arg(long, conflicts_with = "baseline")]
    pub(super) diff: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum FailOn {
    Note,
    Warning,
    Error,
    Never,
}

impl FailOn {
    pub(super) fn is_met_by(self, severity: Severity) -> bool {
        match self {
            Self::Note => true,
            Self::Warning => severity >= Severity::Warning,
            Self::Error => severity >= Severity::Error,
            Self::Never => false,
        }
    }
}

impl AuditArgs {
    pub(super) fn settings(&self, common: &Common, console: &Console) -> Result<Settings, Failure> {
        let settings = self.trust.apply(self.rules.apply(common.settings_for(&self.paths)?));
        let found = || (!self.no_config).then(|| find_config(&self.paths.paths, console))?;
        Ok(Settings {
            config: settings.config.or_else(found),
            select: self.select.clone(),
            ignore: self.ignore.clone(),
            universal: self.universal,
            inline_ignores: self.inline_ignores.then_some(true),
            baseline: self.baseline.clone(),
            verify: self.verify,
            ..settings
        })
    }
}
