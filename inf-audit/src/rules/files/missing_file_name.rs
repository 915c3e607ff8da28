use inf_model::Severity;

use crate::facts::lists::distinct;
use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct MissingFileName;

impl Rule for MissingFileName {
    const ABOUT: About = About::new("missing-file-name", Severity::Error)
        .reason("A line of a file list names no file.")
        .fix("start the line with the name, or remove it")
        .infverif(&[1229]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let copied = package.copied_files().iter().map(|it| (&it.name, &it.origin));
        let deleted = distinct(package.installs.iter().map(|it| &it.deleted_files))
            .map(|it| (&it.name, &it.origin));
        let renamed = distinct(package.installs.iter().map(|it| &it.renamed_files))
            .map(|it| (&it.name, &it.origin));
        for (_, origin) in copied.chain(deleted).chain(renamed).filter(|(name, _)| name.is_empty())
        {
            report.at(origin, "this line names no file");
        }
    }
}
