//! A diff for the terminal.

use std::io::{self, Write};

use inf_core::display::show_invisible;
use inf_diff::{Change, ChangeType, Diff};

use super::outline::{self, Group};

pub(super) fn write(out: &mut impl Write, diff: &Diff, is_verbose: bool) -> io::Result<()> {
    for (title, groups) in outline::sections(diff) {
        writeln!(out, "{title}")?;
        for group in groups {
            let old = group.old_package.map(|old| format!("{old} -> ")).unwrap_or_default();
            let heading =
                format!("{old}{} ({})", group.package, outline::list(&group.architectures));
            writeln!(out, "  {}", show_invisible(&heading))?;
            for change in &group.changes {
                writeln!(out, "    {}", show_invisible(&line(&group, change)))?;
            }
        }
        writeln!(out)?;
    }
    let unknown = outline::unknown(diff, is_verbose);
    if !unknown.is_empty() {
        writeln!(out, "Unknown")?;
        unknown.iter().try_for_each(|line| writeln!(out, "  {}", show_invisible(line)))?;
        writeln!(out)?;
    }
    writeln!(out, "{}", outline::summary(diff))
}

fn line(group: &Group<'_>, change: &Change) -> String {
    let (sign, values) = match change.change {
        ChangeType::Added => ('+', change.new_text()),
        ChangeType::Removed => ('-', change.old_text()),
        _ => ('~', format!("{} -> {}", change.old_text(), change.new_text())),
    };
    let mut line = format!("{sign} ");
    line.extend(change.risk.map(|risk| format!("[{risk}] ")));
    line += &change.kind;
    let field = change.field.as_ref().filter(|field| *field != "value");
    line.extend([change.name.as_ref(), field].into_iter().flatten().flat_map(|it| [" ", it]));
    line.extend((!values.is_empty()).then(|| format!(": {values}")));

    let lines = group.lines(change).into_iter().flatten().reduce(|old, new| old + " -> " + &new);
    let lines =
        lines.map(|it| if it.starts_with(char::is_numeric) { format!("line {it}") } else { it });
    let remarks = group.limits(change).into_iter().chain(lines).reduce(|all, it| all + "; " + &it);
    line.extend(remarks.map(|remarks| format!("  ({remarks})")));
    line
}
