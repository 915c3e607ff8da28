use foldhash::HashSet;
use inf_core::{Entry, Field, Section};
use inf_model::Severity;

use crate::facts::file::FileFacts;
use crate::facts::text::{before, is, is_any};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

pub(super) struct BadNetDriver;

impl Rule for BadNetDriver {
    const ABOUT: About = About::new("bad-net-driver", Severity::Error)
        .reason("A NetDriver package, and no other, declares its filters and protocols in a .NetDrivers section, under names of its own.")
        .fix("write AddNetFilter = id, section, with an id of lower-case letters, digits and underscores")
        .infverif(&[2400, 2403, 2405, 2412, 2414, 2415, 2420])
        .on_request();

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let Some(document) = file.accepted() else { return };
        let class = document.section("Version").and_then(|it| file.setting(it, "Class"));
        let is_net_driver = is(class.as_deref(), "NetDriver");
        let (mut has_component, mut seen) = (false, HashSet::default());
        let sections = file.sections_like("DefaultInstall");
        for section in sections.filter(|it| before(it.name(), ".NetDrivers").is_some()) {
            if !is_net_driver {
                let message =
                    format_args!("only the class NetDriver may have [{}]", section.name());
                report.at_span(file.inf(), section.span(), message).infverif(2405);
            }
            for entry in section.entries().filter(|it| is_component(*it)) {
                has_component = true;
                check_component(file, entry, report);
                let settings = entry.field(1).and_then(|it| document.section(&file.name(it)?));
                if let Some(settings) = settings.filter(|it| seen.insert(it.line())) {
                    check_filter_class(file, settings, report);
                }
            }
        }
        if is_net_driver && !has_component {
            let message = "this NetDriver declares no filter or protocol";
            report.at_version(file.inf(), "Class", message).infverif(2420);
        }
    }
}

fn is_component(entry: Entry<'_>) -> bool {
    is_any(entry.key().map(Field::value).as_deref(), &["AddNetFilter", "AddNetProtocol"])
}

fn check_component<'a>(file: &FileFacts<'a>, entry: Entry<'a>, report: &mut FindingSink) {
    let id = entry.field(0).and_then(|it| file.name(it)).unwrap_or_default();
    let (number, message) = if entry.fields().len() != 2 || id.is_empty() {
        (2400, "this line must have an id and a section".into())
    } else if !is_identifier(&id) {
        (2412, format!("`{id}` is not a valid id"))
    } else if id.starts_with("ms_") || id.starts_with("vms_") {
        (2415, format!("`{id}` starts as only Windows' own ids may"))
    } else {
        return;
    };
    report.at_span(file.inf(), entry.span(), message).infverif(number);
}

fn check_filter_class<'a>(file: &FileFacts<'a>, settings: Section<'a>, report: &mut FindingSink) {
    let Some(entry) = settings.entry("FilterClass") else { return };
    let (number, message) = match entry.field(0).and_then(|it| file.name(it)) {
        _ if entry.fields().len() != 1 => (2403, "FilterClass takes one field".into()),
        Some(class) if !is_identifier(&class) => {
            (2414, format!("`{class}` is not a valid FilterClass"))
        }
        _ => return,
    };
    report.at_span(file.inf(), entry.span(), message).infverif(number);
}

fn is_identifier(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
}
