use foldhash::HashSet;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnusedSection;

impl Rule for UnusedSection {
    const ABOUT: About = About::new("unused-section", Severity::Warning)
        .reason("Nothing leads to a section on any target, usually because of a slip elsewhere.")
        .fix("name it where it was meant to be used, or remove it")
        .infverif(&[2083])
        .about_spelling()
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let Some(outline) = file.context.unless_failed(file.references().outline()) else { return };
        let live = outline.sections.iter().filter(|it| it.is_live);
        let used: HashSet<_> = live.filter_map(|it| Some(it.section?.span())).collect();
        for section in document.sections().filter(|it| !used.contains(&it.span())) {
            if !file.has_diagnostic(section.line(), |it| it.code == "stranded-section") {
                let message = format_args!("nothing uses [{}]", section.name());
                report.at_span(file.inf(), section.span(), message);
            }
        }
    }
}
