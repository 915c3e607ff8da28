//! The values in a service's key that are fields of a [`Service`].

use std::borrow::Cow;

use inf_core::Entry;

use crate::base::text::non_empty;
use crate::directives::registry::key::normalize_key;
use crate::directives::registry::value::RegValue::{self, Dword, ExpandSz, MultiSz, Sz};
use crate::directives::service::codes::{BootFlags, ServiceFlags, ServiceType};
use crate::directives::service::definition::{Dependency, DependencyKind, Service};
use crate::read::file::File;

/// A value, and how it maps to a field.
pub(crate) struct KeyValue {
    pub(crate) name: &'static str,
    /// The entry of a service's section that writes it.
    pub(crate) entry: &'static str,
    /// The flag of `AddService` that keeps the value of a service that is already there.
    pub(crate) kept_by: ServiceFlags,
    pub(crate) get: fn(&Service) -> Option<RegValue>,
    /// Data of a type that Windows cannot use empties the field.
    pub(crate) set: fn(&mut Service, Option<&RegValue>),
}

pub(crate) const IMAGE_PATH: &str = "ImagePath";

pub(crate) const KEY_VALUES: [KeyValue; 14] = [
    KeyValue {
        name: "Type",
        entry: "ServiceType",
        kept_by: ServiceFlags::empty(),
        get: |it| Some(Dword(it.service_type?.bits())),
        set: |it, value| it.service_type = number(value).map(ServiceType::from_bits_retain),
    },
    KeyValue {
        name: "Start",
        entry: "StartType",
        kept_by: ServiceFlags::NOCLOBBER_STARTTYPE,
        get: |it| Some(Dword(it.start_type?.into())),
        set: |it, value| it.start_type = number(value).map(Into::into),
    },
    KeyValue {
        name: "ErrorControl",
        entry: "ErrorControl",
        kept_by: ServiceFlags::NOCLOBBER_ERRORCONTROL,
        get: |it| Some(Dword(it.error_control?.into())),
        set: |it, value| it.error_control = number(value).map(Into::into),
    },
    KeyValue {
        name: IMAGE_PATH,
        entry: "ServiceBinary",
        kept_by: ServiceFlags::empty(),
        get: |it| it.image_path.clone().map(ExpandSz),
        set: |it, value| (it.image_path, it.binary) = (text(value), text(value)),
    },
    KeyValue {
        name: "DisplayName",
        entry: "DisplayName",
        kept_by: ServiceFlags::NOCLOBBER_DISPLAYNAME,
        get: |it| it.display_name.clone().map(Sz),
        set: |it, value| it.display_name = text(value),
    },
    KeyValue {
        name: "Description",
        entry: "Description",
        kept_by: ServiceFlags::NOCLOBBER_DESCRIPTION,
        get: |it| it.description.clone().map(Sz),
        set: |it, value| it.description = text(value),
    },
    KeyValue {
        name: "Group",
        entry: "LoadOrderGroup",
        kept_by: ServiceFlags::NOCLOBBER_LOADORDERGROUP,
        get: |it| it.load_order_group.clone().map(Sz),
        set: |it, value| it.load_order_group = text(value),
    },
    KeyValue {
        name: "DependOnService",
        entry: "Dependencies",
        kept_by: ServiceFlags::NOCLOBBER_DEPENDENCIES,
        get: |it| dependencies(it, DependencyKind::Service),
        set: |it, value| set_dependencies(it, DependencyKind::Service, value),
    },
    KeyValue {
        name: "DependOnGroup",
        entry: "Dependencies",
        kept_by: ServiceFlags::NOCLOBBER_DEPENDENCIES,
        get: |it| dependencies(it, DependencyKind::Group),
        set: |it, value| set_dependencies(it, DependencyKind::Group, value),
    },
    KeyValue {
        name: "ObjectName",
        entry: "StartName",
        kept_by: ServiceFlags::empty(),
        get: |it| {
            let is_win32 = it.service_type.is_some_and(ServiceType::is_win32);
            it.start_name.clone().or_else(|| is_win32.then(|| "LocalSystem".into())).map(Sz)
        },
        set: |it, value| it.start_name = text(value),
    },
    KeyValue {
        name: "BootFlags",
        entry: "BootFlags",
        kept_by: ServiceFlags::NOCLOBBER_BOOTFLAGS,
        get: |it| Some(Dword(it.boot_flags?.bits())),
        set: |it, value| it.boot_flags = number(value).map(BootFlags::from_bits_retain),
    },
    KeyValue {
        name: "RequiredPrivileges",
        entry: "RequiredPrivileges",
        kept_by: ServiceFlags::NOCLOBBER_REQUIREDPRIVILEGES,
        get: |it| list(it.required_privileges.clone()),
        set: |it, value| it.required_privileges = texts(value).collect(),
    },
    KeyValue {
        name: "ServiceSidType",
        entry: "ServiceSidType",
        kept_by: ServiceFlags::NOCLOBBER_SERVICESIDTYPE,
        get: |it| Some(Dword(it.sid_type?.into())),
        set: |it, value| it.sid_type = number(value).map(Into::into),
    },
    KeyValue {
        name: "DelayedAutoStart",
        entry: "DelayedAutoStart",
        kept_by: ServiceFlags::NOCLOBBER_DELAYEDAUTOSTART,
        get: |it| Some(Dword(it.delayed_auto_start?.into())),
        set: |it, value| it.delayed_auto_start = number(value).map(|number| number != 0),
    },
];

