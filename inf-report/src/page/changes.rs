//! The changes since an older version.

use inf_diff::{Change, ChangeType, Diff};
use inf_model::Origin;
use maud::{Markup, html};

use super::parts::Column::{Filter, Text};
use super::parts::{Names, Section, message, path};
use crate::text::{count, split_path, visible};

pub(super) fn render(old: &str, diff: &Diff, names: &Names<'_>) -> Markup {
    let mut changes: Vec<_> = diff.changes.iter().collect();
    changes.sort_by_key(|change| (change.risk.is_none(), change.risk));
    let section = Section {
        id: "changes",
        title: "Changes",
        introduction: html! {
            p.hint {
                "Since " code { (visible(old)) } ", risky changes first. "
                (count(diff.paired, "package")) " had an older version."
            }
            @if !diff.unknown.is_empty() {
                details.unknown open[diff.unknown.len() <= 5] {
                    summary { "Unknown, so more may have changed (" (diff.unknown.len()) ")" }
                    ul { @for unknown in &diff.unknown {
                        li { (names.link_to_path(&unknown.package)) ": " (visible(&unknown.message)) }
                    } }
                }
            }
        },
        columns: &[
            Filter("Risk"),
            Filter("Change"),
            Filter("Kind"),
            Text("What"),
            Text("Old and new"),
            Filter("Package"),
        ],
        when_empty: if diff.paired == 0 { "Nothing could be compared." } else { "No changes." },
    };
    section.render(changes.into_iter().map(|change| row(change, names)))
}

fn row(change: &Change, names: &Names<'_>) -> Markup {
    html! {
        td.word data-sort=(change.risk.map_or(i8::MAX, |risk| risk as i8)) {
            @if let Some(risk) = change.risk { mark.error { (risk) } }
        }
        td.word { span class=(change.change) { (change.change) } }
        td.word { (change.kind.replace('_', " ")) }
        td.name {
            (path(change.name.as_deref().unwrap_or_default()))
            @if let Some(field) = &change.field { " " i.field { (field.replace('_', " ")) } }
            @if !change.scope.is_empty() { " " small { "for " (visible(&change.scope_text())) } }
        }
        td.values {
            @if change.change != ChangeType::Added {
                del { (value(change, &change.old_text(), change.old_origin.as_ref())) }
            }
            " "
            @if change.change != ChangeType::Removed {
                ins { (value(change, &change.new_text(), change.new_origin.as_ref())) }
            }
        }
        td.name { (names.link_to_path(&change.package)) }
    }
}

/// One side's value and line. The file is named only if its name is not the package's.
fn value(change: &Change, text: &str, origin: Option<&Origin>) -> Markup {
    let place = |origin: &Origin| match origin.line() {
        Some(line) if split_path(origin.file()).1 == split_path(&change.package).1 => {
            format!("line {line}")
        }
        _ => visible(split_path(&origin.to_string()).1),
    };
    html! {
        span { @if change.kind == "finding" { (message(text)) } @else { (path(text)) } }
        @if let Some(origin) = origin { " " small { (place(origin)) } }
    }
}
