//! The list of everything that the audit can report.

use inf_core::{Code, Severity};

use crate::category::Category;
use crate::diagnostics::{NOTHING_CHECKED, numbers};
use crate::infverif;
#[cfg(feature = "serde")]
use crate::profile::Levels;
use crate::profile::Profile;
use crate::rules::TOPICS;

/// The model's diagnostics about how a file is written. All of `inf-core`'s are too.
const ABOUT_SPELLING: [&str; 4] =
    ["duplicate-string", "comma-in-string", "percent-in-string-name", "duplicate-entry"];

/// A kind of finding, as the manual lists it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(into = "RuleRecord"))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(with = "RuleRecord"))]
#[non_exhaustive]
pub struct RuleInfo {
    /// Its name, usual severity, reason and fix.
    pub code: &'static Code,
    /// The heading that it is listed under.
    pub topic: &'static str,
    /// The usual category of its findings.
    pub category: Category,
    /// The InfVerif codes that its findings can stand for.
    pub infverif: &'static [u16],
    /// Whether it judges how a file is written, not what the file installs.
    pub is_about_spelling: bool,
    is_on_request: bool,
}

impl RuleInfo {
    /// Its usual severity in a profile, or `None` if it is off there.
    pub fn severity(&self, profile: Profile) -> Option<Severity> {
        let own = Some(self.code.severity).filter(|_| !self.is_on_request);
        own.max(infverif::level(self.infverif, profile))
    }
}

/// A kind of finding.
#[cfg(feature = "serde")]
#[derive(serde::Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "RuleInfo"))]
struct RuleRecord {
    /// Its name.
    code: &'static str,
    /// Its usual severity when it runs.
    #[cfg_attr(feature = "schema", schemars(with = "crate::profile::SeverityName"))]
    severity: &'static str,
    /// Why it is reported.
    reason: &'static str,
    /// What to do about it.
    help: &'static str,
    /// The heading that it is listed under.
    topic: &'static str,
    /// The InfVerif codes that its findings can stand for.
    infverif: &'static [u16],
    /// Its usual severity in each profile.
    profiles: Levels,
    /// The usual category of its findings.
    category: Category,
}

#[cfg(feature = "serde")]
impl From<RuleInfo> for RuleRecord {
    fn from(rule: RuleInfo) -> Self {
        let RuleInfo { code, topic, infverif, category, .. } = rule;
        let (severity, reason, help) = (code.severity.name(), code.reason, code.help);
        let profiles = Levels::new(|profile| rule.severity(profile));
        Self { code: code.name, severity, reason, help, topic, infverif, profiles, category }
    }
}

/// Every kind of finding, the model's diagnostics included.
pub fn rules() -> impl Iterator<Item = &'static Code> {
    catalog().map(|rule| rule.code)
}

/// [`rules`], with what else is known about each.
pub fn catalog() -> impl Iterator<Item = RuleInfo> {
    let own = TOPICS.iter().flat_map(|topic| {
        topic.rules.iter().map(|rule| rule.about()).map(|about| RuleInfo {
            code: &about.code,
            topic: topic.title,
            category: about.category_or(topic.category),
            infverif: about.infverif,
            is_about_spelling: about.is_about_spelling,
            is_on_request: about.is_on_request,
        })
    });
    own.chain(inf_model::codes().chain([&NOTHING_CHECKED]).map(diagnostic_info))
}

fn diagnostic_info(code: &'static Code) -> RuleInfo {
    let is_syntax = inf_core::codes().any(|it| it.name == code.name);
    let topic = match code.name.split('-').any(|word| word == "msi") {
        _ if is_syntax => "Encoding and syntax",
        true => "MSI packages",
        false => "Resolving",
    };
    RuleInfo {
        code,
        topic,
        category: diagnostic_category(code.name, code.severity),
        infverif: numbers(code.name),
        is_about_spelling: is_about_spelling(code.name),
        is_on_request: false,
    }
}

fn is_about_spelling(code: &str) -> bool {
    inf_core::codes().any(|it| it.name == code) || ABOUT_SPELLING.contains(&code)
}

/// A slip in spelling that is an error keeps Windows from opening the file, so it is more than style.
pub(crate) fn diagnostic_category(code: &str, severity: Severity) -> Category {
    let is_style = is_about_spelling(code) && severity < Severity::Error;
    if is_style { Category::Style } else { Category::Install }
}
