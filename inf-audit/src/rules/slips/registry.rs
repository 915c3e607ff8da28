//! Registry lines that write nothing, or write it where Windows does not look.

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use inf_core::{Caseless, Edit};
use inf_model::{RegAction, RegEffect, RegFlags, RegOp, RegRoot, RegValue, RelativeTo, Severity};

use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::text::{after, before, dirid, file_name, is, is_any, number};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

// These are the positions of fields in a registry line.
const FLAGS: usize = 3;
const DATA: usize = 4;

pub(super) struct MisplacedDeviceValue;

impl Rule for MisplacedDeviceValue {
    const ABOUT: About = About::new("misplaced-device-value", Severity::Warning)
        .reason("Windows reads Security, Exclusive, DeviceCharacteristics and DeviceType from a device's hardware key or its class, so elsewhere they do nothing.")
        .fix("name the AddReg section in the .HW section");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let settings = || package.own_writes().filter(|line| is_device_setting(line, package));
        let in_place: LazyCell<HashSet<_>, _> = LazyCell::new(|| {
            let read = settings().filter(|line| misplacement(line.op).is_none());
            read.map(|line| (line.op.name.as_deref().map(Caseless), &line.op.value)).collect()
        });
        for op in settings().map(|line| line.op) {
            if let Some((name, key)) = op.name.as_deref().zip(misplacement(op))
                && !in_place.contains(&(Some(Caseless(name)), &op.value))
            {
                let message = format_args!("{name} is written to {key}, where it has no effect");
                report.at(&op.origin, message);
            }
        }
    }
}

/// Whether the line writes one of the values, and not a vendor's or a class's own of that name.
fn is_device_setting(line: &RegistryLine<'_>, package: &PackageFacts<'_>) -> bool {
    line.op.is_directly_under_hkr()
        && match &line.op.value {
            Some(RegValue::Sz(text)) => {
                line.is_named(&["Security"]) && is_any(text.get(..2), &["D:", "O:", "G:", "S:"])
            }
            Some(RegValue::Dword(_)) if line.is_named(&["DeviceType"]) => {
                !is_any(package.version.class.as_deref(), &["Image", "Modem"])
            }
            Some(RegValue::Dword(_)) => line.is_named(&["Exclusive", "DeviceCharacteristics"]),
            _ => false,
        }
}

fn misplacement(op: &RegOp) -> Option<&'static str> {
    match op.relative_to? {
        RelativeTo::Software | RelativeTo::CoInstallers => Some("the software key"),
        RelativeTo::Service => Some("the service's key"),
        RelativeTo::Interface => Some("an interface's key"),
        _ => None,
    }
}

pub(super) struct MissingComma;

impl Rule for MissingComma {
    const ABOUT: About = About::new("missing-comma", Severity::Warning)
        .reason("A registry line needs a comma for its subkey even if it has none. Without it, the value's name becomes a subkey, and the flags become the name.")
        .fix("write HKR,,name,flags,data");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.own_writes().map(|line| line.op) {
            if !lacks_comma(op, package) {
                continue;
            }
            let subkey = op.subkey.as_deref().unwrap_or_default();
            let message = format_args!("a comma is missing, so `{subkey}` is taken for a key");
            let finding = report.at(&op.origin, message);
            // With a backslash in the subkey, the comma may be missing in several places.
            let has_type = op.name.as_ref().is_some_and(|it| it.len() > 4 && number(it).is_some());
            let is_plain = op.root == RegRoot::Hkr && !subkey.contains('\\') && has_type;
            if let Some(placed) = package.entry_at(&op.origin).filter(|_| is_plain) {
                finding.repair(Edit::insert_field(placed.path(), 1, ""));
            }
        }
    }
}

fn lacks_comma(op: &RegOp, package: &PackageFacts<'_>) -> bool {
    /// Windows reads values of these names, and no keys.
    const VALUES: [&str; 9] = [
        "CoInstallers32",
        "DeviceCharacteristics",
        "EnumPropPages32",
        "EventMessageFile",
        "Exclusive",
        "FriendlyName",
        "LowerFilters",
        "TypesSupported",
        "UpperFilters",
    ];
    let is_unnamed = || op.name.as_deref().is_none_or(|name| number(name).is_some());
    let is_descriptor =
        || op.relative_to == Some(RelativeTo::Hardware) && is(op.subkey.as_deref(), "Security");
    let is_value =
        op.root == RegRoot::Hkr && (is_any(op.subkey.as_deref(), &VALUES) || is_descriptor());
    (is_value && is_unnamed()) || has_flags_as_name(op, package)
}

/// Whether the value's name is the flags of a type, and what follows cannot be flags and data.
fn has_flags_as_name(op: &RegOp, package: &PackageFacts<'_>) -> bool {
    // A short decimal name is common in lists of choices, and such a line ends in its data.
    let Some(name) =
        op.name.as_deref().filter(|it| it.len() > 2 && it.starts_with(['0', '1', '6']))
    else {
        return false;
    };
    let is_type = |flags: u32| matches!(flags & !0xa, 0 | 1 | 0x1_0000 | 0x1_0001 | 0x2_0000);
    let is_like_flags = |flags| is_type(flags) && (flags > 0xf || name.contains('x'));
    if op.subkey.is_none() || !number(name).is_some_and(is_like_flags) {
        return false;
    }
    let Some(entry) = package.entry_at(&op.origin).map(|it| it.entry) else { return false };
    let flags = entry.field(FLAGS).map(|it| it.value()).unwrap_or_default();
    let is_text = !flags.is_empty() && !flags.starts_with('%') && number(&flags).is_none();
    entry.fields().len() == DATA || is_text
}

