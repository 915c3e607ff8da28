//! Where a rule puts what it finds.

use std::collections::BTreeSet;
use std::fmt::Display;

use inf_core::{Code, Edit, Span};
use inf_model::{Diagnostic, Inf, Origin, Severity};

use crate::category::Category;
use crate::date::Date;
use crate::facts::registry::RegistryLine;

/// Takes the findings of one [`Rule`](crate::Rule). A finding that several targets give is kept once.
#[derive(Debug)]
pub struct FindingSink {
    code: &'static Code,
    /// The day of the audit, unless none was set and the system's clock is wrong.
    pub(crate) today: Option<Date>,
    pub(crate) drafts: Vec<Draft>,
}

/// A finding that was just reported, and can still be adjusted.
#[derive(Debug)]
pub struct Draft {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) origin: Option<Origin>,
    /// What it is about. Without a subject, it is about its whole line.
    pub(crate) subject: Option<String>,
    /// The service that was being checked, which the line need not name.
    pub(crate) service: String,
    /// What else it applies to, in lower case; see [`covers`](Self::covers).
    pub(crate) covered: BTreeSet<String>,
    pub(crate) earlier_message: Option<String>,
    /// What baselines of version 1 know it by, and each draft that was folded into it.
    pub(crate) first_fingerprints: Vec<String>,
    /// What it has in common with the findings that it is folded with.
    pub(crate) cause: Option<String>,
    /// Its InfVerif codes. `None` stands for its rule's code, if the rule has just one.
    pub(crate) infverif: Option<Vec<u16>>,
    pub(crate) is_on_request: bool,
    pub(crate) repair: Option<Edit>,
    /// Its rule's category. A diagnostic of the model has none.
    pub(crate) category: Option<Category>,
    /// The places, among the file's packages, of those that gave it. `None` stands for all.
    pub(crate) packages: Option<Vec<usize>>,
    pub(crate) suggestion: Option<String>,
}

impl FindingSink {
    pub(crate) fn new(code: &'static Code, today: Option<Date>) -> Self {
        Self { code, today, drafts: Vec::new() }
    }

    /// Reports the line or MSI row that an item comes from.
    pub fn at(&mut self, origin: &Origin, message: impl Display) -> &mut Draft {
        let draft = self.add(Diagnostic::at_origin(self.code, origin, message));
        draft.origin = Some(origin.clone());
        draft
    }

    /// Reports what a registry line does, and then a remark on why that matters.
    pub(crate) fn at_registry_line(
        &mut self,
        line: &RegistryLine<'_>,
        remark: impl Display,
    ) -> &mut Draft {
        let [message, earlier] = line.descriptions().map(|it| format!("this line {it}, {remark}"));
        // What HKR stands for depends on who names the section.
        self.at(&line.op.origin, message).earlier_message(earlier).covers([line.place()])
    }

    /// Reports a span of a file's text.
    pub fn at_span(&mut self, inf: &Inf, span: Span, message: impl Display) -> &mut Draft {
        self.add(Diagnostic::at_span(self.code, inf, span, message))
    }

    /// Reports a line of a file's text, counted from 1.
    pub fn at_line(&mut self, inf: &Inf, line: u32, message: impl Display) -> &mut Draft {
        let draft = self.at_version(inf, "", message);
        draft.subject = None;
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
        match section.entry(key) {
            Some(entry) => self.at_span(inf, entry.span(), message),
            None => self.at_span(inf, section.span(), message).subject(key),
        }
    }

    fn add(&mut self, diagnostic: Diagnostic) -> &mut Draft {
        let index = self.drafts.len();
        self.drafts.push(Draft::new(diagnostic));
        &mut self.drafts[index]
    }
}

impl Draft {
    pub(crate) fn new(diagnostic: Diagnostic) -> Self {
        let kind = diagnostic.kind().unwrap_or_default();
        Self {
            subject: diagnostic.subject().map(|subject| format!("{kind}\0{subject}")),
            diagnostic,
            origin: None,
            service: String::new(),
            covered: BTreeSet::new(),
            earlier_message: None,
            first_fingerprints: Vec::new(),
            cause: None,
            infverif: None,
            is_on_request: false,
            repair: None,
            category: None,
            packages: None,
            suggestion: None,
        }
    }

    /// Says what it is about, such as a file's name, for its fingerprint. Without a subject, it is
    /// about what its line says, so give one if the line alone does not tell it from other findings.
    pub fn subject(&mut self, subject: impl Display) -> &mut Self {
        self.subject = Some(subject.to_string());
        self
    }

    /// Names something that it applies to and its line does not tell, such as each service that has
    /// a weak descriptor, or a changed file's hash. A baseline excuses it only while all these stay
    /// the same. Unlike a [`subject`](Self::subject), they do not make it another finding in a diff.
    pub fn covers(&mut self, things: impl IntoIterator<Item: Display>) -> &mut Self {
        self.covered.extend(things.into_iter().map(|thing| thing.to_string().to_lowercase()));
        self
    }

    /// Folds it with the file's other findings of its rule and severity that have this cause. Lines
    /// that may be dangerous in different ways must not share a cause.
    pub(crate) fn cause(&mut self, cause: impl Display) -> &mut Self {
        self.cause = Some(cause.to_string());
        self
    }

    /// Makes it a note, if the condition holds.
    pub(crate) fn note_if(&mut self, is_harmless: bool) -> &mut Self {
        if is_harmless { self.severity(Severity::Note) } else { self }
    }

    /// Makes it stand for another draft too.
    pub(crate) fn absorb(&mut self, other: Self) {
        // A second service that shares the line must not hide behind the first.
        self.covered.extend(other.covered);
        self.first_fingerprints.extend(other.first_fingerprints);
        match (&mut self.packages, other.packages) {
            (Some(all), Some(more)) => all.extend(more),
            (all, _) => *all = None,
        }
        self.severity(other.diagnostic.severity.max(self.diagnostic.severity));
        self.infverif.get_or_insert_default().extend(other.infverif.into_iter().flatten());
    }

    /// Gives the message that it had before it was reworded. The first baselines knew a finding by
    /// its message, and with this they go on excusing it.
    pub fn earlier_message(&mut self, message: impl Display) -> &mut Self {
        self.earlier_message = Some(message.to_string());
        self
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

    /// Offers the text that was probably meant, to stand in place of the finding's span. Unlike a
    /// [`repair`](Self::repair), it is never applied without the user.
    pub fn suggest(&mut self, text: impl Display) -> &mut Self {
        // A span is only known up to the end of its first line.
        self.suggestion = self.diagnostic.end_column.map(|_| text.to_string());
        self
    }

    /// Ends the message with the name that was probably meant.
    pub(crate) fn did_you_mean(&mut self, name: impl Display) -> &mut Self {
        let message = &mut self.diagnostic.message;
        self.earlier_message.get_or_insert_with(|| message.clone());
        *message = format!("{message}; did you mean `{name}`?");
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
