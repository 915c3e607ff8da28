//! What is known about one INF over all its targets.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::HashMap;
use inf_core::{Document, Field, Section};
use inf_model::references::References;
use inf_model::{Diagnostic, Inf};

use super::context::Context;
use super::directives::Directives;
use super::package::PackageFacts;
use super::text::{is, stem};
use crate::profile::Profile;

/// An INF and what it installs on each target, as a [`Rule`](crate::Rule) sees it.
#[derive(Debug)]
pub struct FileFacts<'a> {
    inf: &'a Inf,
    packages: &'a [PackageFacts<'a>],
    pub(crate) context: &'a Context<'a>,
    #[cfg(feature = "verify")]
    verification: OnceCell<Option<inf_verify::Verification>>,
    references: References<'a>,
    diagnostics: OnceCell<HashMap<u32, Vec<&'a Diagnostic>>>,
    settings: OnceCell<Directives<'a>>,
    lists: OnceCell<Directives<'a>>,
}

impl<'a> FileFacts<'a> {
    pub(crate) fn new(
        inf: &'a Inf,
        packages: &'a [PackageFacts<'a>],
        context: &'a Context<'a>,
    ) -> Self {
        Self {
            inf,
            packages,
            context,
            #[cfg(feature = "verify")]
            verification: Default::default(),
            references: inf.references(context.resolver.target().locale),
            diagnostics: OnceCell::new(),
            settings: OnceCell::new(),
            lists: OnceCell::new(),
        }
    }

    /// The profile that the file is checked against.
    pub fn profile(&self) -> Profile {
        self.context.profile
    }

    /// How the package compares with its catalogs and the block lists, if the audit checks that.
    #[cfg(feature = "verify")]
    pub fn verification(&self) -> Option<&inf_verify::Verification> {
        self.verification.get_or_init(|| self.context.verify()).as_ref()
    }

    /// The file's text.
    pub fn inf(&self) -> &'a Inf {
        self.inf
    }

    /// The file on each target that is audited.
    pub fn packages(&self) -> &'a [PackageFacts<'a>] {
        self.packages
    }

    /// What the file's names refer to, on every target.
    pub fn references(&self) -> &References<'a> {
        &self.references
    }

    /// The directives that have fields of their own, and the entries of their sections.
    pub(crate) fn settings(&self) -> &Directives<'a> {
        self.settings.get_or_init(|| Directives::find(&self.references, self.packages, false))
    }

    /// The directives that only name lists, as `AddReg` does. They are kept apart because they are
    /// many, and the default profile does not need them.
    pub(crate) fn lists(&self) -> &Directives<'a> {
        self.lists.get_or_init(|| Directives::find(&self.references, self.packages, true))
    }

    /// The text, if Windows would open it.
    pub(crate) fn accepted(&self) -> Option<&'a Document<'a>> {
        Some(self.inf.document()).filter(|document| document.rejected().is_none())
    }

    /// The sections with this name, with any decoration or none.
    pub(crate) fn sections_like(&self, name: &str) -> impl Iterator<Item = Section<'a>> {
        let all = self.accepted().into_iter().flat_map(Document::sections);
        all.filter(move |section| is(Some(stem(section.name())), name))
    }

    /// The name of a file or section, as [`References::name`] gives it.
    pub(crate) fn name(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        self.references.name(field)
    }

    /// A field's value, unless it is empty, has an undefined string, or is left for a driver build.
    pub(crate) fn value(&self, field: Field<'a>) -> Option<Cow<'a, str>> {
        let is_open = |text: &str| {
            (text.contains(['$', '@']) || text.contains("INX_")) && self.inf.is_template()
        };
        self.references.value(field).filter(|text| !text.is_empty() && !is_open(text))
    }

    /// The [`value`](Self::value) of a section's entry.
    pub(crate) fn setting(&self, section: Section<'a>, key: &str) -> Option<Cow<'a, str>> {
        self.value(section.entry(key)?.field(0)?)
    }

    /// Whether resolving has given this line a diagnostic that `fits`.
    pub(crate) fn has_diagnostic(&self, line: u32, fits: impl Fn(&Diagnostic) -> bool) -> bool {
        let by_line = self.diagnostics.get_or_init(|| {
            let all = self.packages.iter().flat_map(|package| &package.diagnostics);
            let mut by_line = HashMap::<_, Vec<_>>::default();
            for found in all.filter(|found| found.file == self.inf.name()) {
                by_line.entry(found.line.unwrap_or(0)).or_default().push(found);
            }
            by_line
        });
        by_line.get(&line).is_some_and(|found| found.iter().any(|found| fits(found)))
    }
}
