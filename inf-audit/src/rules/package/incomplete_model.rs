use std::cell::LazyCell;

use inf_core::Section;
use inf_model::{Arch, Model, Package, Severity};

use crate::facts::era::is_for_9x;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, is};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct IncompleteModel;

impl Rule for IncompleteModel {
    const ABOUT: About = About::new("incomplete-model", Severity::Error)
        .reason("A model needs an install section, and an ID for a device to match. Where a user can still pick it from a list, having no ID is a warning.")
        .fix("write description = install-section, hardware-id")
        .infverif(&[1011, 1271, 1297]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let makers = file.accepted().and_then(|document| document.section("Manufacturer"));
        for maker in makers.into_iter().flat_map(Section::entries) {
            if maker.field(0).is_some_and(|it| it.value().is_empty())
                && !file.has_diagnostic(maker.line(), |it| it.code == "missing-section")
            {
                report
                    .at_span(file.inf(), maker.span(), "this manufacturer names no Models section")
                    .infverif(1011);
            }
        }
    }

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let has_devices = package.models.iter().any(has_id);
        let is_meant = LazyCell::new(|| does_without_ids(package));
        for model in &package.models {
            if model.install.is_empty() && has_id(model) {
                report.at(&model.origin, "this model names no install section").infverif(1271);
            } else if !has_id(model) && model.description.is_some() && !(has_devices && *is_meant) {
                let finding =
                    report.at(&model.origin, "this model has no ID, so no device matches it");
                finding.infverif((!has_devices).then_some(1297));
                if *is_meant {
                    finding.on_request();
                } else if package.target.arch == Arch::X86 && package.target.os.major < 6 {
                    finding.severity(Severity::Warning);
                }
            }
        }
    }
}

fn has_id(model: &Model) -> bool {
    model.hardware_id.is_some() || !model.compatible_ids.is_empty()
}

/// Printers and the devices of Windows 9x are often chosen by hand. Windows' own files, which name
/// no catalog, list the sections that other files need as models without an ID.
fn does_without_ids(package: &Package) -> bool {
    let version = &package.version;
    let is_microsofts =
        version.provider.as_deref().is_some_and(|it| after(it, "Microsoft").is_some());
    (is_microsofts && version.catalog_file.is_none())
        || is(version.class.as_deref(), "Printer")
        || is_for_9x(package)
}
