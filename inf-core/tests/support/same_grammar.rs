//! Holds the fast parser to the plain grammar. Shared by a property test and a fuzz target.

#[path = "../../src/grammar/plain.rs"]
mod plain;

use inf_core::{Caseless, Document, Options};
use plain::{Cell, Line, Piece};

/// An entry's line, its text, its key and its fields.
type Entry<'a> = (u32, &'a str, Option<String>, Vec<String>);

/// The entries before the first header, then each section's name and entries.
type Sections<'a> = Vec<(Option<&'a str>, Vec<Entry<'a>>)>;

const SYNTAX_CODES: [&str; 3] = ["unclosed-section-name", "text-after-header", "unclosed-quote"];

pub(crate) fn check_same_grammar(text: &str) {
    let document = Document::parse_text(text, &Options::new()).unwrap();
    let lines = plain::file(document.text()).unwrap().1;
    assert_eq!(read_fast(&document), read_plain(document.text(), &lines));

    // A file that is not text at all gets that one diagnostic and no other.
    let codes: Vec<_> = document.diagnostics().iter().map(|found| found.code.name).collect();
    if !matches!(codes[..], ["binary-file" | "bad-line-ends" | "empty-file"]) {
        let found: Vec<_> = codes.into_iter().filter(|code| SYNTAX_CODES.contains(code)).collect();
        let counts = SYNTAX_CODES.map(|code| found.iter().filter(|own| **own == code).count());
        assert_eq!(counts, count_slips(&lines));
    }
}

fn read_fast<'a>(document: &'a Document<'_>) -> Sections<'a> {
    let read = |entry: inf_core::Entry| {
        let text = &document.text()[entry.padded_span().range()];
        let fields = entry.fields().map(|field| field.value().into()).collect();
        (entry.line(), text, entry.key().map(|key| key.value().into()), fields)
    };
    let sections =
        document.sections().map(|it| (Some(it.name()), it.entries().map(read).collect()));
    [(None, document.preamble().map(read).collect())].into_iter().chain(sections).collect()
}

fn read_plain<'a>(whole: &str, lines: &[Line<'a>]) -> Sections<'a> {
    let mut sections: Sections = vec![(None, Vec::new())];
    let mut current = 0;
    for line in lines {
        match line {
            Line::Header { name, .. } => {
                let is_same = |own: &str| Caseless(own) == Caseless(name);
                let earlier = sections.iter().position(|(own, _)| own.is_some_and(is_same));
                current = earlier.unwrap_or_else(|| {
                    sections.push((Some(name), Vec::new()));
                    sections.len() - 1
                });
            }
            Line::Entry { text, key, fields } => {
                let before = &whole[..text.as_ptr().addr() - whole.as_ptr().addr()];
                let number = 1 + before.matches('\n').count() as u32;
                let fields = fields.iter().map(Cell::value).collect();
                sections[current].1.push((number, text, key.as_ref().map(Cell::value), fields));
            }
        }
    }
    sections
}

/// How often each of [`SYNTAX_CODES`] is due.
fn count_slips(lines: &[Line]) -> [usize; 3] {
    let mut counts = [0; 3];
    for line in lines {
        match line {
            Line::Header { is_closed, ignored, .. } => {
                counts[0] += usize::from(!is_closed);
                counts[1] += usize::from(!ignored.is_empty());
            }
            Line::Entry { key, fields, .. } => {
                let pieces = key.iter().chain(fields).flat_map(|cell| &cell.0);
                let is_open =
                    |piece: &&Piece| matches!(piece, Piece::Quoted { is_closed: false, .. });
                counts[2] += pieces.filter(is_open).count();
            }
        }
    }
    counts
}
