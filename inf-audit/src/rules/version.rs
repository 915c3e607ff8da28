//! `[Version]`, and the GUIDs of a package.

use inf_model::{Diagnostic, Inf, InstallKind, Origin, Package, Severity};

use super::Findings;
use crate::codes::*;

pub(super) fn check(inf: &Inf, package: &Package, findings: &mut Findings) {
    let version = &package.version;
    let Some(section) = inf.document().section("Version") else { return };
    let at_entry = |code, key: &str, message: String| {
        let span = section.entry(key).map_or(section.span(), |entry| entry.span());
        Diagnostic::at_span(code, inf, span, message)
    };
    for (key, guid) in [("ClassGuid", &version.class_guid), ("ExtensionId", &version.extension_id)]
    {
        findings.extend(guid_mistake(guid, inf).map(|message| at_entry(&BAD_GUID, key, message)));
    }
    let mut check_guid = |guid, origin: &Origin| {
        guid_mistake(guid, inf).map(|message| findings.add(&BAD_GUID, origin, message))
    };
    for install in &package.installs {
        let interfaces = install.interfaces.iter().map(|it| (&it.class_guid, &it.origin));
        let providers = install.event_providers.iter().map(|it| (&it.guid, &it.origin));
        let triggers =
            install.services.iter().flat_map(|it| &it.triggers).map(|it| (&it.subtype, &it.origin));
        let classes =
            install.com_servers.iter().flat_map(|it| &it.classes).map(|it| (&it.clsid, &it.origin));
        for (guid, origin) in interfaces.chain(providers).chain(triggers).chain(classes) {
            check_guid(guid, origin);
        }
    }

    let is_driver_package = package
        .installs
        .iter()
        .any(|it| matches!(it.kind, InstallKind::Device | InstallKind::Default));
    if is_driver_package && version.pnp_lockdown != Some(true) {
        let severity = if package.files().next().is_some() {
            MISSING_PNP_LOCKDOWN.severity
        } else {
            Severity::Note
        };
        findings.extend([at_entry(
            &MISSING_PNP_LOCKDOWN,
            "PnpLockdown",
            "PnpLockdown is not set to 1".into(),
        )
        .with_severity(severity)]);
    }
    let lacks_date = !package.models.is_empty() && section.entry("DriverVer").is_none();
    for (key, is_missing) in [
        ("DriverVer", lacks_date),
        ("ExtensionId", version.is_extension && version.extension_id.is_none()),
    ] {
        if is_missing && !inf.is_template() {
            findings.extend([at_entry(
                &MISSING_VERSION_ENTRY,
                key,
                format!("[Version] has no {key}"),
            )]);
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
