use inf_model::{Limit, Severity};

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct RepeatedSection;

impl Rule for RepeatedSection {
    const ABOUT: About = About::new("repeated-section", Severity::Warning)
        .reason("Windows merges sections of one name, so a reviewer who reads the first misses the rest.")
        .fix("join them into one section")
        .infverif(&[1209])
        .about_spelling();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.inf().document();
        if document.rejected().is_some_and(|why| why.code.name == "binary-file") {
            return;
        }
        let repeats = document
            .sections()
            .flat_map(|section| section.spans().skip(1).map(move |span| (section, span)));
        // Reporting one more than the limit lets the audit notice that the limit was passed.
        let most = document.options().limits().get(Limit::Diagnostics).saturating_add(1);
        for (section, span) in repeats.take(most.try_into().unwrap_or(usize::MAX)) {
            let (name, line) = (section.name(), section.line());
            let message = format_args!("[{name}] continues the section on line {line}");
            report.at_span(file.inf(), span, message);
        }
    }
}
