use inf_core::Section;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::{before, is, stem};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadCatalogName;

impl Rule for BadCatalogName {
    const ABOUT: About = About::new("bad-catalog-name", Severity::Error)
        .reason("Windows looks for the catalog beside the INF under the name in CatalogFile, and without it the package is unsigned.")
        .fix("give a plain name that ends in .cat, in quotes if it has a comma")
        .infverif(&[1214]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let version = file.accepted().and_then(|document| document.section("Version"));
        for entry in version.into_iter().flat_map(Section::entries) {
            if !entry.key().is_some_and(|key| is(Some(stem(&key.value())), "CatalogFile")) {
                continue;
            }
            let Some(name) = entry.field(0).and_then(|it| file.value(it)) else { continue };
            let is_cut = entry.fields().skip(1).any(|it| !it.value().is_empty());
            let fault = match before(&name, ".cat") {
                None if is_cut => "is cut short by a comma",
                None => "does not end in .cat",
                Some(_) if name.trim_start_matches(r".\").contains(['\\', '/', ':']) => {
                    "has a folder in it"
                }
                Some(_) => continue,
            };
            let message = format_args!("the catalog's name `{name}` {fault}");
            report.at_span(file.inf(), entry.span(), message);
        }
    }
}
