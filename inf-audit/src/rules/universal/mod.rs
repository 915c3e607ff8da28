//! What a Universal INF may not use.

mod not_universal;

use crate::rule::Topic;

pub(super) const TOPIC: Topic =
    Topic { title: "Universal INF", rules: &[&not_universal::NotUniversal] };
