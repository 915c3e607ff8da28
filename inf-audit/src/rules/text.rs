//! What a reviewer of the text would miss.

use inf_model::{Diagnostic, Inf, Limit};

use super::Findings;
use crate::codes::REPEATED_SECTION;

pub(crate) fn check(inf: &Inf, findings: &mut Findings) {
    let document = inf.document();
    if document.rejected().is_some_and(|why| why.code.name == "binary-file") {
        return;
    }
    let repeats = document.sections().flat_map(|section| {
        section.spans().skip(1).map(move |span| {
            let message = format_args!(
                "[{}] continues the section on line {}",
                section.name(),
                section.line()
            );
            Diagnostic::at_span(&REPEATED_SECTION, inf, span, message)
        })
    });
    // One more than the limit, so that the caller sees it passed.
    let most = document.options().limits().get(Limit::Diagnostics).saturating_add(1);
    findings.extend(repeats.take(most.try_into().unwrap_or(usize::MAX)));
}
