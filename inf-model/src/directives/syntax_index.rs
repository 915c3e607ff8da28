//! Finds a directive's schema by its name.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::directives::syntax::{INCLUDE, NEEDS, Syntax};
use crate::read::notes::Directive;

static BY_NAME: LazyLock<HashMap<&str, &Syntax>> =
    LazyLock::new(|| Syntax::directives().map(|syntax| (syntax.name, syntax)).collect());

impl Syntax {
    /// Every directive that an install section or one of its companions may hold.
    pub fn directives() -> impl Iterator<Item = &'static Self> {
        let declared = crate::directives::routes().into_iter().map(|route| &route.schema.syntax);
        declared.chain([&INCLUDE, &NEEDS])
    }

    /// The directive called `name`, in any letter case.
    pub fn of_directive(name: &str) -> Option<&'static Self> {
        let in_other_case = || BY_NAME.values().find(|it| it.name.eq_ignore_ascii_case(name));
        BY_NAME.get(name).or_else(in_other_case).copied()
    }
}

impl Directive {
    /// How it is written. It is `None` only if stored data names a directive of a later release.
    pub fn syntax(&self) -> Option<&'static Syntax> {
        Syntax::of_directive(self.name)
    }
}
