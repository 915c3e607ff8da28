//! The security descriptors that a package sets.

use foldhash::HashSet;
use inf_model::{CopiedFile, Origin, Package, RegAction, RelativeTo, Security};

use super::registry::RegistryLine;
use crate::sddl::access::Object;
use crate::sddl::{Descriptor, SddlError};

/// A descriptor, and the kind of object that it protects.
#[derive(Debug)]
pub(crate) struct Protection<'a> {
    /// `None` for a WMI class or an event channel, whose rights are not judged.
    pub(crate) object: Option<Object>,
    pub(crate) origin: &'a Origin,
    pub(crate) text: &'a str,
    pub(crate) descriptor: Result<Descriptor, SddlError>,
}

/// Finds the descriptors. Each is listed once for each kind of object that it protects.
pub(super) fn find<'a>(
    package: &'a Package,
    files: &[&'a CopiedFile],
    registry: &[RegistryLine<'a>],
) -> Vec<Protection<'a>> {
    let on = |object| move |security: &'a Security| (object, security.origin(), &**security);
    let services = package.installs.iter().flat_map(|install| &install.services);
    let services = services
        .flat_map(|it| it.security.iter().chain(it.permissions.iter().map(|row| &row.security)));
    let files = files.iter().filter_map(|file| file.security.as_ref());
    let keys = registry.iter().filter_map(|line| line.op.security.as_ref());
    let devices = registry.iter().filter(|line| sets_device_security(line)).flat_map(|line| {
        let texts = line.op.value.iter().flat_map(|value| value.strings());
        texts.map(|text| (Some(Object::Device), &line.op.origin, text.as_str()))
    });
    let wmi = package.installs.iter().flat_map(|it| &it.wmi_interfaces).flat_map(|it| &it.security);
    let providers = package.installs.iter().flat_map(|install| &install.event_providers);
    let channels = providers.flat_map(|it| &it.channels).flat_map(|it| &it.access);
    let mut seen = HashSet::default();
    (services.map(on(Some(Object::Service))))
        .chain(files.map(on(Some(Object::File))))
        .chain(keys.map(on(Some(Object::Key))))
        .chain(wmi.chain(channels).map(on(None)))
        .chain(devices)
        .filter(|&key| seen.insert(key))
        .map(|(object, origin, text)| Protection { object, origin, text, descriptor: text.parse() })
        .collect()
}

fn sets_device_security(line: &RegistryLine<'_>) -> bool {
    let op = line.op;
    let is_own_key = op.subkey.is_none()
        && matches!(op.relative_to, Some(RelativeTo::Hardware | RelativeTo::Class));
    let is_class_key =
        || matches!(line.key().and_then(|key| key.class_subkey()), Some("" | "properties"));
    op.action == RegAction::Add && line.is_named(&["Security"]) && (is_own_key || is_class_key())
}
