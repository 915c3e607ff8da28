//! Models that no device can reach.

use foldhash::HashSet;
use inf_core::{Entry, Section};
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::spelling::Dictionary;
use crate::facts::text::{after, is, without_platform};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// The parts of a bus's IDs in their order, each with the counts of hexadecimal digits that it takes.
type Parts = &'static [(&'static str, &'static [usize])];

const PCI: Parts =
    &[("VEN", &[4]), ("DEV", &[4]), ("SUBSYS", &[8]), ("REV", &[2]), ("CC", &[4, 6]), ("DT", &[4])];
const USB: Parts = &[
    ("VID", &[4]),
    ("PID", &[4]),
    ("REV", &[4]),
    ("MI", &[2]),
    ("Class", &[2]),
    ("SubClass", &[2]),
    ("Prot", &[2]),
];

pub(super) struct MalformedDeviceId;

impl Rule for MalformedDeviceId {
    const ABOUT: About = About::new("malformed-device-id", Severity::Warning)
        .reason("Windows compares IDs as text, so one that the PCI or USB bus would spell otherwise matches no device.")
        .fix("write PCI\\VEN_xxxx&DEV_xxxx&SUBSYS_xxxxxxxx&REV_xx or USB\\VID_xxxx&PID_xxxx&REV_xxxx&MI_xx, or a start of it");

    fn check_package(&self, package: &PackageFacts<'_>, report: &mut FindingSink) {
        for model in &package.models {
            for id in model.hardware_id.iter().chain(&model.compatible_ids) {
                // An undefined string has its own finding, and a build fills in a placeholder.
                let is_open = || id.contains(['%', '$', '@']) || id.contains("INX_");
                if let Some(fault) = fault(id).filter(|_| !is_open()) {
                    let message = format_args!("no device has the ID `{id}`: {fault}");
                    // IDs that were copied from one another share their fault, and their length.
                    report.at(&model.origin, message).cause(id.len());
                }
            }
        }
    }
}

fn fault(id: &str) -> Option<String> {
    for (bus, parts, other_bus) in [("PCI", PCI, USB), ("USB", USB, PCI)] {
        let starts_id = |text| after(text, parts[0].0).is_some_and(|it| it.starts_with('_'));
        let Some(rest) = after(id, bus) else {
            // A network scanner has an ID such as `VID_03F0&PID_0001&IP_SCAN`, from no bus.
            let is_known = |part| parts.iter().any(|(label, _)| after(part, label).is_some());
            if starts_id(id) && id.split('&').all(is_known) {
                return Some(format!("it does not start with `{bus}\\`"));
            }
            continue;
        };
        let name = rest.trim_start_matches(['\\', '/', '_', '&', ':', ' ']);
        return match &rest[..rest.len() - name.len()] {
            "\\" => fault_in_parts(name, bus, parts, other_bus),
            _ => starts_id(name).then(|| format!("one backslash must follow `{bus}`")),
        };
    }
    None
}

fn fault_in_parts(name: &str, bus: &str, parts: Parts, other_bus: Parts) -> Option<String> {
    if name.contains('\\') {
        return Some("it ends in the instance of one device".into());
    }
    let mut next = 0;
    for part in name.split('&') {
        let known = parts.iter().enumerate().find_map(|(at, it)| Some((at, after(part, it.0)?)));
        let Some((position, rest)) = known.filter(|(_, rest)| !is_word(rest)) else {
            // USB has many more kinds of ID, and a vendor's bus driver may add a part to any.
            let label = part.split('_').next();
            let is_foreign = other_bus[..2].iter().any(|(name, _)| is(label, name));
            let is_place_of_number = next == 1 || (next == 0 && bus == "PCI" && part.contains('_'));
            let is_wrong = is_foreign || part.is_empty() || is_place_of_number;
            return is_wrong.then(|| format!("`{part}` is no part of a {bus} ID"));
        };
        let (label, lengths) = parts[position];
        let digits =
            rest.strip_prefix('_').filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()));
        if !digits.is_some_and(|it| lengths.contains(&it.len())) {
            return Some(format!(
                "`{part}` must be {label}_ and {} hexadecimal digits",
                lengths[0]
            ));
        }
        if position < next {
            return Some(format!("{label} must come before {}", parts[next - 1].0));
        }
        next = position + 1;
    }
    None
}

/// Whether a label only starts a longer word, as `DEV` does in `DevClass_00`.
fn is_word(rest: &str) -> bool {
    rest.bytes().take_while(|&it| it != b'_').any(|it| matches!(it | 0x20, b'g'..=b'w'))
}

pub(super) struct MissingManufacturer;

impl Rule for MissingManufacturer {
    const ABOUT: About = About::new("missing-manufacturer", Severity::Warning)
        .reason("Windows finds models only through `[Manufacturer]`, so without it no device gets the driver.")
        .fix("add [Manufacturer], with a line such as Acme = Models, NTamd64");

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted().filter(|it| it.section("Manufacturer").is_none())
        else {
            return;
        };
        let names = || document.sections().map(Section::name);
        let installs: HashSet<_> = names().map(|it| without_platform(it).to_lowercase()).collect();
        let is_model = |entry: Entry<'_>| {
            let field = |index| entry.field(index).map(|it| it.value());
            entry.key().is_some()
                && field(1).is_some_and(|id| id.contains('\\') || id.starts_with('*'))
                && field(0).is_some_and(|install| installs.contains(&install.to_lowercase()))
        };
        let models = document.sections().find(|it| it.entries().next().is_some_and(is_model));
        // A header that is close to the right one is reported as `misspelt-name`.
        let header = Dictionary::new(["Manufacturer"]);
        if let Some(models) = models.filter(|_| names().all(|it| header.guess(it).is_none())) {
            let message =
                format_args!("no [Manufacturer] leads to the models in [{}]", models.name());
            report.at_span(file.inf(), models.span(), message);
        }
    }
}
