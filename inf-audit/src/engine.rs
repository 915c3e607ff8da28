//! Resolves a file for each of its targets, and runs the rules.

use std::sync::Arc;

use inf_core::Limit;
use inf_model::{Diagnostic, Inf, Input, Package, Resolver};

use crate::category::Category;
use crate::collect::Collector;
use crate::comments;
use crate::date::Date;
use crate::diagnostics::{self, Judge};
use crate::facts::context::Context;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::finding::Finding;
use crate::fingerprint::vendor;
use crate::profile::Profile;
use crate::rule::{About, AnyRule, Rule};
use crate::rules::{TOPICS, is_about_signature};
use crate::select::{Selection, Selector, UnknownRule};
use crate::sink::{Draft, FindingSink};
use crate::targets::resolve_each;

/// Checks files against the [rules](crate::rules()). See the [crate documentation](crate) for an example.
#[derive(Clone, Debug, Default)]
pub struct Auditor {
    selection: Selection,
    single_target: bool,
    inline_ignores: bool,
    today: Option<Date>,
    added: Vec<Arc<dyn AnyRule>>,
    #[cfg(feature = "config")]
    per_path: Vec<(crate::config::PathIgnore, Vec<Selector>)>,
    /// The verifier stores only complete results, so a panic cannot leave it half changed.
    #[cfg(feature = "verify")]
    verifier: Option<Arc<std::panic::AssertUnwindSafe<inf_verify::Verifier>>>,
}

/// One file's findings.
pub(crate) struct Outcome {
    pub(crate) findings: Vec<Finding>,
    /// Whether the one target that was asked for gets nothing from the file.
    #[cfg_attr(not(feature = "store"), expect(dead_code))]
    pub(crate) is_off_target: bool,
}

impl Auditor {
    /// An auditor with the default profile, which checks every target that a file declares.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what packages are held to.
    #[must_use]
    pub fn profile(mut self, profile: Profile) -> Self {
        self.selection.profile = profile;
        self
    }

    /// Also runs the rule `not-universal`. [`Profile::Universal`] checks more.
    #[must_use]
    pub fn universal(mut self, universal: bool) -> Self {
        self.selection.universal = universal;
        self
    }

    /// Checks only the resolver's target.
    #[must_use]
    pub fn single_target(self, single_target: bool) -> Self {
        Self { single_target, ..self }
    }

    /// Lets a comment such as `; infkit: ignore[run-once]` silence a finding on its line or the
    /// next. Leave it off for packages whose author you do not trust.
    #[must_use]
    pub fn inline_ignores(self, inline_ignores: bool) -> Self {
        Self { inline_ignores, ..self }
    }

    /// Sets the date by which a `DriverVer` is judged to be in the future, so that an audit can be
    /// repeated later with the same result. The default is the system's date in UTC.
    #[must_use]
    pub fn today(self, today: Date) -> Self {
        Self { today: Some(today), ..self }
    }

    /// Also holds each INF package against its catalogs, and the verifier's trust and block lists.
    /// It needs the feature `verify`.
    #[cfg(feature = "verify")]
    #[must_use]
    pub fn verify(self, verifier: inf_verify::Verifier) -> Self {
        Self { verifier: Some(Arc::new(std::panic::AssertUnwindSafe(verifier))), ..self }
    }

    /// Adds a [`Rule`] of your own. From here on it can be selected and ignored by its name.
    #[must_use]
    pub fn rule(mut self, rule: impl Rule) -> Self {
        self.added.push(Arc::new(rule));
        self
    }

