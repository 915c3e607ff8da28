//! One file under audit, and the budget for resolving it many times.

use std::cell::{Cell, OnceCell};

use inf_core::{Code, Limit};
use inf_model::{Diagnostic, Error, Inf, Input, Package, Resolver, Target};

use super::lines::Lines;
use crate::profile::Profile;

#[derive(Debug)]
pub(crate) struct Context<'a> {
    pub(crate) profile: Profile,
    pub(crate) lines: Option<Lines<'a>>,
    input: &'a Input,
    pub(crate) resolver: &'a Resolver,
    work: Cell<u64>,
    failure: OnceCell<Diagnostic>,
    #[cfg(feature = "verify")]
    pub(crate) verifier: Option<inf_verify::Verifier>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(input: &'a Input, resolver: &'a Resolver, profile: Profile) -> Self {
        let lines = match input {
            Input::Inf(inf) => Some(Lines::new(inf)),
            _ => None,
        };
        Self {
            profile,
            lines,
            input,
            resolver,
            work: Cell::new(0),
            failure: OnceCell::new(),
            #[cfg(feature = "verify")]
            verifier: None,
        }
    }

    pub(crate) fn inf(&self) -> Option<&'a Inf> {
        Some(self.lines.as_ref()?.inf)
    }

    /// The package for `target`, or `None` once all targets together have passed the file's limits.
    pub(crate) fn resolve(&self, target: Target) -> Option<Package> {
        if !self.allows(Limit::Items, self.work.get()) {
            return None;
        }
        let outcome = self.input.resolve(&self.resolver.clone().with_target(target));
        let package = self.unless_failed(outcome)?;
        self.work.set(self.work.get() + package.work());
        Some(package)
    }

    /// The value in `outcome`. An error becomes the audit's [`failure`](Self::failure).
    pub(crate) fn unless_failed<T>(&self, outcome: Result<T, Error>) -> Option<T> {
        outcome.map_err(|error| self.failure.get_or_init(|| error.to_diagnostic())).ok()
    }

    /// Checks the package against its catalogs, if that was asked for. An error fails the audit.
    #[cfg(feature = "verify")]
    pub(crate) fn verify(&self) -> Option<inf_verify::Verification> {
        let inf = self.inf()?;
        let fail = |error| {
            self.failure.get_or_init(|| match error {
                inf_verify::Error::Input(error) => error.to_diagnostic(),
                other => limit_exceeded(inf, other),
            })
        };
        self.verifier.as_ref()?.verify(inf, self.resolver).map_err(fail).ok()
    }

    /// Whether the audit may go on. Passing the limit becomes its [`failure`](Self::failure).
    pub(crate) fn allows(&self, limit: Limit, amount: u64) -> bool {
        if let Some(inf) = self.inf()
            && let Err(cause) = inf.document().options().limits().check(limit, amount)
        {
            self.failure.get_or_init(|| limit_exceeded(inf, cause));
            return false;
        }
        true
    }

    /// Why the file could not be checked to its end.
    pub(crate) fn failure(&self) -> Option<&Diagnostic> {
        self.failure.get()
    }
}

/// One of the codes that `inf-model` declares but does not export.
pub(crate) fn model_code(name: &str) -> &'static Code {
    inf_model::codes().find(|code| code.name == name).expect("the model declares this code")
}

fn limit_exceeded(inf: &Inf, cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::for_file(model_code("limit-exceeded"), inf.name(), cause)
}
