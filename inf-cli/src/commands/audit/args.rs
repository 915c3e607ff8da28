//! The options of `audit`, and the settings that they describe.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use inf_audit::Category;
use inf_model::Severity;

use crate::options::{Paths, RuleArgs, TrustArgs};
use crate::output::console::Console;
use crate::settings::Settings;

const CONFIG_FILE: &str = "infkit.toml";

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
    /// Report only security, install, policy or style findings, and what could not be checked
    #[arg(long = "category", value_name = "NAME,...", value_delimiter = ',')]
    categories: Vec<Category>,
    /// Print how many findings and packages each rule has, in place of the findings
    #[arg(long, conflicts_with_all = ["diff", "write_baseline"])]
    pub(super) statistics: bool,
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
    /// Lays the audit's own options over `settings`.
    pub(super) fn apply(
        &self,
        settings: Settings,
        paths: &[PathBuf],
        console: &Console,
    ) -> Settings {
        let settings = self.trust.apply(self.rules.apply(settings));
        let found = || (!self.no_config).then(|| find_config(paths, console))?;
        Settings {
            config: settings.config.or_else(found),
            select: self.select.clone(),
            ignore: self.ignore.clone(),
            categories: self.categories.clone(),
            universal: self.universal,
            inline_ignores: self.inline_ignores.then_some(true),
            baseline: self.baseline.clone(),
            verify: self.verify,
            ..settings
        }
    }
}

/// The `infkit.toml` in the working folder, unless an audited package's author may have written it:
/// the working folder must not be in an audited folder or hold an audited file.
fn find_config(audited: &[PathBuf], console: &Console) -> Option<PathBuf> {
    let working = Path::new(".").canonicalize().ok()?;
    let mut is_audited = false;
    let mut passed_over = Vec::new();
    for folder in audited.iter().map(|path| folder_of(path)).collect::<BTreeSet<_>>() {
        let Ok(real) = Path::new(".").join(folder).canonicalize() else { continue };
        is_audited |= working.starts_with(&real);
        passed_over.extend((real != working).then(|| folder.join(CONFIG_FILE)));
    }
    passed_over.extend(is_audited.then(|| CONFIG_FILE.into()));
    for path in passed_over.iter().filter(|path| path.is_file()).map(|path| path.display()) {
        console.remark(&format!(
            "note: {path} is among the audited files, so it is not used; pass --config {path} if you trust it"
        ));
    }
    (!is_audited && Path::new(CONFIG_FILE).is_file()).then(|| {
        console.remark(&format!("note: using {CONFIG_FILE}"));
        CONFIG_FILE.into()
    })
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|_| path.is_file()).unwrap_or(path)
}