fn number(value: Option<&RegValue>) -> Option<u32> {
    value?.as_u32()
}

fn texts(value: Option<&RegValue>) -> impl Iterator<Item = String> {
    value.into_iter().flat_map(RegValue::strings).filter_map(non_empty).cloned()
}

pub(crate) fn text(value: Option<&RegValue>) -> Option<String> {
    texts(value).next()
}

fn list(items: Vec<String>) -> Option<RegValue> {
    (!items.is_empty()).then_some(MultiSz(items))
}

fn dependencies(service: &Service, kind: DependencyKind) -> Option<RegValue> {
    let of_kind = service.dependencies.iter().filter(|it| it.kind == kind);
    list(of_kind.map(|it| it.name.clone()).collect())
}

fn set_dependencies(service: &mut Service, kind: DependencyKind, value: Option<&RegValue>) {
    service.dependencies.retain(|it| it.kind != kind);
    service.dependencies.extend(texts(value).map(|name| Dependency { kind, name }));
}

impl KeyValue {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        KEY_VALUES.iter().find(|it| it.name.eq_ignore_ascii_case(name))
    }
}

impl Service {
    /// The service with the values that `AddService` itself writes, and the origins of its entries.
    /// Of a path that is overridden, only `image_path` is as it was.
    pub(crate) fn as_declared(&self) -> Cow<'_, Self> {
        if self.overrides.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut service = self.clone();
        for replaced in std::mem::take(&mut service.overrides) {
            if let Some(value) = KeyValue::named(&replaced.name) {
                (value.set)(&mut service, replaced.declared.as_ref());
            }
        }
        Cow::Owned(service)
    }
}

/// The name, in lower case, of the service whose own key this is.
pub(crate) fn service_of_key(key: &str) -> Option<String> {
    let key = normalize_key(key);
    let name = key.strip_prefix(r"hklm\system\currentcontrolset\services\")?;
    (!name.contains('\\')).then(|| name.to_owned())
}

/// Whether a registry line names a service's own key in full. This runs on every line of a list
/// that is otherwise skipped, so it rules most out before it builds a key.
pub(crate) fn names_service_key<'a>(file: &File<'a>, entry: Entry<'a>) -> bool {
    let field = |index| entry.field(index).map(|field| file.value(field)).unwrap_or_default();
    field(0).eq_ignore_ascii_case("HKLM") && {
        let subkey = field(1);
        let mut names = subkey.rsplit('\\').filter(|name| !name.is_empty());
        names.nth(1).is_some_and(|parent| parent.eq_ignore_ascii_case("Services"))
    }
}
