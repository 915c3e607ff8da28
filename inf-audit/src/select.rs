//! Which rules run, which findings are kept, and how much each matters.

use inf_model::Severity;

use crate::catalog::catalog;
use crate::category::Category;
use crate::finding::is_not_checked;
use crate::infverif::{self, InfVerifCode};
use crate::profile::Profile;
use crate::rule::About;
use crate::sink::Draft;

/// A name or number that belongs to no rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownRule(String);

impl UnknownRule {
    pub(crate) fn named(name: &str) -> Self {
        if name.parse::<u32>().is_ok() {
            return Self(format!("InfVerif has no documented code {name}"));
        }
        let is_near = |rule: &&str| strsim::osa_distance(rule, name) <= 2;
        Self(match catalog().map(|rule| rule.code.name).find(is_near) {
            Some(near) => format!("there is no rule `{name}`; did you mean `{near}`?"),
            None => format!("there is no rule `{name}`; `infkit rules` lists them"),
        })
    }
}

/// A rule's name, or one of InfVerif's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    Name(&'static str),
    Number(u16),
}

impl Selector {
    /// `added` are the caller's own rules.
    pub(crate) fn parse(text: &str, added: &[&'static About]) -> Result<Self, UnknownRule> {
        let code = text.parse().ok().and_then(InfVerifCode::find);
        let mut names = catalog().map(|it| it.code.name).chain(added.iter().map(|it| it.code.name));
        (code.map(|code| Self::Number(code.number)))
            .or_else(|| names.find(|name| *name == text).map(Self::Name))
            .ok_or_else(|| UnknownRule::named(text))
    }

    /// Refuses a code that no rule reports, since selecting it would look like a clean result.
    pub(crate) fn covered(self, added: &[&'static About]) -> Result<Self, UnknownRule> {
        let mut lists = catalog().map(|it| it.infverif).chain(added.iter().map(|it| it.infverif));
        match self {
            Self::Number(number) if !lists.any(|list| list.contains(&number)) => {
                Err(UnknownRule(format!("no rule checks InfVerif's code {number}")))
            }
            _ => Ok(self),
        }
    }
}

pub(crate) fn any_matches(selectors: &[Selector], code: &str, numbers: &[u16]) -> bool {
    selectors.iter().any(|selector| match selector {
        Selector::Name(name) => *name == code,
        Selector::Number(number) => numbers.contains(number),
    })
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Selection {
    pub(crate) profile: Profile,
    pub(crate) universal: bool,
    pub(crate) selected: Vec<Selector>,
    pub(crate) ignored: Vec<Selector>,
    pub(crate) categories: Vec<Category>,
}

impl Selection {
    pub(crate) fn runs(&self, about: &About) -> bool {
        let name = about.code.name;
        let is_selected = any_matches(&self.selected, name, about.infverif);
        let is_on = !about.is_on_request
            || self.is_forced(name)
            || infverif::level(about.infverif, self.profile).is_some();
        (is_selected || (is_on && self.selected.is_empty()))
            && !any_matches(&self.ignored, name, &[])
    }

    /// Whether a finding with this code and some of these numbers could be kept.
    pub(crate) fn may_want(&self, code: &str, numbers: &[u16]) -> bool {
        (self.selected.is_empty()
            || any_matches(&self.selected, code, numbers)
            || is_not_checked(code))
            && !any_matches(&self.ignored, code, &[])
    }

    pub(crate) fn wants_category(&self, category: Category, code: &str) -> bool {
        self.categories.is_empty() || self.categories.contains(&category) || is_not_checked(code)
    }

    fn is_forced(&self, code: &str) -> bool {
        self.universal && code == "not-universal"
    }

    /// The severity that a finding gets, or `None` if it is not wanted. Policy applies only to the
    /// package's own file, and a reason why Windows rejects that file is always selected.
    pub(crate) fn weigh(
        &self,
        draft: &Draft,
        is_own: bool,
        is_rejection: bool,
    ) -> Option<Severity> {
        let (code, numbers) =
            (draft.diagnostic.code, draft.infverif.as_deref().unwrap_or_default());
        let is_selected = any_matches(&self.selected, code, numbers);
        let is_wanted = is_rejection || self.may_want(code, numbers);
        if !is_wanted || any_matches(&self.ignored, code, numbers) {
            return None;
        }
        let own = Some(draft.diagnostic.severity);
        let level = infverif::level(numbers, self.profile).filter(|_| is_own);
        match draft.is_on_request && !self.is_forced(code) {
            true => level.or(own.filter(|_| is_selected)),
            false => own.max(level),
        }
    }
}
