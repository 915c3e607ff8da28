//! Which changes a reviewer should see first.

use inf_audit::sddl::Object;
use inf_model::{RegEffect, normalize_key};
use serde_json::Value;

use crate::facts::acl::is_weaker;
use crate::facts::item::Item;
use crate::facts::spelling::{fold, version_numbers};
use crate::outcome::{Change, Risk};

const START_TYPES: [&str; 5] = ["boot", "system", "auto", "demand", "disabled"];
const KINDS_THAT_RUN: [&str; 4] = ["com_server", "dll", "filter", "software"];
const VALUES_THAT_RUN: [&str; 4] =
    ["CoInstallers32", "Installer32", "LowerFilters", "UpperFilters"];

pub(super) fn of_added(item: &Item) -> Option<Risk> {
    let is_umdf = item.shown.get("framework").is_some_and(|it| it == "umdf");
    match &*item.kind {
        "service" if item.name.is_some() => Some(Risk::NewService),
        "wdf_service" if is_umdf => Some(Risk::NewService),
        _ if descriptor(item).is_some_and(|(new, object)| is_weaker(None, Some(new), object)) => {
            Some(Risk::WeakerAcl)
        }
        "registry" => names_code(item).then_some(Risk::NewCode),
        kind => KINDS_THAT_RUN.contains(&kind).then_some(Risk::NewCode),
    }
}

pub(super) fn of_removed(item: &Item) -> Option<Risk> {
    match &*item.kind {
        "signer" => Some(Risk::OtherSigner),
        // The device is still there, but no longer has its descriptor.
        _ => device_descriptor(item).map(|_| Risk::WeakerAcl),
    }
}

pub(super) fn of_changed(item: &Item, change: &Change) -> Option<Risk> {
    let (old, new) = (&change.old, &change.new);
    let weaker = |old: &Value, new: &Value, object| is_weaker(old.as_str(), new.as_str(), object);
    let (risk, applies) = match (&*item.kind, change.field.as_deref()?) {
        ("package", "rejected") => (Risk::Rejected, old.is_null()),
        ("signer", "signature") => (Risk::OtherSigner, new != "valid"),
        ("signer", "signer" | "signer_kind" | "signer_key") => (Risk::OtherSigner, true),
        ("version", "driver_version") | ("driver_ver", "version") => {
            let [old, new] = [old, new].map(|it| it.as_str().and_then(version_numbers));
            (Risk::LowerVersion, new < old)
        }
        ("file", "file_version") => {
            let [old, new] = [old, new].map(|it| it.as_str().and_then(version_numbers));
            (Risk::LowerVersion, new.is_some() && new < old)
        }
        ("version", "driver_date") | ("driver_ver", "date") => {
            let is_date = |text: &&str| text.len() == 10 && text.as_bytes()[4] == b'-';
            (Risk::LowerVersion, new.as_str().filter(is_date) < old.as_str().filter(is_date))
        }
        ("service", "start_type") => {
            let [old, new] = [old, new].map(|it| START_TYPES.iter().position(|name| it == name));
            (Risk::EarlierStart, new.is_some_and(|new| old.is_none_or(|old| new < old)))
        }
        ("service", "delayed_auto_start") => (Risk::EarlierStart, old == true),
        ("service", "boot_flags") => (Risk::EarlierStart, gains(old, new)),
        ("service", "required_privileges") => {
            // With no list, a service has all the privileges of its account.
            let has_all = |list: &Value| list.as_array().is_some_and(Vec::is_empty);
            (Risk::ServiceRunsDifferently, has_all(new) || gains(old, new))
        }
        ("service" | "wdf_service", "binary" | "start_name" | "service_type" | "arguments") => {
            (Risk::ServiceRunsDifferently, true)
        }
        ("service", "permissions") => {
            let is_weaker =
                |n: usize| weaker(&old[n]["security"], &new[n]["security"], Object::Service);
            (Risk::WeakerAcl, (0..new.as_array().map_or(0, Vec::len)).any(is_weaker))
        }
        (kind, "security") => (Risk::WeakerAcl, weaker(old, new, object_of(kind))),
        ("registry", "value") if device_descriptor(item).is_some() => {
            (Risk::WeakerAcl, weaker(&old["data"], &new["data"], Object::Device))
        }
        ("registry", "value") if is_service_start(item) => {
            let [old, new] = [old, new].map(|value| value["data"].as_u64());
            (Risk::EarlierStart, new.is_some() && new < old)
        }
        ("registry", "value") => {
            (Risk::NewCode, names_code(item) && gains(&old["data"], &new["data"]))
        }
        // A line that took a filter away may now add the same one.
        ("registry", "action") => (Risk::NewCode, names_code(item)),
        (kind, "binary" | "arguments") => (Risk::NewCode, KINDS_THAT_RUN.contains(&kind)),
        _ => return None,
    };
    applies.then_some(risk)
}

/// Whether `new` has a string that `old` lacks. Each is a string or a list of them.
fn gains(old: &Value, new: &Value) -> bool {
    let strings = |value: &Value| -> foldhash::HashSet<_> {
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        items.iter().filter_map(Value::as_str).filter(|it| !it.is_empty()).map(fold).collect()
    };
    !strings(new).is_subset(&strings(old))
}

fn object_of(kind: &str) -> Object {
    match kind {
        "service" => Object::Service,
        "registry" => Object::Key,
        _ => Object::File,
    }
}

fn descriptor(item: &Item) -> Option<(&str, Object)> {
    let own = || Some((item.shown.get("security")?.as_str()?, object_of(&item.kind)));
    device_descriptor(item).map(|text| (text, Object::Device)).or_else(own)
}

fn device_descriptor(item: &Item) -> Option<&str> {
    let is_it = is_value_named(item, "Security")
        && ["hardware", "class"].iter().any(|key| item.shown["relative_to"] == *key);
    is_it.then(|| item.shown["value"]["data"].as_str())?
}

fn is_service_start(item: &Item) -> bool {
    let key = item.shown.get("key").and_then(Value::as_str).map(normalize_key).unwrap_or_default();
    let service = key.strip_prefix(r"hklm\system\currentcontrolset\services\");
    is_value_named(item, "Start") && service.is_some_and(|name| !name.contains('\\'))
}

/// Whether the line writes a value that names code to load.
fn names_code(item: &Item) -> bool {
    let effect = item.shown.get("effect").and_then(|it| it.as_str()?.parse().ok());
    effect.is_some_and(RegEffect::writes_data)
        && VALUES_THAT_RUN.iter().any(|name| is_value_named(item, name))
}

fn is_value_named(item: &Item, name: &str) -> bool {
    let own = item.shown.get("name").and_then(Value::as_str);
    item.kind == "registry" && own.is_some_and(|own| own.eq_ignore_ascii_case(name))
}
