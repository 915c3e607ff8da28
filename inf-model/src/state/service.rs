//! The keys of services and their event sources, laid out as the service control manager has them.

use inf_core::Caseless;

use crate::base::origin::Origin;
use crate::directives::Install;
use crate::directives::install_kind::InstallKind;
use crate::directives::registry::op::RegEffect::{self, DeleteKey, DeleteValue, Set, SetIfAbsent};
use crate::directives::registry::value::RegValue::{self, Binary, Dword, ExpandSz, Sz};
use crate::directives::service::DeletedService;
use crate::directives::service::codes::{ServiceControlEvents, ServiceFlags as Flags};
use crate::directives::service::definition::Service;
use crate::directives::service::key_values::{IMAGE_PATH, KEY_VALUES};
use crate::directives::service::recovery::{FailureActions, Trigger};
use crate::read::hkr::SERVICES_KEY;
use crate::state::journal::{Journal, Key};
use crate::state::not_modelled::NotModelledKind::{InstallTime, Invalid};

fn service_key(name: &str) -> Key {
    Key::known([SERVICES_KEY, "\\", name].concat())
}

/// A name with a backslash would lead to another key, and Windows refuses it.
fn is_valid(name: &str) -> bool {
    !name.is_empty() && !name.contains(['\\', '/'])
}

/// How a setting is written, where `flag` asks to keep the one that a service already has.
fn effect(service: &Service, flag: Flags) -> RegEffect {
    if service.flags.intersects(flag) { SetIfAbsent } else { Set }
}

