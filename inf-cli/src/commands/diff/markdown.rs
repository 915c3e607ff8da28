//! A diff for a pull request, in GitHub's Markdown.

use std::io::{self, Write};

use inf_core::display::show_invisible;
use inf_diff::{Change, Diff};

use super::outline::{self, Group};

/// A longer table of changes without a risk is folded.
const LONGEST_OPEN_TABLE: usize = 30;

pub(super) fn write(out: &mut impl Write, diff: &Diff, is_verbose: bool) -> io::Result<()> {
    writeln!(out, "**{}.**", outline::summary(diff))?;
    for (title, groups) in outline::sections(diff) {
        writeln!(out, "\n### {title}")?;
        groups.iter().try_for_each(|group| write_group(out, group))?;
    }
    let unknown = outline::unknown(diff, is_verbose);
    if !unknown.is_empty() {
        writeln!(out, "\n### Unknown\n")?;
        unknown.iter().try_for_each(|line| writeln!(out, "- {}", code(line)))?;
    }
    Ok(())
}

fn write_group(out: &mut impl Write, group: &Group<'_>) -> io::Result<()> {
    let old = group.old_package.map(|old| code(old) + " → ").unwrap_or_default();
    writeln!(out, "\n{old}{} ({})\n", code(group.package), outline::list(&group.architectures))?;
    let is_folded = group.changes.len() > LONGEST_OPEN_TABLE && group.changes[0].risk.is_none();
    if is_folded {
        writeln!(out, "<details><summary>{} changes</summary>\n", group.changes.len())?;
    }
    writeln!(out, "| Change | What | Old | New | Lines |\n|---|---|---|---|---|")?;
    for change in &group.changes {
        writeln!(out, "| {} |", cells(group, change).join(" | "))?;
    }
    if is_folded { writeln!(out, "\n</details>") } else { Ok(()) }
}

fn cells(group: &Group<'_>, change: &Change) -> [String; 5] {
    let words = |name: &String| name.replace('_', " ");
    let what = [
        Some(words(&change.kind)),
        change.name.as_deref().map(code),
        change.field.as_ref().map(words),
        group.limits(change).map(|limits| format!("({})", code(&limits))),
    ];
    let line = |line: String| if line.parse::<u32>().is_ok() { line } else { code(&line) };
    [
        change
            .risk
            .map_or(change.change.to_string(), |risk| format!("{}: **{risk}**", change.change)),
        what.into_iter().flatten().collect::<Vec<_>>().join(" "),
        code(&change.old_text()),
        code(&change.new_text()),
        group.lines(change).into_iter().flatten().map(line).collect::<Vec<_>>().join(" → "),
    ]
}

/// Text from a package as code, where it can be no link, image, mention or end of a cell.
fn code(text: &str) -> String {
    let text = show_invisible(text);
    let entity = |letter: char| match letter.is_ascii_punctuation() {
        true => format!("&#{};", u32::from(letter)),
        false => letter.into(),
    };
    match text.contains(['`', '|', '<', '[']) {
        _ if text.is_empty() => String::new(),
        true => format!("<code>{}</code>", text.chars().map(entity).collect::<String>()),
        false => format!("`{text}`"),
    }
}
