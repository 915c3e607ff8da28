use inf_core::Entry;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct NoDevices;

impl Rule for NoDevices {
    const ABOUT: About = About::new("no-devices", Severity::Error)
        .reason("A file with `[Manufacturer]` but no model installs on nothing.")
        .fix("add a model, or make it a primitive driver with [DefaultInstall.NTamd64]")
        .infverif(&[1297]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(makers) = file.accepted().and_then(|it| it.section("Manufacturer")) else {
            return;
        };
        let packages = file.packages();
        if packages.iter().any(|package| !package.models.is_empty()) {
            return;
        }
        let Some(models) = file.context.unless_failed(file.references().models()) else { return };
        if models.sections.iter().filter_map(|it| it.section).all(|it| it.entry_count() == 0) {
            let span = makers.entries().next().map_or(makers.span(), Entry::span);
            let finding = report.at_span(
                file.inf(),
                span,
                "[Manufacturer] leads to no model, so the package installs on no device",
            );
            if packages.iter().any(|package| !package.installs.is_empty()) {
                finding.on_request();
            }
        }
    }
}
