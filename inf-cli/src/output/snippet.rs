//! Findings in the style of a compiler, with the source line underlined.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use inf_audit::Finding;
use inf_core::display::show_invisible;
use inf_model::Severity;

pub(crate) fn render(finding: &Finding, notes: &[String], has_color: bool) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        _ => Level::NOTE,
    };
    let path = show_invisible(&finding.file);
    let group =
        Group::with_title(level.primary_title(show_invisible(&finding.message)).id(finding.code));
    let group = match (quote(finding), finding.line) {
        (Some((text, span)), Some(line)) => {
            let snippet = Snippet::source(text).line_start(line as usize).path(path);
            group.element(snippet.annotation(AnnotationKind::Primary.span(span)))
        }
        (None, Some(line)) => group.element(Origin::path(path).line(line as usize)),
        (_, None) => group.element(Origin::path(path)),
    };
    let numbers: Vec<_> = finding.infverif.iter().map(u16::to_string).collect();
    let numbers = (!numbers.is_empty()).then(|| format!("InfVerif {}", numbers.join(", ")));
    let package =
        (finding.package != finding.file).then(|| format!("reached from {}", finding.package));
    let targets =
        (!finding.targets.is_empty()).then(|| format!("only on {}", finding.targets.join(", ")));
    let notes = targets.iter().chain(&numbers).chain(&package).chain(notes);
    let notes = notes.map(|text| Level::NOTE.message(show_invisible(text)));
    let renderer = if has_color { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group.element(Level::HELP.message(finding.help)).elements(notes)])
}

/// The line with its active and invisible characters escaped, and the bytes of it to underline.
fn quote(finding: &Finding) -> Option<(String, std::ops::Range<usize>)> {
    let line = finding.snippet.as_deref()?;
    let offset = |column: u32| Some(line.char_indices().nth(column.checked_sub(1)? as usize)?.0);
    let start = offset(finding.column?)?;
    let end = finding.end_column.and_then(offset).unwrap_or(line.len()).max(start);
    let escape = |part: &str| part.split('\t').map(show_invisible).collect::<Vec<_>>().join("\t");
    let [before, marked, after] = [&line[..start], &line[start..end], &line[end..]].map(escape);
    let span = before.len()..before.len() + marked.len();
    Some((before + &marked + &after, span))
}
