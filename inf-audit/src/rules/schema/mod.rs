//! What each directive's schema in `inf-model` demands of its lines.

mod bad_event_channel;
mod declared_twice;
mod empty_directive;
mod exclusive_entries;
mod extra_field;
mod incomplete_directive;
mod invalid_value;
mod syntax_too_new;

use crate::rule::Topic;

pub(super) const TOPIC: Topic = Topic {
    title: "Directives and their entries",
    rules: &[
        &bad_event_channel::BadEventChannel,
        &declared_twice::DeclaredTwice,
        &empty_directive::EmptyDirective,
        &exclusive_entries::ExclusiveEntries,
        &extra_field::ExtraField,
        &incomplete_directive::IncompleteDirective,
        &invalid_value::InvalidValue,
        &syntax_too_new::SyntaxTooNew,
    ],
};
