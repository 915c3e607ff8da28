use inf_model::Severity;
use inf_model::references::Role;

use crate::facts::file::FileFacts;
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
        let models = file.accepted().and(file.context.unless_failed(file.references().models()));
        for used in models.unwrap_or_default().sections {
            if let Role::Models { has_architecture: false } = used.role
                && let Some(section) = used.section.filter(|it| it.entry_count() > 0)
            {
                let message =
                    format_args!("[{}] names no architecture, so it is for x86", section.name());
                report.at_span(file.inf(), section.span(), message);
            }
        }
    }
}
