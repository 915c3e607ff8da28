//! The settings that say what packages are held to.
//!
//! These methods read files. Each takes a function that is told what the user should know, such as
//! the rules of a block list that had to be skipped.

use inf_audit::{Auditor, Baseline, Config};
use inf_diff::{Architectures, Differ};
use inf_report::Reporter;
use inf_verify::{Blocklist, Trust, Verifier};

use super::fields::{ArchChoice, Settings};
use super::messages::{IdleRule, Notice, SettingsError, invalid};

impl Settings {
    /// A verifier with the trusted certificates and the block lists. `notify` is told what it will
    /// leave unchecked.
    ///
    /// # Errors
    ///
    /// Fails if one of those files cannot be read or used.
    pub fn verifier(&self, mut notify: impl FnMut(Notice)) -> Result<Verifier, SettingsError> {
        let mut verifier = Verifier::new().allow_md5(self.allow_md5);
        for path in &self.trust {
            verifier = verifier.trust(&Trust::open(path).map_err(invalid("trust"))?);
        }
        notify(Notice::RevocationNotChecked { has_trust: !self.trust.is_empty() });
        for path in &self.blocklist {
            let list = Blocklist::open(path).map_err(invalid("blocklist"))?;
            if let Some(summary) = list.skipped_summary() {
                notify(Notice::SkippedRules { list: list.name().to_owned(), summary });
            }
            verifier = verifier.blocklist(&list);
        }
        Ok(verifier.single_target(self.is_single_target()).threads(self.threads))
    }

    /// An auditor with the configuration, and the other settings laid over it. `notify` is told what
    /// it will leave unchecked.
    ///
    /// # Errors
    ///
    /// Fails if a file cannot be read or used, if a rule is unknown, or if none of the selected
    /// rules has the file that it judges by.
    pub fn auditor(&self, notify: impl FnMut(Notice)) -> Result<Auditor, SettingsError> {
        self.auditor_with(&mut None, notify)
    }

    /// If the audit verifies, `verifier` gets its verifier, so that no list is read twice.
    fn auditor_with(
        &self,
        verifier: &mut Option<Verifier>,
        mut notify: impl FnMut(Notice),
    ) -> Result<Auditor, SettingsError> {
        let mut config = self.read_config()?;
        config.profile = self.profile.unwrap_or(config.profile);
        config.inline_ignores = self.inline_ignores.unwrap_or(config.inline_ignores);
        if !self.select.is_empty() {
            config.select.clone_from(&self.select);
            config.ignore.retain(|name| !self.select.contains(name));
        }
        let auditor = Auditor::new().config(&config).map_err(invalid("select"))?;
        let mut auditor = auditor.ignore(&self.ignore).map_err(invalid("ignore"))?;

        let idle = self.idle_rules(&config.select);
        if !idle.is_empty()
            && config.select.iter().all(|name| idle.iter().any(|it| it.rule == name))
        {
            return Err(SettingsError::NothingToCheck(idle));
        }
        idle.into_iter().map(Notice::IdleRule).for_each(&mut notify);
        if self.verify || !self.trust.is_empty() || !self.blocklist.is_empty() {
            auditor = auditor.verify(verifier.insert(self.verifier(notify)?).clone());
        }
        let auditor = self.today.into_iter().fold(auditor, Auditor::today);
        Ok(auditor
            .categories(self.categories.clone())
            .universal(self.universal)
            .single_target(self.is_single_target()))
    }

    /// The known findings, if `baseline` names a file of them.
    ///
    /// # Errors
    ///
    /// Fails if that file cannot be read, or is not a baseline.
    pub fn read_baseline(&self) -> Result<Option<Baseline>, SettingsError> {
        self.baseline.as_ref().map(Baseline::read).transpose().map_err(invalid("baseline"))
    }

    /// A differ with the [`auditor`](Self::auditor) and the [`verifier`](Self::verifier).
    ///
    /// # Errors
    ///
    /// Fails if the auditor cannot be made.
    pub fn differ(&self, notify: impl FnMut(Notice)) -> Result<Differ, SettingsError> {
        let differ = Differ::new().architectures(self.architectures()).threads(self.threads);
        let (auditor, verifier) = self.auditor_and_verifier(notify)?;
        Ok(differ.auditor(auditor).verifier(verifier).limits(*self.options().limits()))
    }

    /// A reporter with the [`auditor`](Self::auditor) and the [`verifier`](Self::verifier).
    ///
    /// # Errors
    ///
    /// Fails if the auditor cannot be made.
    pub fn reporter(&self, notify: impl FnMut(Notice)) -> Result<Reporter, SettingsError> {
        let reporter = Reporter::new().architectures(self.architectures()).threads(self.threads);
        let (auditor, verifier) = self.auditor_and_verifier(notify)?;
        Ok(reporter.auditor(auditor).verifier(verifier).limits(*self.options().limits()))
    }

    fn auditor_and_verifier(
        &self,
        notify: impl FnMut(Notice),
    ) -> Result<(Auditor, Verifier), SettingsError> {
        let mut verifier = None;
        let auditor = self.auditor_with(&mut verifier, notify)?;
        Ok((auditor, verifier.map_or_else(|| self.verifier(drop), Ok)?))
    }

    /// The configuration's rules are checked on their own, so that the error can name its file.
    fn read_config(&self) -> Result<Config, SettingsError> {
        let Some(path) = &self.config else { return Ok(Config::default()) };
        let config = Config::read(path).map_err(invalid("config"))?;
        match Auditor::new().config(&config) {
            Ok(_) => Ok(config),
            Err(error) => Err(invalid("config")(format!("{}: {error}", path.display()))),
        }
    }

    fn idle_rules(&self, selected: &[String]) -> Vec<IdleRule> {
        let needs = [
            ("untrusted-signer", "trust", &self.trust),
            ("vulnerable-driver", "blocklist", &self.blocklist),
        ];
        let is_selected = |rule| selected.iter().any(|name| name == rule);
        let idle =
            needs.into_iter().filter(|&(rule, _, files)| files.is_empty() && is_selected(rule));
        idle.map(|(rule, needs, _)| IdleRule { rule, needs }).collect()
    }

    fn is_single_target(&self) -> bool {
        let names_target = self.arch.is_some() || self.os.is_some();
        self.single_target.unwrap_or(names_target) && !self.wants_all_architectures()
    }

    fn architectures(&self) -> Architectures {
        match self.arch {
            None => Architectures::Preferred,
            Some(ArchChoice::One(_)) => Architectures::Target,
            Some(ArchChoice::All) => Architectures::All,
        }
    }
}
