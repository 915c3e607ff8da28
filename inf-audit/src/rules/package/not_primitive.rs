use inf_core::Section;
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::{after, companion, number};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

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
        let lacks_install = document.section("Manufacturer").is_none()
            && !sections("DefaultInstall").any(|it| has_arch(&it));
        let is_primitive = sections("DefaultInstall").next().is_some();
        let mut fault = |section: Section<'_>, what: &str, numbers: &[u16]| {
            let finding = report.at_span(
                file.inf(),
                section.span(),
                format_args!("[{}] {what}", section.name()),
            );
            for &number in is_primitive.then_some(&1420).into_iter().chain(numbers) {
                finding.infverif(number);
            }
        };
        for section in sections("DefaultInstall").filter(|it| !has_arch(it)) {
            fault(
                section,
                "names no architecture",
                if lacks_install { &[1421, 1423] } else { &[1421] },
            );
        }
        for section in sections("DefaultUninstall") {
            if !has_arch(&section) {
                fault(section, "names no architecture", &[1421]);
            } else if file.setting(section, "LegacyUninstall").and_then(|it| number(&it)) != Some(1)
            {
                fault(section, "lacks LegacyUninstall = 1", &[1422]);
            }
        }
        if lacks_install && !is_primitive {
            let message =
                "the file has neither devices nor a [DefaultInstall] with an architecture";
            report.at_version(file.inf(), "Class", message).infverif(1423);
        }
    }
}