impl Journal<'_> {
    /// `AddService` and `DelService`, in the order that they are written.
    pub(super) fn add_services(&mut self, install: &Install) {
        let is_msi = install.kind == InstallKind::Msi;
        let (mut added, mut deleted) = (install.services.iter(), install.deleted_services.iter());
        for directive in &install.directives {
            match directive.name {
                "AddService" => {
                    added.next().into_iter().for_each(|it| self.add_service(it, is_msi))
                }
                "DelService" => deleted.next().into_iter().for_each(|it| self.delete_service(it)),
                _ => {}
            }
        }
        // Those of an MSI package have no directives.
        added.for_each(|service| self.add_service(service, is_msi));
    }

    fn delete_service(&mut self, service: &DeletedService) {
        let Some(name) = &service.name else { return };
        if !is_valid(name) {
            return self.note(Invalid, name, "it is no name for a service", &service.origin);
        }
        self.add(&service_key(name), None, DeleteKey, None, &service.origin);
        // Either the flag or a name of its own asks for the event source to go too.
        let source = service.event_name.as_ref().unwrap_or(name);
        let is_asked = service.flags.contains(Flags::DELETEEVENTLOGENTRY)
            || Caseless(source) != Caseless(name);
        if is_asked && is_valid(source) && is_valid(&service.log_type) {
            let key = service_key("EventLog").join(&service.log_type).join(source);
            self.add(&key, None, DeleteKey, None, &service.origin);
        }
    }

    fn add_service(&mut self, service: &Service, is_msi: bool) {
        // The registry lines that override its entries are applied in their turn.
        let service = &*service.as_declared();
        let Some(name) = &service.name else { return };
        let is_complete = service.service_type.is_some()
            && service.start_type.is_some()
            && service.error_control.is_some()
            && (service.binary.is_some() || is_msi);
        if !is_valid(name) || !is_complete {
            let why = "Windows refuses a service with a slash in its name, or without its type, \
                start type, error control and binary";
            return self.note(Invalid, name, why, &service.origin);
        }
        let key = service_key(name);
        for control in &service.controls {
            if control.events.contains(ServiceControlEvents::DELETE) {
                self.add(&key, None, DeleteKey, None, &control.origin);
            }
        }
        self.add_settings(service, &key);
        self.add_security(service, &key, is_msi);
        if let Some(actions) = &service.failure_actions {
            self.add_failure_actions(
                actions,
                &key,
                effect(service, Flags::NOCLOBBER_FAILUREACTIONS),
            );
        }
        self.add_triggers(service, &key.join("TriggerInfo"));
        if service.flags.contains(Flags::TAGTOFRONT) {
            let why = "the tag and the group's order depend on the other services in the group";
            self.note(InstallTime, "Tag", why, &service.origin);
        }
        self.add_lines(&service.registry, None);
        self.add_lines(service.event_log.iter().flat_map(|log| &log.registry), None);
    }

    fn add_settings(&mut self, service: &Service, key: &Key) {
        let origin = service.origin_of("ServiceBinary");
        let written = service.binary.as_deref().unwrap_or_default();
        let mut image_path =
            service.image_path.as_ref().map(|path| self.path(path, written, origin));
        if image_path.is_none() {
            self.note(InstallTime, "ImagePath", "the binary's folder is not known", origin);
        }
        for field in &KEY_VALUES {
            let (name, flag, origin) = (field.name, field.kept_by, service.origin_of(field.entry));
            let value = if name == IMAGE_PATH {
                image_path.take().map(ExpandSz)
            } else {
                (field.get)(service)
            };
            match value {
                None => {}
                // This is how an MSI package erases a description.
                Some(Sz(text)) if text.is_empty() => {
                    self.add(key, Some(name), DeleteValue, None, origin)
                }
                value => self.add(key, Some(name), effect(service, flag), value, origin),
            }
        }
    }

    fn add_security(&mut self, service: &Service, key: &Key, is_msi: bool) {
        let Some(security) = &service.security else { return };
        if let Some(row) = service.permissions.iter().find(|it| it.condition.is_some()) {
            let why = "which descriptor applies depends on a condition";
            return self.note(InstallTime, "MsiLockPermissionsEx", why, &row.origin);
        }
        // A descriptor that was read back from JSON has no line of its own.
        let origin = if is_msi { service.permissions.first().map(|it| &it.origin) } else { None };
        let origin = origin.unwrap_or(service.origin_of("Security"));
        let replaces = is_msi || service.flags.contains(Flags::CLOBBER_SECURITY);
        if let Some(binary) = self.descriptor(security, origin) {
            let effect = if replaces { Set } else { SetIfAbsent };
            self.add(&key.join("Security"), Some("Security"), effect, Some(binary), origin);
        }
    }

    /// The data is `SERVICE_FAILURE_ACTIONS` with numbers in place of its pointers, then the actions.
    fn add_failure_actions(&mut self, settings: &FailureActions, key: &Key, effect: RegEffect) {
        const HEADER_SIZE: u32 = 20;
        let FailureActions { reset_period, reboot_message, command, actions, origin, .. } =
            settings;
        let steps = actions.iter().map(|it| Some([it.action?.into(), it.delay?]));
        let Some(steps) = steps.collect::<Option<Vec<[u32; 2]>>>() else {
            return self.note(
                Invalid,
                "FailureActions",
                "an action lacks its type or delay",
                origin,
            );
        };
        let header = [
            reset_period.unwrap_or(u32::MAX),
            reboot_message.is_some().into(),
            command.is_some().into(),
            steps.len() as u32,
            HEADER_SIZE,
        ];
        let data = header.into_iter().chain(steps.concat()).flat_map(u32::to_le_bytes).collect();
        for (name, value) in [
            ("FailureActions", (!steps.is_empty()).then_some(Binary(data))),
            ("FailureActionsOnNonCrashFailures", number(settings.non_crash_failures)),
            ("FailureCommand", command.clone().map(Sz)),
            ("RebootMessage", reboot_message.clone().map(Sz)),
        ] {
            if value.is_some() {
                self.add(key, Some(name), effect, value, origin);
            }
        }
    }

    /// Each trigger has a numbered key. They replace all that the service had.
    fn add_triggers(&mut self, service: &Service, key: &Key) {
        let Some(first) = service.triggers.first() else { return };
        let Some(triggers) =
            service.triggers.iter().map(trigger_values).collect::<Option<Vec<_>>>()
        else {
            let why = "a trigger is incomplete, or has data other than one string";
            return self.note(Invalid, "AddTrigger", why, &first.origin);
        };
        let effect = effect(service, Flags::NOCLOBBER_TRIGGERS);
        if effect == Set {
            self.add(key, None, DeleteKey, None, &first.origin);
        }
        for (index, (values, origin)) in triggers.into_iter().enumerate() {
            let key = key.join(&index.to_string());
            for (name, value) in values {
                self.add(&key, Some(&name), effect, Some(value), origin);
            }
        }
    }
}

fn number(code: Option<impl Into<u32>>) -> Option<RegValue> {
    code.map(|code| Dword(code.into()))
}

fn trigger_values(trigger: &Trigger) -> Option<(Vec<(String, RegValue)>, &Origin)> {
    const STRING: u32 = 2;
    let mut values = vec![
        ("Type".to_owned(), Dword(trigger.trigger_type?)),
        ("Action".to_owned(), number(trigger.action)?),
        ("GUID".to_owned(), Binary(guid_bytes(trigger.subtype.as_deref()?)?)),
    ];
    for (index, item) in trigger.data_items.iter().enumerate() {
        let (Some(STRING), [text]) = (item.data_type, &item.data[..]) else { return None };
        let bytes = text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect();
        values.push((format!("DataType{index}"), Dword(STRING)));
        values.push((format!("Data{index}"), Binary(bytes)));
    }
    Some((values, &trigger.origin))
}

/// A GUID as it is in memory, where its first three numbers are little-endian.
fn guid_bytes(text: &str) -> Option<Vec<u8>> {
    let mut bytes = [0; 16];
    hex::decode_to_slice(text.trim_matches(['{', '}']).replace('-', ""), &mut bytes).ok()?;
    [0..4, 4..6, 6..8].into_iter().for_each(|number| bytes[number].reverse());
    Some(bytes.into())
}
