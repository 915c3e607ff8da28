use inf_model::Severity;

use crate::facts::classes::{by_guid, by_name};
use crate::facts::file::FileFacts;
use crate::facts::text::{companion, is};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

const LONGEST_NAME: usize = 31;

pub(super) struct BadClass;

impl Rule for BadClass {
    const ABOUT: About = About::new("bad-class", Severity::Warning)
        .reason("Windows goes by ClassGuid, so with another class's GUID the device is not where Class says. A new class needs a short name. That it is not named like one of Windows, and that none of those is installed again, is policy.")
        .fix("take both Class and ClassGuid from one class, and keep [ClassInstall32] for a new one")
        .infverif(&[1280, 1281, 1284, 1285, 1286]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(version) = file.accepted().and_then(|it| it.section("Version")) else { return };
        let inf = file.inf();
        let (name, guid) = (file.setting(version, "Class"), file.setting(version, "ClassGuid"));
        let (of_name, of_guid) =
            (name.as_deref().and_then(by_name), guid.as_deref().and_then(by_guid));
        match (name.as_deref(), of_name, of_guid) {
            (Some(name), _, Some((own, _))) if !is(Some(name), own) => {
                let message = format_args!("this ClassGuid is that of `{own}`, not of `{name}`");
                report
                    .at_version(inf, "Class", message)
                    .infverif(1280)
                    .infverif(of_name.map(|_| 1281));
            }
            (_, Some((own, own_guid)), None) if guid.is_some() => {
                let message = format_args!("the class `{own}` has the GUID {own_guid}");
                report.at_version(inf, "ClassGuid", message).infverif(1281).on_request();
            }
            (Some(name), ..) if is(Some(name), "Sample") => {
                let message = "the class `Sample` is for samples, and may not ship";
                report.at_version(inf, "Class", message).infverif(1284).on_request();
            }
            (Some(name), ..) if name.chars().count() > LONGEST_NAME => {
                let message =
                    format_args!("the class's name has more than {LONGEST_NAME} characters");
                report.at_version(inf, "Class", message).infverif(1286);
            }
            _ => {}
        }
        let Some((class, _)) = of_guid.or(of_name.filter(|_| guid.is_none())) else { return };
        for section in
            file.sections_like("ClassInstall32").filter(|it| companion(it.name()).is_none())
        {
            let message =
                format_args!("[{}] installs `{class}`, which Windows defines", section.name());
            report.at_span(inf, section.span(), message).infverif(1285).on_request();
        }
    }
}
