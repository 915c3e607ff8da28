//! Where a rule puts what it finds.

use std::fmt::Display;

use inf_core::{Code, Edit, Span};
use inf_model::{Diagnostic, Inf, Origin, Severity};

/// Takes one [`Rule`](crate::Rule)'s findings. The same one from several targets is kept once.
#[derive(Debug)]
pub struct FindingSink {
    code: &'static Code,
    pub(crate) drafts: Vec<Draft>,
}

/// A finding that was just reported, and can still be adjusted.
#[derive(Debug)]
pub struct Draft {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) origin: Option<Origin>,
    /// `None` stands for its rule's number, if that has just one.
    pub(crate) infverif: Option<Vec<u16>>,
    pub(crate) is_on_request: bool,
    pub(crate) repair: Option<Edit>,
}

impl FindingSink {
    pub(crate) fn new(code: &'static Code) -> Self {
        Self { code, drafts: Vec::new() }
    }

    /// Reports the line or MSI row that an item comes from.
    pub fn at(&mut self, origin: &Origin, message: impl Display) -> &mut Draft {
        let draft = self.add(Diagnostic::at_origin(self.code, origin, message));
        draft.origin = Some(origin.clone());
        draft
    }

    /// Reports a span of a file's text.
    pub fn at_span(&mut self, inf: &Inf, span: Span, message: impl Display) -> &mut Draft {
        self.add(Diagnostic::at_span(self.code, inf, span, message))
    }

    /// Reports a line of a file's text, counted from 1.
    pub fn at_line(&mut self, inf: &Inf, line: u32, message: impl Display) -> &mut Draft {
        let draft = self.at_version(inf, "", message);
        let place = &mut draft.diagnostic;
        (place.line, place.column, place.end_column) = (Some(line), Some(1), None);
        draft
    }

    /// Reports a file as a whole.
    pub fn at_file(&mut self, file: &str, message: impl Display) -> &mut Draft {
        self.add(Diagnostic::for_file(self.code, file, message))
    }

    /// Reports an entry of `[Version]`, or that section's header if it lacks the entry.
    pub(crate) fn at_version(&mut self, inf: &Inf, key: &str, message: impl Display) -> &mut Draft {
        let Some(section) = inf.document().section("Version") else {
            return self.at_file(inf.name(), message);
        };
        self.at_span(inf, section.entry(key).map_or(section.span(), |entry| entry.span()), message)
    }

    fn add(&mut self, diagnostic: Diagnostic) -> &mut Draft {
        let index = self.drafts.len();
        self.drafts.push(Draft::new(diagnostic));
        &mut self.drafts[index]
    }
}

impl Draft {
    pub(crate) fn new(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, origin: None, infverif: None, is_on_request: false, repair: None }
    }

    /// Adds an InfVerif code that it stands for, which a profile may raise its severity to. If its
    /// rule lists just one, that is implied; `None` says that it stands for none.
    pub fn infverif(&mut self, number: impl Into<Option<u16>>) -> &mut Self {
        self.infverif.get_or_insert_default().extend(number.into());
        self
    }

    /// Makes it policy: it shows only if it is selected, or a profile requires its InfVerif code.
    pub fn on_request(&mut self) -> &mut Self {
        self.is_on_request = true;
        self
    }

    /// Offers an edit of the audited file that mends it, and cannot change what was meant. The edit
    /// must leave alone the lines before the finding's own.
    pub fn repair(&mut self, edit: Edit) -> &mut Self {
        self.repair = Some(edit);
        self
    }

    /// Gives it another severity than its rule's usual one. A profile may still raise it.
    pub fn severity(&mut self, severity: Severity) -> &mut Self {
        self.diagnostic.severity = severity;
        self
    }
}
