//! Collects one package's diagnostics and holds it to its limits.

use std::cell::{Cell, RefCell};

use foldhash::HashSet;
use inf_core::{Limit, LimitError, Limits};

use crate::base::diagnostic::Diagnostic;

/// Once a limit is passed, readers see no more lines and [`finish`](Self::finish) fails. That
/// keeps error handling out of every directive.
pub(crate) struct Reporter {
    limits: Limits,
    size: Cell<u64>,
    items: Cell<u64>,
    exceeded: Cell<Option<LimitError>>,
    diagnostics: RefCell<HashSet<Diagnostic>>,
    subjects: RefCell<HashSet<(&'static str, String)>>,
}

impl Reporter {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            limits: *limits,
            size: Cell::new(0),
            items: Cell::new(0),
            exceeded: Cell::new(None),
            diagnostics: RefCell::default(),
            subjects: RefCell::default(),
        }
    }

    /// Whether work may go on with `limit` at `amount`.
    #[inline]
    pub(crate) fn allows(&self, limit: Limit, amount: u64) -> bool {
        if let (None, Err(error)) = (self.exceeded.get(), self.limits.check(limit, amount)) {
            self.exceeded.set(Some(error));
        }
        self.exceeded.get().is_none()
    }

    #[inline]
    pub(crate) fn charge_bytes(&self, bytes: usize) -> bool {
        self.size.set(self.size.get() + bytes as u64);
        self.allows(Limit::ExpandedSize, self.size.get())
    }

    #[inline]
    pub(crate) fn charge_items(&self, items: u64) -> bool {
        self.items.set(self.items.get() + items);
        self.allows(Limit::Items, self.items.get())
    }

    pub(crate) fn bytes_charged(&self) -> u64 {
        self.size.get()
    }

    pub(crate) fn items_charged(&self) -> u64 {
        self.items.get()
    }

    /// Adds a diagnostic, unless the same one is there already.
    pub(crate) fn add(&self, diagnostic: Diagnostic) {
        if self.charge_bytes(
            size_of::<Diagnostic>() + diagnostic.message.len() + diagnostic.file.len(),
        ) {
            let mut diagnostics = self.diagnostics.borrow_mut();
            diagnostics.insert(diagnostic);
            self.allows(Limit::Diagnostics, diagnostics.len() as u64);
        }
    }

    /// Whether this is the first mention of `subject` under `topic`. A missing file that 500
    /// installs include is worth one diagnostic.
    pub(crate) fn is_news(&self, topic: &'static str, subject: &str) -> bool {
        self.subjects.borrow_mut().insert((topic, subject.to_ascii_lowercase()))
    }

    /// The diagnostics by place, those of `main_file` first.
    pub(crate) fn finish(&self, main_file: &str) -> Result<Vec<Diagnostic>, LimitError> {
        if let Some(error) = self.exceeded.get() {
            return Err(error);
        }
        let mut diagnostics: Vec<_> = self.diagnostics.take().into_iter().collect();
        diagnostics.sort_by(|a, b| (a.file != main_file, a).cmp(&(b.file != main_file, b)));
        Ok(diagnostics)
    }
}
