use inf_core::{Code, Limit, LimitError};
use inf_model::{Diagnostic, Inf, Input, Package, Resolver, Target};

use crate::rules::{self, Findings};

/// Checks files against the [rules](crate::rules()). See the [crate documentation](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Auditor {
    universal: bool,
    single_target: bool,
    selected: Vec<&'static str>,
    ignored: Vec<&'static str>,
}

/// A name that is no rule's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no rule `{0}`; `infkit rules` lists them")]
pub struct UnknownRule(String);

/// These say that a file was not checked, so only naming them hides them.
const NOT_CHECKED: [&str; 3] = ["unreadable-file", "limit-exceeded", "bad-msi"];

fn rule(name: &str) -> Result<&'static Code, UnknownRule> {
    crate::rules().find(|code| code.name == name).ok_or_else(|| UnknownRule(name.to_owned()))
}

fn rule_names(
    names: impl IntoIterator<Item: AsRef<str>>,
) -> Result<Vec<&'static str>, UnknownRule> {
    names.into_iter().map(|name| Ok(rule(name.as_ref())?.name)).collect()
}

impl Auditor {
    /// Every rule but `not-universal`, on every target that a file declares.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also reports what a Universal INF may not use.
    #[must_use]
    pub fn universal(self, universal: bool) -> Self {
        Self { universal, ..self }
    }

    /// Checks only the resolver's target.
    #[must_use]
    pub fn single_target(self, single_target: bool) -> Self {
        Self { single_target, ..self }
    }

    /// Reports only these rules, and files that could not be checked.
    pub fn select(
        mut self,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, UnknownRule> {
        self.selected.extend(rule_names(names)?);
        Ok(self)
    }

    /// Does not report these rules.
    pub fn ignore(
        mut self,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, UnknownRule> {
        self.ignored.extend(rule_names(names)?);
        Ok(self)
    }

    /// The findings for one file, each once, by place. Passing a limit is a finding too.
    pub fn audit(&self, input: &Input, resolver: &Resolver) -> Vec<Diagnostic> {
        let mut findings = Findings::default();
        let outcome = match input {
            Input::Inf(inf) => self.check_inf(inf, resolver, &mut findings),
            other => other
                .resolve(resolver)
                .map(|package| rules::check_package(&package, &mut findings))
                .map_err(|error| error.to_diagnostic()),
        };
        findings.extend(outcome.err());
        self.keep_wanted(findings.into_sorted())
    }

    /// The findings for each file of a store, in order. One that several packages share, through
    /// an included file, comes only with the first.
    #[cfg(feature = "store")]
    pub fn audit_store(
        &self,
        store: &inf_model::Store,
    ) -> impl ExactSizeIterator<Item = Vec<Diagnostic>> + Send + use<> {
        let auditor = self.clone();
        let scan = store.map(move |file| match file.open() {
            Ok(input) => auditor.audit(&input, file.resolver()),
            Err(error) => auditor.keep_wanted(vec![error.to_diagnostic()]),
        });
        let mut seen = inf_model::SeenDiagnostics::default();
        scan.map(move |mut findings| {
            seen.retain_new(&mut findings);
            findings
        })
    }

    fn keep_wanted(&self, mut findings: Vec<Diagnostic>) -> Vec<Diagnostic> {
        findings.retain(|finding| self.wants(finding.code));
        findings
    }

    fn wants(&self, code: &str) -> bool {
        let is_selected = self.selected.is_empty()
            || self.selected.contains(&code)
            || NOT_CHECKED.contains(&code);
        is_selected && !self.ignored.contains(&code)
    }

    fn check_inf(
        &self,
        inf: &Inf,
        resolver: &Resolver,
        findings: &mut Findings,
    ) -> Result<(), Diagnostic> {
        let own = *resolver.target();
        let declared = if self.single_target { Vec::new() } else { inf.targets() };
        let mut runs = Runs { inf, resolver, work: 0 };
        rules::check_text(inf, findings);
        for target in declared.iter().copied().chain([own]) {
            let target = own.locale.map_or(target, |locale| target.locale(locale));
            let mut package = runs.resolve(target)?;
            if !declared.is_empty() {
                package.diagnostics.retain(|diagnostic| diagnostic.code != "nothing-for-target");
            }
            rules::check_package(&package, findings);
            rules::check_inf_package(inf, &package, findings);
            if self.universal || self.selected.contains(&crate::codes::NOT_UNIVERSAL.name) {
                rules::check_universal(inf, &package, findings);
            }
            if self.wants(crate::codes::LOCALE_CHANGES_PATH.name) && !package.installs.is_empty() {
                rules::check_locales(
                    inf,
                    &package,
                    |locale| runs.resolve(target.locale(locale)),
                    findings,
                )?;
            }
            runs.check(Limit::Diagnostics, findings.len() as u64)?;
        }
        Ok(())
    }
}

/// Resolves one file many times, and holds the sum to the file's limits.
struct Runs<'a> {
    inf: &'a Inf,
    resolver: &'a Resolver,
    work: u64,
}

impl Runs<'_> {
    fn resolve(&mut self, target: Target) -> Result<Package, Diagnostic> {
        self.check(Limit::Items, self.work)?;
        let package = self
            .resolver
            .clone()
            .with_target(target)
            .resolve(self.inf)
            .map_err(|error| error.to_diagnostic())?;
        self.work += package.work();
        Ok(package)
    }

    fn check(&self, limit: Limit, amount: u64) -> Result<(), Diagnostic> {
        let to_finding = |cause: LimitError| {
            let code = rule("limit-exceeded").expect("the model declares this code");
            Diagnostic::for_file(code, self.inf.name(), cause)
        };
        self.inf.document().options().limits().check(limit, amount).map_err(to_finding)
    }
}