    /// Reports only these rules or InfVerif codes, and files that could not be checked or that
    /// Windows would reject.
    ///
    /// # Errors
    ///
    /// Fails on a name or number that no rule reports.
    pub fn select(
        mut self,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, UnknownRule> {
        for selector in self.selectors(names)? {
            self.selection.selected.push(selector.covered(&self.added())?);
        }
        Ok(self)
    }

    /// Reports only findings of these categories, and files that could not be checked or that
    /// Windows would reject.
    #[must_use]
    pub fn categories(mut self, categories: impl IntoIterator<Item = Category>) -> Self {
        self.selection.categories.extend(categories);
        self
    }

    /// Does not report these rules or InfVerif codes.
    ///
    /// # Errors
    ///
    /// Fails on a name that is no rule, or a number that InfVerif does not have.
    pub fn ignore(
        mut self,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Self, UnknownRule> {
        let selectors = self.selectors(names)?;
        self.selection.ignored.extend(selectors);
        Ok(self)
    }

    /// Takes the settings of a configuration. It needs the feature `config`.
    ///
    /// # Errors
    ///
    /// Fails if the configuration names a rule or code that does not exist.
    #[cfg(feature = "config")]
    pub fn config(mut self, config: &crate::config::Config) -> Result<Self, UnknownRule> {
        for (pattern, names) in &config.per_path {
            self.per_path.push((pattern.clone(), self.selectors(names)?));
        }
        let auditor = self.profile(config.profile).inline_ignores(config.inline_ignores);
        auditor.select(&config.select)?.ignore(&config.ignore)
    }

    /// The findings for one file, sorted by place. A file that passes a limit gets a finding too.
    pub fn findings(&self, input: &Input, resolver: &Resolver) -> Vec<Finding> {
        self.run(input, resolver).findings
    }

    /// [`findings`](Self::findings) as plain diagnostics.
    pub fn audit(&self, input: &Input, resolver: &Resolver) -> Vec<Diagnostic> {
        self.findings(input, resolver).into_iter().map(|finding| finding.diagnostic).collect()
    }

    pub(crate) fn run(&self, input: &Input, resolver: &Resolver) -> Outcome {
        let context = self.context(input, resolver);
        let declared = context.inf().filter(|_| !self.single_target).map(Inf::targets);
        let packages = resolve_each(&context, &declared.unwrap_or_default(), *resolver.target());
        let name = (packages.first().map(|it| it.path.as_str()))
            .or(context.failure().map(|it| it.file.as_str()));
        let mut collector = Collector::new(&self.selection, name.unwrap_or_default());
        let rejection = packages.first().and_then(|package| package.rejected.as_ref());
        collector.rejection = rejection;
        collector.vendor = vendor(context.inf().map(Inf::document), packages.first());

        let facts: Vec<_> = packages.iter().map(|it| PackageFacts::new(&context, it)).collect();
        self.add_diagnostics(&context, &facts, &mut collector);
        self.run_rules(&context, &facts, &mut collector);
        if let Some(failure) = context.failure() {
            collector.add(Draft::new(failure.clone()), &[]);
        }

        let mut findings =
            collector.finish(context.lines.as_ref().map(|lines| (lines, resolver)), &packages);
        if let Some(lines) = context.lines.as_ref().filter(|_| self.inline_ignores) {
            findings.retain(|it| {
                rejection == Some(it)
                    || is_about_signature(it.code)
                    || !comments::silences(lines, it)
            });
        }
        findings.retain(|finding| !self.ignores_path(finding));
        let has_nothing = |it: &Package| it.installs.is_empty() && it.rejected.is_none();
        Outcome {
            findings,
            is_off_target: self.single_target && packages.first().is_some_and(has_nothing),
        }
    }

    /// The finding, if it is wanted, for a path that could not be audited at all.
    #[cfg(feature = "store")]
    pub(crate) fn not_audited(&self, why: Diagnostic) -> Vec<Finding> {
        let path = why.file.clone();
        let mut collector = Collector::new(&self.selection, &path);
        let numbers = diagnostics::numbers(why.code);
        collector.add(Draft::new(why), numbers);
        let mut findings = collector.finish(None, &[]);
        findings.retain(|finding| !self.ignores_path(finding));
        findings
    }

    fn context<'a>(&self, input: &'a Input, resolver: &'a Resolver) -> Context<'a> {
        #[cfg_attr(not(feature = "verify"), expect(unused_mut))]
        let mut context = Context::new(input, resolver, self.selection.profile);
        #[cfg(feature = "verify")]
        {
            context.verifier =
                self.wanted_verifier().map(|it| it.single_target(self.single_target));
        }
        context
    }

    #[cfg(feature = "verify")]
    pub(crate) fn wanted_verifier(&self) -> Option<inf_verify::Verifier> {
        // Selecting a rule about signatures turns verifying on, or it would seem to find nothing.
        let is_selected =
            |it: &Selector| matches!(it, Selector::Name(name) if is_about_signature(name));
        let implied = || self.selection.selected.iter().any(is_selected).then(Default::default);
        self.verifier.as_ref().map(|it| it.0.clone()).or_else(implied)
    }

    fn add_diagnostics<'a>(
        &self,
        context: &'a Context<'a>,
        packages: &[PackageFacts<'_>],
        collector: &mut Collector<'_>,
    ) {
        let judge = Judge::new(context.lines.as_ref());
        for (place, package) in packages.iter().enumerate() {
            for found in &package.diagnostics {
                let numbers = diagnostics::numbers(found.code);
                let is_wanted = self.selection.may_want(found.code, numbers)
                    || collector.rejection == Some(found);
                if is_wanted {
                    let draft =
                        Draft { packages: Some(vec![place]), ..judge.draft(found, package) };
                    collector.add(draft, numbers);
                }
            }
        }
    }

    fn run_rules<'a>(
        &self,
        context: &'a Context<'a>,
        facts: &'a [PackageFacts<'a>],
        collector: &mut Collector<'_>,
    ) {
        let file = context.inf().map(|inf| FileFacts::new(inf, facts, context));
        let today = self.today.or_else(Date::of_system);
        let built_in =
            TOPICS.iter().flat_map(|it| it.rules.iter().map(|rule| (*rule, it.category)));
        let rules = built_in.chain(self.added.iter().map(|rule| (&**rule, Category::Install)));
        for (rule, usual) in rules.filter(|(rule, _)| self.selection.runs(rule.about())) {
            let about = rule.about();
            let mut report = FindingSink::new(&about.code, today);
            let mut take = |report: &mut FindingSink, place: Option<usize>| {
                for mut draft in report.drafts.drain(..) {
                    draft.is_on_request |= about.is_on_request;
                    draft.category = Some(about.category_or(usual));
                    draft.packages = place.map(|place| vec![place]);
                    collector.add(draft, about.infverif);
                }
                context.allows(Limit::Diagnostics, collector.len() as u64)
            };
            file.iter().for_each(|file| rule.run_on_file(file, &mut report));
            let is_within_limit = take(&mut report, None)
                && facts.iter().enumerate().all(|(place, package)| {
                    rule.run_on_package(package, &mut report);
                    take(&mut report, Some(place))
                });
            if !is_within_limit {
                break;
            }
        }
    }

