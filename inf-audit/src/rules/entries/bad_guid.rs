use inf_core::{Edit, EntryPath};
use inf_model::{Inf, Install, Severity};

use crate::facts::package::PackageFacts;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadGuid;

impl Rule for BadGuid {
    const ABOUT: About = About::new("bad-guid", Severity::Error)
        .reason("A field that must be a GUID is not one.")
        .fix("write it as {xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx}")
        .infverif(&[1010, 1019, 1380]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let Some(inf) = package.accepted_inf() else { return };
        let version = &package.version;
        let entries = [
            ("ClassGuid", &version.class_guid, 1010),
            ("ExtensionId", &version.extension_id, 1380),
        ];
        for (key, guid, number) in entries {
            if let Some(message) = guid_mistake(guid, inf) {
                let finding = report.at_version(inf, key, message).infverif(number);
                let written =
                    inf.document().section("Version").and_then(|it| it.entry(key)?.field(0));
                let bare = written
                    .and_then(|it| uuid::Uuid::try_parse(&it.value()).ok().map(|_| it.value()));
                if let Some(bare) = bare.filter(|it| it.len() == 36) {
                    finding.repair(Edit::set_field(
                        EntryPath::key("Version", key),
                        0,
                        &format!("{{{bare}}}"),
                    ));
                }
            }
        }
    }

    fn check_install(
        &self,
        install: &Install,
        package: &PackageFacts<'_>,
        report: &mut FindingSink,
    ) {
        let Some(inf) = package.accepted_inf() else { return };
        let interfaces = install.interfaces.iter().map(|it| (&it.class_guid, &it.origin));
        let providers = install.event_providers.iter().map(|it| (&it.guid, &it.origin));
        let triggers =
            install.services.iter().flat_map(|it| &it.triggers).map(|it| (&it.subtype, &it.origin));
        let classes =
            install.com_servers.iter().flat_map(|it| &it.classes).map(|it| (&it.clsid, &it.origin));
        for (guid, origin) in interfaces.chain(providers).chain(triggers).chain(classes) {
            if let Some(message) = guid_mistake(guid, inf) {
                report.at(origin, message).infverif(1019);
            }
        }
    }
}

fn guid_mistake(guid: &Option<String>, inf: &Inf) -> Option<String> {
    let text = guid.as_deref()?;
    let is_guid = text.starts_with('{') && uuid::Uuid::try_parse(text).is_ok();
    // An undefined string has its own finding, and a build fills in a template's placeholders.
    let is_excused = text.starts_with('%') || (inf.is_template() && text.contains(['$', '@']));
    (!is_guid && !is_excused).then(|| format!("`{text}` is not a GUID in braces"))
}
