//! Names that Windows does not know, and that are close to one that it does.

mod entries;
mod sections;
mod values;

use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MisspeltName;

impl Rule for MisspeltName {
    const ABOUT: About = About::new("misspelt-name", Severity::Warning)
        .reason("Windows passes over a directive, entry, section, `[DestinationDirs]` key or registry value that it does not know, and cannot load a filter that does not exist. This name is close to a valid one.")
        .fix("correct the name");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        sections::check_headers(file, report);
        if file.accepted().is_some() {
            sections::check_unresolved(file, report);
            entries::check_directives(file, report);
            entries::check_tables(file, report);
            entries::check_destinations(file, report);
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        values::check(package, report);
    }
}
