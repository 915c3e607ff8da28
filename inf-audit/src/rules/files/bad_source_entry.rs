use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::{before, number};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadSourceEntry;

impl Rule for BadSourceEntry {
    const ABOUT: About = About::new("bad-source-entry", Severity::Error)
        .reason("The source and destination sections list each name once, disks by number, files by their full names, and no catalog.")
        .fix("correct or remove the line")
        .infverif(&[1008, 1213, 1231, 1294])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for table in ["SourceDisksNames", "SourceDisksFiles", "DestinationDirs"] {
            for section in file.sections_like(table) {
                let mut seen = HashSet::default();
                for entry in section.entries() {
                    let Some(name) = entry.name().and_then(|it| file.name(it)) else { continue };
                    let is_file = table == "SourceDisksFiles";
                    let (number, fault) = if !seen.insert(Caseless(name.clone())) {
                        (1294, "is listed twice")
                    } else if table == "SourceDisksNames" && number(&name).is_none() {
                        (1008, "is not a number, as a disk must be")
                    } else if is_file && entry.key().is_none() {
                        (1008, "has no disk")
                    } else if is_file && before(&name, ".cat").is_some() {
                        (1213, "is a catalog, which only CatalogFile may name")
                    } else if is_file && name.ends_with('_') && name.contains('.') {
                        (1231, "is the name of a compressed file")
                    } else {
                        continue;
                    };
                    report
                        .at_span(file.inf(), entry.span(), format_args!("`{name}` {fault}"))
                        .infverif(number);
                }
            }
        }
    }
}
