//! Finds a directive's schema by its name.

use std::sync::LazyLock;

use foldhash::HashMap;
use inf_core::Caseless;

use crate::directives::syntax::{INCLUDE, NEEDS, Syntax};
use crate::read::notes::Directive;

static BY_NAME: LazyLock<HashMap<Caseless<&str>, &Syntax>> =
    LazyLock::new(|| Syntax::directives().map(|syntax| (Caseless(syntax.name), syntax)).collect());

impl Syntax {
    /// Every directive that an install section or one of its companions may hold.
    pub fn directives() -> impl Iterator<Item = &'static Self> {
        let declared = crate::directives::routes().into_iter().map(|route| &route.schema.syntax);
        declared.chain([&INCLUDE, &NEEDS])
    }

    /// The directive called `name`, in any letter case.
    pub fn of_directive(name: &str) -> Option<&'static Self> {
        BY_NAME.get(&Caseless(name)).copied()
    }
}

impl Directive {
    /// How it is written. It is `None` only if stored data names a directive of a later release.
    pub fn syntax(&self) -> Option<&'static Syntax> {
        Syntax::of_directive(self.name)
    }
}