    /// The patterns of `[per-path-ignores]` that match none of the store's files, which is often a
    /// slip. It needs the feature `config`.
    #[cfg(feature = "config")]
    pub fn unmatched_patterns(&self, store: &inf_model::Store) -> Vec<String> {
        let path = |file: &inf_model::StoreFile| {
            file.location().disk_path().unwrap_or_else(|| file.path().into())
        };
        let patterns = self.per_path.iter().map(|(pattern, _)| pattern);
        let unmatched =
            patterns.filter(|it| !store.files().iter().any(|file| it.matches(&path(file))));
        unmatched.map(|it| it.pattern.to_string()).collect()
    }

    #[cfg(feature = "config")]
    fn ignores_path(&self, finding: &Finding) -> bool {
        // The working folder may have changed since the file was opened.
        let on_disk = || finding.location()?.disk_path();
        self.per_path.iter().any(|(pattern, selectors)| {
            crate::select::any_matches(selectors, finding.code, &finding.infverif)
                && pattern.matches(&on_disk().unwrap_or_else(|| (&finding.file).into()))
        })
    }

    #[cfg(not(feature = "config"))]
    fn ignores_path(&self, _: &Finding) -> bool {
        false
    }

    fn added(&self) -> Vec<&'static About> {
        self.added.iter().map(|rule| rule.about()).collect()
    }

    fn selectors(
        &self,
        names: impl IntoIterator<Item: AsRef<str>>,
    ) -> Result<Vec<Selector>, UnknownRule> {
        names.into_iter().map(|name| Selector::parse(name.as_ref(), &self.added())).collect()
    }
}
