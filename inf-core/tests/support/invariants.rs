//! What must hold for any input. Shared by the property tests and the fuzz targets.

use inf_core::{Caseless, Document, Edit, EditError, EntryPath};

/// The input comes back exactly, and tokens tile the text.
pub(crate) fn check_lossless(document: &Document, input: &[u8]) {
    assert_eq!(document.to_bytes(), input);
    let mut offset = 0;
    for token in document.tokens() {
        assert_eq!(token.span.start(), offset, "{token:?}");
        assert!(!document.text()[token.span.range()].is_empty());
        offset = token.span.end();
    }
    assert_eq!(offset, document.text().len());
    for entry in document.sections().flat_map(|section| section.entries()) {
        for field in entry.key().into_iter().chain(entry.fields()) {
            assert!(field.value().len() <= field.raw().len(), "{field:?}");
        }
        assert!(document.text().get(entry.span().range()).is_some());
    }
    for diagnostic in document.diagnostics() {
        assert!(document.text().get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
    }
}

type Line = (Option<String>, Vec<String>);

fn contents(document: &Document) -> (Vec<Line>, Vec<(String, Vec<Line>)>) {
    let line = |entry: inf_core::Entry| {
        let key = entry.key().map(|key| key.value().into_owned());
        (key, entry.fields().map(|field| field.value().into_owned()).collect())
    };
    let section = |s: inf_core::Section| (s.name().to_owned(), s.entries().map(line).collect());
    (document.preamble().map(line).collect(), document.sections().map(section).collect())
}

/// Makes the edit that `picks` selects, and the same change to plain lists. They must agree.
pub(crate) fn check_edit(document: &Document, picks: [u8; 4], values: &[String]) {
    let [operation, section_pick, entry_pick, field_pick] = picks.map(usize::from);
    let (preamble, mut sections) = contents(document);
    let text = values[0].clone();
    let is_taken = |name: &str| document.section(name).is_some();

    let edit = if sections.is_empty() || operation % 10 == 0 {
        if is_taken(&text) {
            return;
        }
        sections.push((text.clone(), Vec::new()));
        Edit::insert_section(&text)
    } else {
        let at = section_pick % sections.len();
        let (name, lines) = (sections[at].0.clone(), &mut sections[at].1);
        let index = entry_pick % lines.len().max(1);
        let path = EntryPath::index(&name, index);
        let count = lines.get(index).map_or(0, |line| line.1.len());
        match operation % 10 {
            1 => {
                sections.remove(at);
                Edit::remove_section(&name)
            }
            2 if !is_taken(&text) => {
                sections[at].0 = text.clone();
                Edit::rename_section(&name, &text)
            }
            3 => {
                let is_named = |line: &&mut Line| {
                    let lone = (line.1.len() == 1).then(|| &line.1[0]);
                    line.0.as_ref().or(lone).is_some_and(|key| Caseless(key) == Caseless(&text))
                };
                match lines.iter_mut().find(is_named) {
                    Some(line) => *line = (line.0.take().or(line.1.pop()), values.to_vec()),
                    None => lines.push((Some(text.clone()), values.to_vec())),
                }
                Edit::set(&name, &text, values)
            }
            4 if count > 0 => {
                lines[index].1 = values.to_vec();
                Edit::set_entry(path, values)
            }
            5 if count > 0 => {
                lines.remove(index);
                Edit::remove_entry(path)
            }
            6 if count > 0 => {
                lines[index].1[field_pick % count] = text.clone();
                Edit::set_field(path, field_pick % count, &text)
            }
            7 if count > 0 => {
                lines[index].1.insert(field_pick % (count + 1), text.clone());
                Edit::insert_field(path, field_pick % (count + 1), &text)
            }
            8 if count > 1 => {
                lines[index].1.remove(field_pick % count);
                Edit::remove_field(path, field_pick % count)
            }
            _ => {
                let index = entry_pick % (lines.len() + 1);
                let key = (field_pick % 2 == 0).then_some(text.as_str());
                lines.insert(index, (key.map(str::to_owned), values.to_vec()));
                Edit::insert_entry(&name, Some(index), key, values)
            }
        }
    };

    let any_text = |test: fn(&String) -> bool| values.iter().any(test);
    match document.edit(&edit) {
        Ok(edited) => {
            assert_eq!(
                contents(&edited),
                (preamble, sections),
                "{edit:?} gave {:?}",
                edited.text()
            );
            assert_eq!(
                (edited.encoding(), edited.has_bom()),
                (document.encoding(), document.has_bom())
            );
        }
        Err(EditError::Unwritable { .. }) => {
            assert!(any_text(
                |text| text.len() > 255 || text.contains(['\n', '\r', '\0', '\x1a', ']'])
            ));
        }
        Err(EditError::DamagedText) => assert!(document.text().contains('\u{fffd}')),
        Err(EditError::Unencodable { .. }) => {
            assert!(any_text(|text| !text.is_ascii()) || !document.text().is_ascii());
        }
        Err(error) => panic!("{edit:?} failed: {error}"),
    }
}
