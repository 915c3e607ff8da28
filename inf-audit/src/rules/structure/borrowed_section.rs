use foldhash::HashSet;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::lists::distinct;
use crate::facts::package::PackageFacts;
use crate::facts::text::file_name;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BorrowedSection;

impl Rule for BorrowedSection {
    const ABOUT: About = About::new("borrowed-section", Severity::Error)
        .reason("Only Needs may name a section of an included file, and no section may have the name of one there.")
        .fix("reach the included section with Needs, and give your own another name")
        .infverif(&[1220, 2008])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        for reference in file.lists().borrowed.iter().chain(&file.settings().borrowed) {
            let line = document.position(reference.span().start()).line;
            if !file.has_diagnostic(line, |it| it.code == "missing-section") {
                let message = format_args!(
                    "[{}] is not in this file, and only Needs may name an included one",
                    reference.value()
                );
                report.at_span(file.inf(), reference.span(), message).infverif(1220);
            }
        }
        // A file that was borrowed from another package is only a guess at the machine's.
        let is_sure =
            |it: &&PackageFacts<'_>| it.diagnostics.iter().all(|it| it.code != "borrowed-include");
        let installs = || file.packages().iter().filter(is_sure).flat_map(|it| &it.installs);
        let directives = installs().flat_map(|it| &it.directives).map(|it| &it.origin);
        let keys = distinct(installs().map(|it| &it.registry)).map(|it| &it.origin);
        let files = distinct(installs().map(|it| &it.files)).map(|it| &it.origin);
        let mut seen = HashSet::default();
        for origin in
            directives.chain(keys).chain(files).filter(|it| it.file() != file.inf().name())
        {
            if let Some(own) =
                document.section(origin.section()).filter(|it| seen.insert(it.line()))
            {
                let message = format_args!(
                    "`{}` has a section [{}] too",
                    file_name(origin.file()),
                    own.name()
                );
                report.at_span(file.inf(), own.span(), message).infverif(2008);
            }
        }
    }
}
