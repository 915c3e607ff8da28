//! Registry lines that do not do what they seem to.

use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{RegEffect, RegFlags, RegRoot, RegValue, RelativeTo, Severity};

use crate::category::Category;
use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::text::{after, is, number};
use crate::rule::{About, Rule, Topic};
use crate::sink::FindingSink;

pub(super) const TOPIC: Topic = Topic {
    title: "Registry values",
    category: Category::Install,
    rules: &[
        &BadRegistryFlags,
        &FilterInSoftwareKey,
        &FixedWindowsPath,
        &LooseRegistryData,
        &NumberedControlSet,
        &SecurityOnOwnKey,
        &WrongValueType,
    ],
};

// These are the positions of fields in a registry line.
const FLAGS: usize = 3;
const DATA: usize = 4;

// These are bits of its flags.
const TYPE_BITS: u32 = 0xffff_0001;
const NO_DATA: RegFlags = RegFlags::DELVAL.union(RegFlags::KEYONLY).union(RegFlags::KEYONLY_COMMON);
const BINARY: u32 = 0x1;
const DWORD: u32 = 0x1_0001;
const QWORD: u32 = 0xb_0001;
const DELETE_STRING: u32 = 0x1_8002;

/// The number of this type, as the upper half of the flags would give it.
const MULTI_SZ: u32 = 7;

struct BadRegistryFlags;

impl Rule for BadRegistryFlags {
    const ABOUT: About = About::new("bad-registry-flags", Severity::Error)
        .reason("The flags of a registry line ask for something that the documentation rules out.")
        .fix("use a documented type, and name the string that DelReg is to remove")
        .infverif(&[1263, 1264, 1266])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for body in &file.lists().bodies {
            for entry in
                body.section.entries().take_while(|_| matches!(body.directive, "AddReg" | "DelReg"))
            {
                let Some(field) = entry.field(FLAGS) else { continue };
                let Some(flags) = file.value(field).and_then(|it| number(&it)) else { continue };
                let (number, fault) = match (flags >> 16, flags & BINARY) {
                    _ if body.directive == "DelReg" => {
                        let has_string = entry.fields().skip(DATA).any(|it| !it.value().is_empty());
                        if flags & DELETE_STRING != DELETE_STRING || has_string {
                            continue;
                        }
                        (1266, "remove a string from a list, but the line gives none")
                    }
                    (MULTI_SZ, BINARY) => (1263, "give REG_MULTI_SZ as a custom type"),
                    (3.., 0) => (1264, "give a custom type without the bit 0x1"),
                    _ => continue,
                };
                report
                    .at_span(file.inf(), field.span(), format_args!("the flags {flags:#x} {fault}"))
                    .infverif(number);
            }
        }
    }
}

struct FilterInSoftwareKey;

impl Rule for FilterInSoftwareKey {
    const ABOUT: About = About::new("filter-in-software-key", Severity::Warning)
        .reason("Windows reads a device's filters from its hardware key, so one that is written to the software key never loads.")
        .fix("move the AddReg to the .HW section, or use AddFilter");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let filters = |keys: &'static [RelativeTo]| {
            let lines = package.own_writes().filter(|line| line.writes_filters());
            lines.filter(move |line| keys.iter().any(|&key| line.is_directly_under(key)))
        };
        let values = filters(&[RelativeTo::Hardware]).filter_map(RegistryLine::written_text);
        let loaded: HashSet<_> = values.flat_map(RegValue::strings).map(Caseless).collect();
        for line in filters(&[RelativeTo::Software, RelativeTo::CoInstallers]) {
            let Some(value) = line.written_text() else { continue };
            if !value.strings().iter().all(|name| loaded.contains(&Caseless(name))) {
                report.at(&line.op.origin, format_args!("`{value}` is written to the software key, where Windows looks for no filters"));
            }
        }
    }
}

struct FixedWindowsPath;

impl Rule for FixedWindowsPath {
    const ABOUT: About = About::new("fixed-windows-path", Severity::Error)
        .reason("A path to a folder of Windows is fixed when the package is installed, which is wrong in an offline image or after an upgrade.")
        .fix("start the path with %%SystemRoot%% in a REG_EXPAND_SZ value, or use %13%")
        .infverif(&[1257, 1258])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.own_writes().map(|line| line.op) {
            let Some(value) = &op.value else { continue };
            // In the value, `%%12%%` looks like a dirid too.
            let has_dirids = op.expanded() != Some(value);
            for text in value.strings() {
                if let Some(dirid) = fixed_dirid(text).filter(|_| has_dirids) {
                    let message = format_args!("`{text}` fixes where dirid {dirid} is");
                    report.at(&op.origin, message).infverif(1258);
                } else if spells_out_windows(text) {
                    let message = format_args!("`{text}` spells out where the Windows folder is");
                    report.at(&op.origin, message).infverif(1257);
                }
            }
        }
    }
}