pub(super) struct SurprisingRegistryFlags;

impl Rule for SurprisingRegistryFlags {
    const ABOUT: About = About::new("surprising-registry-flags", Severity::Warning)
        .reason("The flags of an AddReg line throw its data away, delete a whole key, or contradict each other. Often a digit or a comma is missing.")
        .fix("correct the flags, and delete with DelReg");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for op in package.registry_lines().iter().map(|line| line.op) {
            // Nearly every line has no flags but these.
            if (RegFlags::NOCLOBBER | RegFlags::APPEND).contains(op.flags)
                || lacks_comma(op, package)
            {
                continue;
            }
            let Some(entry) = package.entry_at(&op.origin).map(|it| it.entry) else { continue };
            let has_data = entry.fields().skip(DATA).any(|it| !it.value().is_empty());
            if let Some((fault, flags)) = fault(op, has_data).zip(entry.field(FLAGS)) {
                report.at(&op.origin, format_args!("the flags `{}` {fault}", flags.value()));
            }
        }
    }
}

fn fault(op: &RegOp, has_data: bool) -> Option<String> {
    let key = || {
        let root = op.root.to_string();
        op.subkey.iter().fold(root, |root, subkey| format!(r"{root}\{subkey}"))
    };
    let has_unknown_bits = !RegFlags::all().contains(op.flags);
    Some(match op.effect() {
        _ if op.flags.contains(RegFlags::KEY_32BIT | RegFlags::KEY_64BIT) => {
            "name both the 32-bit and the 64-bit view".into()
        }
        _ if op.action != RegAction::Add => return None,
        Some(RegEffect::DeleteKey) => format!("delete the key `{}` and all that is in it", key()),
        Some(RegEffect::CreateKey) if has_data => "only create the key, so the data is lost".into(),
        Some(RegEffect::DeleteValue) if has_data => "delete the value, so the data is lost".into(),
        None if !op.flags.contains(RegFlags::DELREG_BIT) => {
            "ask for a value that both exists and does not, so nothing is written".into()
        }
        // A section that DelReg names too may hold a line that removes a string from a list.
        None if has_data && !op.flags.contains(RegFlags::MULTI_SZ_DELSTRING) => {
            "are for DelReg, so the data is lost".into()
        }
        _ if has_unknown_bits && !has_data => "look like data, so a comma may be missing".into(),
        _ => return None,
    })
}

pub(super) struct RegistryNamesMissingFile;

impl Rule for RegistryNamesMissingFile {
    const ABOUT: About = About::new("registry-names-missing-file", Severity::Warning)
        .reason("A registry value gives the path of one of the package's files, but the package does not put it there.")
        .fix("make the value agree with CopyFiles and [DestinationDirs]");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        let places = LazyCell::new(|| {
            let mut places = HashMap::<_, Vec<_>>::default();
            for path in package.copied_files().iter().filter_map(|it| it.destination.as_deref()) {
                places.entry(Caseless(file_name(path))).or_default().push(path);
            }
            places
        });
        let is_firmware = is(package.version.class.as_deref(), "Firmware");
        // A 32-bit program is led from System32 to another folder.
        let is_32_bit = |line: &RegistryLine<'_>| line.key().is_some_and(|key| key.is_32_bit);
        for line in package.own_writes() {
            let op = line.op;
            let Some(RegValue::Sz(text) | RegValue::ExpandSz(text)) = &op.value else { continue };
            let is_image = || op.name.as_deref().and_then(|it| before(it, "Filename")).is_some();
            let path = match dirid(text) {
                Some(11..=13) if !text.contains([',', ';', ' ', '"']) => text.clone(),
                None if is_firmware && is_image() && !text.contains(['%', ':']) => {
                    format!(r"%10%\Firmware\{text}")
                }
                _ => continue,
            };
            let name = file_name(&path);
            let fault = match places.get(&Caseless(name)) {
                Some(all) if all.iter().any(|it| is_same_place(it, &path)) => continue,
                Some(_) if is_32_bit(line) && dirid(&path) == Some(11) => continue,
                Some(all) => format!("copies that file to `{}`", all[0]),
                // Nothing else puts a file in the package's own folder.
                None if dirid(&path) == Some(13) && is_binary(name) => "does not copy it".into(),
                None => continue,
            };
            report
                .at(&op.origin, format_args!("this value names `{path}`, but the package {fault}"));
        }
    }
}

fn is_binary(name: &str) -> bool {
    [".dll", ".exe", ".sys", ".bin"].iter().any(|ending| before(name, ending).is_some())
}

/// Compares two paths that start with a dirid, of which several lead into the Windows folder.
fn is_same_place(a: &str, b: &str) -> bool {
    const FOLDERS: [(&str, &str); 2] =
        [("%11%", r"%10%\System32"), ("%12%", r"%10%\System32\drivers")];
    let [a, b] = [a, b].map(|path| {
        let within = FOLDERS.iter().find_map(|it| Some([it.1, after(path, it.0)?].concat()));
        inf_model::normalize_key(within.as_deref().unwrap_or(path))
    });
    a == b
}
