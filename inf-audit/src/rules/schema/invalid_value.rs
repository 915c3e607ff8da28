//! Whether each field holds what its directive takes.

use std::borrow::Borrow;

use inf_model::Severity;
use inf_model::syntax::{Kind, Presence, Slot, Syntax};

use crate::facts::file::FileFacts;
use crate::facts::text::{after, before, dirid, is_any, is_guid, number};
use crate::rule::{About, Rule};
use crate::sink::FindingSink;

/// The fields that InfVerif has a code of their own for, by entry and field.
const OWN_NUMBERS: [(&str, &str, u16); 11] = [
    ("CopyINF", "file", 1110),
    ("SoftwareBinary", "value", 1141),
    ("ComponentIDs", "value", 1150),
    ("ThreadingModel", "value", 1160),
    ("SoftwareVersion", "value", 1217),
    ("AddService", "event log", 1250),
    ("DelService", "event log", 1250),
    ("WMIInterface", "flags", 1256),
    ("ServerType", "value", 1325),
    ("FileName", "value", 1326),
    ("ServiceBinary", "value", 2085),
];

pub(super) struct InvalidValue;

impl Rule for InvalidValue {
    const ABOUT: About = About::new("invalid-value", Severity::Error)
        .reason("A field holds something that its directive does not take. Where Windows can do without the field, it is a warning.")
        .fix("use a value that the message lists")
        .infverif(&[1014, 1015, 1019, 1081, 1083, 1110, 1141, 1150, 1160, 1217, 1250, 1256, 1325, 1326, 2085]);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        for statement in &file.settings().statements {
            let name = statement.syntax.name;
            for (slot, field) in statement.slots() {
                if matches!(slot.kind, Kind::Text | Kind::Number | Kind::Section(_)) {
                    continue;
                }
                let Some((field, text)) = field.and_then(|it| Some((it, file.value(it)?))) else {
                    continue;
                };
                if admits(slot.kind, &text) || has_own_rule(name, slot.kind) {
                    continue;
                }
                let message = format_args!(
                    "{name} has the {} `{text}`, which must {}",
                    slot.what,
                    demand(slot.kind)
                );
                let finding = report.at_span(file.inf(), field.span(), message);
                finding.infverif(infverif_number(statement.syntax, slot));
                match slot.kind {
                    // Windows ignores unknown flags and accepts an absolute path, so both are policy.
                    Kind::Flags(_) | Kind::PackagePath => finding.on_request(),
                    Kind::StartsWith(_) if name == "FileName" => {
                        finding.severity(Severity::Warning).on_request()
                    }
                    Kind::Path if is_absolute(&text) => finding.on_request(),
                    Kind::Path => finding.severity(Severity::Warning),
                    Kind::Name(..) => finding,
                    _ if slot.is_required || statement.syntax.presence != Presence::Optional => {
                        finding
                    }
                    _ => finding.severity(Severity::Warning),
                };
            }
        }
    }
}

/// Whether `wrong-start-type` or `bad-guid` already checks this field.
fn has_own_rule(name: &str, kind: Kind) -> bool {
    let has_guid = ["AddInterface", "AddEventProvider", "SubType", "AddComClass"].contains(&name);
    name == "StartType" || (has_guid && matches!(kind, Kind::Guid))
}

fn infverif_number(syntax: &Syntax, slot: &Slot) -> u16 {
    let own = OWN_NUMBERS.iter().find(|(name, what, _)| (*name, *what) == (syntax.name, slot.what));
    match (own, slot.kind) {
        (Some(own), _) => own.2,
        (None, Kind::Flags(_)) => 1083,
        (None, Kind::Guid) => 1019,
        (None, Kind::Path) => 1015,
        (None, _) if syntax.presence == Presence::Required => 1014,
        (None, _) => 1081,
    }
}

/// Whether a field of this kind may hold the text. `bad-number` reports what is no number at all.
fn admits(kind: Kind, text: &str) -> bool {
    match kind {
        Kind::Name(longest, forbidden) => {
            text.chars().count() <= longest && !text.contains(|it| forbidden.contains(it))
        }
        Kind::Keyword(words) => is_any(Some(text), words),
        Kind::Range(least, most) => number(text).is_none_or(|it| (least..=most).contains(&it)),
        Kind::OneOf(numbers) => number(text).is_none_or(|it| numbers.contains(&it)),
        Kind::Flags(known) => number(text).is_none_or(|it| it & !known == 0),
        Kind::Guid => is_guid(text),
        Kind::Version => {
            text.split('.').count() == 4 && text.split('.').all(|it| it.parse::<u16>().is_ok())
        }
        Kind::Path => dirid(text).is_some(),
        Kind::PackagePath => dirid(text) == Some(13) || !is_absolute(text),
        Kind::StartsWith(prefix) => after(text, prefix).is_some(),
        Kind::EndsWith(suffix) => before(text, suffix).is_some(),
        _ => true,
    }
}

/// What a field of this kind should hold, in words that can follow "must".
fn demand(kind: Kind) -> String {
    match kind {
        Kind::Name(longest, "") => format!("have at most {longest} characters"),
        Kind::Name(usize::MAX, forbidden) => format!("have none of `{forbidden}`"),
        Kind::Name(longest, forbidden) => {
            format!("have at most {longest} characters, and none of `{forbidden}`")
        }
        Kind::Keyword(words) => one_of(words),
        Kind::Range(least, most) => format!("be from {least} to {most}"),
        Kind::OneOf(numbers) => {
            one_of(&numbers.iter().map(|it| format!("{it:#x}")).collect::<Vec<_>>())
        }
        Kind::Flags(0) => "be zero".into(),
        Kind::Flags(known) => format!("have no bit outside {known:#x}"),
        Kind::Guid => "be a GUID in braces".into(),
        Kind::Version => "be four numbers below 65536".into(),
        Kind::Path => "start with a dirid such as %13%".into(),
        Kind::PackagePath => "be a path inside the package".into(),
        Kind::StartsWith(prefix) => format!("start with `{prefix}`"),
        Kind::EndsWith(suffix) => format!("end in `{suffix}`"),
        _ => "be well-formed".into(),
    }
}

fn one_of(choices: &[impl Borrow<str>]) -> String {
    match choices {
        [others @ .., last] if !others.is_empty() => {
            format!("be {} or {}", others.join(", "), last.borrow())
        }
        _ => format!("be {}", choices.concat()),
    }
}

fn is_absolute(path: &str) -> bool {
    let path = path.trim_start_matches('"');
    path.starts_with(['\\', '%'])
        || path.get(1..2) == Some(":")
        || after(path, r"System32\").is_some()
}
