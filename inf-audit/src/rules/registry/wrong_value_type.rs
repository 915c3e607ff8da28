use inf_model::{RegEffect, RegValue, RelativeTo, Severity};

use crate::facts::own_items::is_own;
use crate::facts::package::PackageFacts;
use crate::facts::text::is;
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

type Types = &'static [&'static str];
const DWORD: Types = &["dword"];
const TEXT: Types = &["sz", "expand_sz"];
const LIST: Types = &["multi_sz"];

const DEVICE: &[(&str, Types)] = &[
    ("DeviceCharacteristics", DWORD),
    ("DeviceType", DWORD),
    ("Exclusive", DWORD),
    ("UpperFilters", LIST),
    ("LowerFilters", LIST),
    ("Security", &["sz", "binary"]),
    ("FriendlyName", TEXT),
    ("LocationInformationOverride", TEXT),
];
const SOFTWARE: &[(&str, Types)] = &[("CoInstallers32", LIST), ("EnumPropPages32", TEXT)];
const SERVICE: &[(&str, Types)] =
    &[("BootFlags", DWORD), ("Start", DWORD), ("Tag", DWORD), ("DependOnService", LIST)];
const EVENT_LOG: &[(&str, Types)] =
    &[("EventMessageFile", TEXT), ("TypesSupported", DWORD), ("CategoryCount", DWORD)];

pub(super) struct WrongValueType;

impl Rule for WrongValueType {
    const ABOUT: About = About::new("wrong-value-type", Severity::Warning)
        .reason("Windows passes over a value that it knows if the type is wrong. Where it reads the type all the same, it is policy.")
        .fix("correct the type in the flags")
        .infverif(&[1225, 1431]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.registry_lines().iter().map(|line| line.op) {
            let (Some(key), None, Some(name), Some(value)) =
                (op.relative_to, &op.subkey, &op.name, &op.value)
            else {
                continue;
            };
            let (known, number) = match key {
                RelativeTo::Hardware | RelativeTo::Class => (DEVICE, 1225),
                RelativeTo::Software | RelativeTo::CoInstallers => (SOFTWARE, 1431),
                RelativeTo::Service => (SERVICE, 1431),
                RelativeTo::EventLog => (EVENT_LOG, 1431),
                _ => continue,
            };
            let Some((name, types)) = known.iter().find(|(known, _)| is(Some(name), known)) else {
                continue;
            };
            if !op.effect().is_some_and(RegEffect::writes_data)
                || types.contains(&value.type_name())
                || !is_own(&op.origin, package)
            {
                continue;
            }
            let message =
                format_args!("{name} must be of type {}, not {}", types[0], value.type_name());
            let finding = report.at(&op.origin, message).infverif(number);
            let is_readable = match value {
                RegValue::Binary(bytes) => *types == DWORD && bytes.len() == 4,
                // Appending to a list fails while it has another type.
                value => *types != DWORD && *types != LIST && !value.strings().is_empty(),
            };
            if is_readable {
                finding.on_request();
            }
        }
    }
}