/// The first dirid that is not the package's own folder.
fn fixed_dirid(text: &str) -> Option<u32> {
    let tokens = text.rsplit_once('%')?.0.split('%').skip(1).step_by(2);
    tokens.filter_map(|it| it.parse().ok()).find(|dirid| !matches!(dirid, 0 | 1 | 13))
}

fn spells_out_windows(text: &str) -> bool {
    let mut paths = text.split(':').skip(1).filter_map(|it| after(it, r"\Windows"));
    paths.any(|rest| rest.is_empty() || rest.starts_with('\\'))
}

struct LooseRegistryData;

impl Rule for LooseRegistryData {
    const ABOUT: About = About::new("loose-registry-data", Severity::Error)
        .reason("Windows writes a negative number or binary data without bytes, but InfVerif refuses both.")
        .fix("write the number unsigned, as in 0xffffffff, or give at least one byte")
        .infverif(&[1267, 1268])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let bodies = file.lists().bodies.iter().filter(|body| body.directive == "AddReg");
        for entry in bodies.flat_map(|body| body.section.entries()) {
            let value = |index| file.value(entry.field(index)?);
            let flags = value(FLAGS).and_then(|it| number(&it));
            let Some(flags) = flags.filter(|it| it & NO_DATA.bits() == 0) else { continue };
            let (number, fault) = match flags & TYPE_BITS {
                BINARY if entry.field(DATA).is_none() => (1267, "the binary data has no bytes"),
                DWORD | QWORD if value(DATA).is_some_and(|it| it.starts_with('-')) => {
                    (1268, "the number is negative")
                }
                _ => continue,
            };
            report.at_span(file.inf(), entry.span(), fault).infverif(number);
        }
    }
}

struct NumberedControlSet;

impl Rule for NumberedControlSet {
    const ABOUT: About = About::new("numbered-control-set", Severity::Warning)
        .reason("A numbered control set need not be the one that Windows runs on.")
        .fix("write to CurrentControlSet, or better to HKR")
        .infverif(&[1222]);

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for line in package.own_writes().filter(|line| line.op.root == RegRoot::Hklm) {
            let subkey = line.op.subkey.as_deref().unwrap_or_default().trim_start_matches('\\');
            if after(subkey, r"System\ControlSet").is_some() {
                report.at_registry_line(line, "in a numbered control set");
            }
        }
    }
}

struct SecurityOnOwnKey;

impl Rule for SecurityOnOwnKey {
    const ABOUT: About = About::new("security-on-own-key", Severity::Error)
        .reason("A `.security` section cannot protect a value directly under HKR, whose key Windows owns.")
        .fix("move the value to a subkey")
        .infverif(&[1226])
        .on_request();

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.own_writes().map(|line| line.op) {
            if let (RegRoot::Hkr, None, Some(name), Some(_)) =
                (&op.root, &op.subkey, &op.name, &op.security)
            {
                let message = format_args!(
                    "`{name}` is directly under HKR, but its section has a security descriptor"
                );
                report.at(&op.origin, message);
            }
        }
    }
}

type Types = &'static [&'static str];
const NUMBER: Types = &["dword"];
const TEXT: Types = &["sz", "expand_sz"];
const LIST: Types = &["multi_sz"];

const DEVICE: &[(&str, Types)] = &[
    ("DeviceCharacteristics", NUMBER),
    ("DeviceType", NUMBER),
    ("Exclusive", NUMBER),
    ("UpperFilters", LIST),
    ("LowerFilters", LIST),
    ("Security", &["sz", "binary"]),
    ("FriendlyName", TEXT),
    ("LocationInformationOverride", TEXT),
];
const SOFTWARE: &[(&str, Types)] = &[("CoInstallers32", LIST), ("EnumPropPages32", TEXT)];
const SERVICE: &[(&str, Types)] =
    &[("BootFlags", NUMBER), ("Start", NUMBER), ("Tag", NUMBER), ("DependOnService", LIST)];
const EVENT_LOG: &[(&str, Types)] =
    &[("EventMessageFile", TEXT), ("TypesSupported", NUMBER), ("CategoryCount", NUMBER)];

struct WrongValueType;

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
                || !package.is_own(&op.origin)
            {
                continue;
            }
            let message =
                format_args!("{name} must be of type {}, not {}", types[0], value.type_name());
            let finding = report.at(&op.origin, message).infverif(number);
            let is_readable = match value {
                RegValue::Binary(bytes) => *types == NUMBER && bytes.len() == 4,
                // Appending to a list fails while it has another type.
                value => *types != NUMBER && *types != LIST && !value.strings().is_empty(),
            };
            if is_readable {
                finding.on_request();
            }
        }
    }
}
