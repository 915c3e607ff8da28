//! The models of a package, or the sections that stand in for them in a primitive driver.

use std::cell::LazyCell;

use inf_core::{Entry, Section};
use inf_model::references::Role;
use inf_model::{Arch, Model, Package, Severity};

use crate::facts::era::is_for_9x;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::text::{after, companion, is, number};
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
                finding.infverif((!has_devices).then_some(1297)).cause("no ID");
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

pub(super) struct NotPrimitive;

impl Rule for NotPrimitive {
    const ABOUT: About = About::new("not-primitive", Severity::Error)
        .reason("A driver without devices is signed as a primitive driver, whose sections have an architecture and which Windows uninstalls by itself.")
        .fix("write [DefaultInstall.NTamd64], and LegacyUninstall = 1 in any [DefaultUninstall.NTamd64]")
        .infverif(&[1420, 1421, 1422, 1423])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let sections = |name| file.sections_like(name).filter(|it| companion(it.name()).is_none());
        let has_arch = |it: &Section<'_>| {
            it.name()
                .split('.')
                .nth(1)
                .and_then(|it| after(it, "NT"))
                .is_some_and(|arch| !arch.is_empty())
        };
        let is_primitive = sections("DefaultInstall").next().is_some();
        let mut fault = |section: Section<'_>, what: &str, number: u16| {
            let finding = report.at_span(
                file.inf(),
                section.span(),
                format_args!("[{}] {what}", section.name()),
            );
            finding.infverif(number).infverif(is_primitive.then_some(1420));
        };
        for section in sections("DefaultInstall").filter(|it| !has_arch(it)) {
            fault(section, "names no architecture", 1421);
        }
        // Microsoft's own samples pass with the entry in the `.Services` section.
        let is_legacy = |section: Section<'_>| {
            let names = [section.name().to_owned(), format!("{}.Services", section.name())];
            let mut both = names.iter().filter_map(|name| document.section(name));
            both.any(|it| file.setting(it, "LegacyUninstall").and_then(|it| number(&it)) == Some(1))
        };
        for section in sections("DefaultUninstall") {
            if !has_arch(&section) {
                fault(section, "names no architecture", 1421);
            } else if !is_legacy(section) {
                fault(section, "lacks LegacyUninstall = 1", 1422);
            }
        }
        if !is_primitive && document.section("Manufacturer").is_none() {
            let message =
                "the file has neither devices nor a [DefaultInstall] with an architecture";
            report.at_version(file.inf(), "Class", message).infverif(1423);
        }
    }
}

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
