//! What each directive's schema in `inf-model` demands of its lines.

mod contradictions;
mod fields;
mod invalid_value;
mod too_new;

use crate::category::Category;
use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Directives and their entries",
    category: Category::Install,
    rules: &[
        &contradictions::BadEventChannel,
        &contradictions::DeclaredTwice,
        &fields::EmptyDirective,
        &contradictions::ExclusiveEntries,
        &fields::ExtraField,
        &fields::IncompleteDirective,
        &invalid_value::InvalidValue,
        &too_new::SyntaxTooNew,
    ],
};
