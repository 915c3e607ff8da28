use inf_core::Document;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::before;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UnstampedTemplate;

impl Rule for UnstampedTemplate {
    const ABOUT: About = About::new("unstamped-template", Severity::Error)
        .reason("An `.inf` still has `$ARCH$` in a section name, where the driver build should have put an architecture.")
        .fix("check the file that stampinf writes, or call the template .inx")
        .infverif(&[1274])
        .about_spelling()
.on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let document = file.accepted().filter(|_| before(file.inf().name(), ".inx").is_none());
        let mut sections = document.into_iter().flat_map(Document::sections);
        if let Some(section) = sections.find(|it| it.name().to_ascii_uppercase().contains("$ARCH$"))
        {
            report.at_span(
                file.inf(),
                section.span(),
                format_args!("[{}] has not been stamped", section.name()),
            );
        }
    }
}
