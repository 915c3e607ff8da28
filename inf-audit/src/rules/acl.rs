//! Security descriptors on services, devices, keys and files.

use foldhash::HashSet;
use inf_model::{Origin, Package, RegAction, RegOp, RelativeTo, Security, Severity};

use super::registry::KeyPath;
use super::{Findings, is};
use crate::access::{Object, locked_out, weakness};
use crate::codes::*;
use crate::sddl::Descriptor;

pub(super) fn check(package: &Package, findings: &mut Findings) {
    let mut seen = HashSet::default();
    let mut check_once = |text: &str, origin: &Origin, object| {
        if seen.insert((origin.clone(), object)) {
            check_descriptor(text, origin, object, findings);
        }
    };
    let mut check_security = |security: Option<&Security>, object| {
        security.into_iter().for_each(|security| check_once(security, security.origin(), object));
    };
    for service in package.installs.iter().flat_map(|install| &install.services) {
        check_security(service.security.as_ref(), Object::Service);
        service
            .permissions
            .iter()
            .for_each(|row| check_security(Some(&row.security), Object::Service));
    }
    package.files().for_each(|file| check_security(file.security.as_ref(), Object::File));
    package.registry().for_each(|op| check_security(op.security.as_ref(), Object::Key));
    for op in package.registry().filter(|op| sets_device_security(op)) {
        op.value
            .iter()
            .flat_map(|value| value.strings())
            .for_each(|text| check_once(text, &op.origin, Object::Device));
    }
}

fn sets_device_security(op: &RegOp) -> bool {
    let is_own_key = op.subkey.is_none()
        && matches!(op.relative_to, Some(RelativeTo::Hardware | RelativeTo::Class));
    let is_class_key = || {
        KeyPath::of(op).is_some_and(|key| {
            key.class_subkey().is_some_and(|rest| ["", "properties"].contains(&rest))
        })
    };
    op.action == RegAction::Add
        && is(op.name.as_deref(), "Security")
        && (is_own_key || is_class_key())
}

fn check_descriptor(text: &str, origin: &Origin, object: Object, findings: &mut Findings) {
    let descriptor: Descriptor = match text.parse() {
        Ok(descriptor) => descriptor,
        // An MSI property that is only known at install time.
        Err(_) if origin.row().is_some() && text.contains('[') => return,
        Err(error) => return findings.add(&BAD_SDDL, origin, error),
    };
    let (code, subject) = match object {
        Object::Service => (&WEAK_SERVICE_ACL, "service"),
        Object::Device => (&WEAK_DEVICE_ACL, "device"),
        Object::Key => (&WEAK_REGISTRY_ACL, "key"),
        Object::File => (&WEAK_FILE_ACL, "file"),
    };
    if let Some(weakness) = weakness(&descriptor, object) {
        let severity = if weakness.gives_full_control { Severity::Error } else { code.severity };
        findings.add_as(
            severity,
            code,
            origin,
            format_args!("the {subject} is not protected: {}", weakness.description),
        );
    }
    let lacking = locked_out(&descriptor, object);
    if matches!(object, Object::Key | Object::File) && !lacking.is_empty() {
        findings.add(
            &MISSING_ACL_ENTRY,
            origin,
            format_args!("no entry gives all access to {}", lacking.join(" or ")),
        );
    }
}
