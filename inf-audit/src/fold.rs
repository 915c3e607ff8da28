//! Makes one finding of those that have one cause.

use foldhash::HashMap;

use crate::sink::Draft;

/// A folded finding names at most this many of the other lines.
const MOST_LINES: usize = 8;

/// Keeps the first draft of each cause, and adds to its message where the others are.
pub(crate) fn fold(sorted: Vec<Draft>) -> Vec<Draft> {
    let mut kept: Vec<(Draft, Vec<u32>)> = Vec::with_capacity(sorted.len());
    let mut firsts = HashMap::default();
    for mut draft in sorted {
        let found = &draft.diagnostic;
        let key = draft.cause.take().map(|it| (found.code, found.severity, found.file.clone(), it));
        let first = key.map_or(kept.len(), |key| *firsts.entry(key).or_insert(kept.len()));
        match kept.get_mut(first) {
            Some((first, lines)) => {
                lines.push(found.line.unwrap_or_default());
                first.absorb(draft);
            }
            None => kept.push((draft, Vec::new())),
        }
    }
    kept.into_iter().map(|(draft, lines)| mention(draft, lines)).collect()
}

fn mention(mut draft: Draft, mut lines: Vec<u32>) -> Draft {
    let count = lines.len();
    if count > 0 {
        lines.dedup();
        let shown: Vec<_> = lines.iter().take(MOST_LINES).map(u32::to_string).collect();
        let place = match lines[..] {
            [line] if Some(line) == draft.diagnostic.line => "this line".to_owned(),
            [line] => format!("line {line}"),
            _ if lines.len() > MOST_LINES => format!("lines {} and later", shown.join(", ")),
            _ => format!("lines {}", shown.join(", ")),
        };
        draft.diagnostic.message += &format!(" (and {count} more like it, on {place})");
    }
    draft
}
