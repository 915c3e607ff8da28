use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::shape::models::models_sections;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct UndecoratedModels;

impl Rule for UndecoratedModels {
    const ABOUT: About = About::new("undecorated-models", Severity::Warning)
        .reason("A Models section with no architecture in its name serves only x86.")
        .fix("decorate it, as in [Models.NTx86]")
        .infverif(&[2010])
        .about_spelling()
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for models in models_sections(file) {
            if models.arch.is_empty() && models.section.entry_count() > 0 {
                let message = format_args!(
                    "[{}] names no architecture, so it is for x86",
                    models.section.name()
                );
                report.at_span(file.inf(), models.section.span(), message);
            }
        }
    }
}
