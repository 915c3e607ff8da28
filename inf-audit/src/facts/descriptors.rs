//! The security descriptors that a package sets.

use foldhash::HashMap;
use inf_model::{CopiedFile, Origin, Package, RegAction, RelativeTo};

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
    /// The services, files or keys that get it.
    pub(crate) protected: Vec<String>,
}

/// Finds the descriptors. Each is listed once for each kind of object that it protects.
pub(super) fn find<'a>(
    package: &'a Package,
    files: &[&'a CopiedFile],
    registry: &[RegistryLine<'a>],
) -> Vec<Protection<'a>> {
    let (mut found, mut indexes) = (Vec::new(), HashMap::default());
    let mut add = |object, origin: &'a Origin, text: &'a str, name: Option<String>| {
        let index = *indexes.entry((object, origin, text)).or_insert_with(|| {
            let (descriptor, protected) = (text.parse(), Vec::new());
            found.push(Protection { object, origin, text, descriptor, protected });
            found.len() - 1
        });
        found[index].protected.extend(name);
    };
    for service in package.installs.iter().flat_map(|install| &install.services) {
        let rows = service.permissions.iter().map(|row| &row.security);
        for security in service.security.iter().chain(rows) {
            add(Some(Object::Service), security.origin(), security, service.name.clone());
        }
    }
    for file in files {
        if let Some(security) = &file.security {
            let name = file.destination.as_ref().unwrap_or(&file.name);
            add(Some(Object::File), security.origin(), security, Some(name.clone()));
        }
    }
    for line in registry {
        if let Some(security) = &line.op.security {
            add(Some(Object::Key), security.origin(), security, Some(line.place()));
        }
        let values = line.op.value.iter().filter(|_| sets_device_security(line));
        for text in values.flat_map(|value| value.strings()) {
            add(Some(Object::Device), &line.op.origin, text, Some(line.place()));
        }
    }
    let wmi = package.installs.iter().flat_map(|it| &it.wmi_interfaces).flat_map(|it| &it.security);
    let providers = package.installs.iter().flat_map(|install| &install.event_providers);
    let channels = providers.flat_map(|it| &it.channels).flat_map(|it| &it.access);
    for security in wmi.chain(channels) {
        add(None, security.origin(), security, None);
    }
    found
}

fn sets_device_security(line: &RegistryLine<'_>) -> bool {
    let op = line.op;
    let is_own_key = op.subkey.is_none()
        && matches!(op.relative_to, Some(RelativeTo::Hardware | RelativeTo::Class));
    let is_class_key =
        || matches!(line.key().and_then(|key| key.class_subkey()), Some("" | "properties"));
    op.action == RegAction::Add && line.is_named(&["Security"]) && (is_own_key || is_class_key())
}
