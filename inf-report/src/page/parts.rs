//! Pieces that several sections use.

use maud::{Markup, html};

use crate::gather::Gathered;
use crate::text::{number, split_path, visible};

/// What the script does with a column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Text(&'static str),
    /// It gets a list of its values to filter by.
    Filter(&'static str),
    Number(&'static str),
}

/// A section with a table that can be searched, sorted and filtered.
pub(super) struct Section<'a> {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    pub(super) introduction: Markup,
    pub(super) columns: &'a [Column],
    /// What stands in for a table without rows.
    pub(super) when_empty: &'static str,
}

impl Section<'_> {
    pub(super) fn render(self, rows: impl Iterator<Item = Markup>) -> Markup {
        let rows: Vec<_> = rows.collect();
        let heading = format!("{}-title", self.id);
        html! {
            section id=(self.id) aria-labelledby=(heading) {
                h2 id=(heading) { (self.title) " " span.count { (number(rows.len())) } }
                (self.introduction)
                @if rows.is_empty() {
                    p.empty { (self.when_empty) }
                } @else {
                    div.frame { table.data aria-labelledby=(heading) {
                        thead { tr { @for column in self.columns { (column.header()) } } }
                        tbody { @for row in rows { tr { (row) } "\n" } }
                    } }
                }
            }
        }
    }
}

impl Column {
    fn header(self) -> Markup {
        match self {
            Self::Text(title) => html! { th scope="col" { (title) } },
            Self::Filter(title) => html! { th scope="col" data-filter { (title) } },
            Self::Number(title) => html! { th.number scope="col" { (title) } },
        }
    }
}

/// Names packages without the folder that all of them are in.
pub(super) struct Names<'p> {
    pub(super) root: &'p str,
    packages: &'p [Gathered],
    indexes: foldhash::HashMap<&'p str, usize>,
}

impl<'p> Names<'p> {
    pub(super) fn new(packages: &'p [Gathered]) -> Self {
        let first = packages.first().map_or("", |package| &package.path);
        let mut folders = first.rmatch_indices(['/', '\\']).map(|(end, _)| &first[..=end]);
        let root = folders.find(|folder| packages.iter().all(|it| it.path.starts_with(folder)));
        let indexes = packages.iter().map(|package| &*package.path).zip(0..).collect();
        Self { root: root.unwrap_or_default(), packages, indexes }
    }

    /// A link to the package's own view, or to the findings on one line in it.
    pub(super) fn link(&self, index: usize, line: Option<u32>) -> Markup {
        let name = split_path(&self.packages[index].path).1;
        html! {
            a href={ "#package-" (index) @if let Some(line) = line { "-line-" (line) } } {
                (visible(name))
            }
        }
    }

    /// A link to the package at this path, or just its name if only the old side has it.
    pub(super) fn link_to_path(&self, path: &str) -> Markup {
        match self.indexes.get(path) {
            Some(&index) => self.link(index, None),
            None => html! { (visible(split_path(path).1)) },
        }
    }

    pub(super) fn folder(&self, path: &str) -> Markup {
        let folder = split_path(path.strip_prefix(self.root).unwrap_or(path)).0;
        html! { @if !folder.is_empty() { " " small { (visible(folder)) } } }
    }
}

/// A message, with what it quotes in backticks as code.
pub(super) fn message(text: &str) -> Markup {
    let text = visible(text);
    let is_balanced = text.matches('`').count().is_multiple_of(2);
    html! {
        @for (index, part) in text.split(|letter| is_balanced && letter == '`').enumerate() {
            @if index.is_multiple_of(2) { (part) } @else { code { (part) } }
        }
    }
}

/// A path, which may wrap after each backslash.
pub(super) fn path(text: &str) -> Markup {
    html! { @for part in visible(text).split_inclusive('\\') { (part) @if part.ends_with('\\') { wbr; } } }
}
