//! "Did you mean": what is suggested, and which suggestions are also repairs.

use inf_audit::Auditor;
use inf_model::{Inf, Severity};

use crate::support::{input, resolver, text};

/// Each row has a place in the base, the slip that is put there, the same without the slip, and
/// whether `--fix` may make that change.
const SLIPS: [(&str, &str, &str, bool); 13] = [
    ("AddReg=Keys", "AdReg = Keys ; kept", "AddReg = Keys ; kept", true),
    ("<driver>", "Dependancies=FltMgr", "Dependencies=FltMgr", true),
    ("<driver>", "Group=Base", "LoadOrderGroup=Base", false),
    ("[SourceDisksFiles]", "[SourceDiskFiles]", "[SourceDisksFiles]", true),
    ("[Dev.HW]", "[Widget.HW]", "[Dev.HW]", false),
    ("Files=13", "Flies=13", "Files=13", false),
    ("AddReg=Keys", "AddReg=Keys,Hardwre", "AddReg=Keys,Hardware", false),
    ("AddReg=ServiceKeys", "AddReg=Service_Keys", "AddReg=ServiceKeys", true),
    ("Widget=Dev", "Widget=D.ev", "Widget=Dev", true),
    ("StartType=3", "StartType=SERVICE_DEMAND_START", "StartType=3", true),
    ("<driver>", "DisplayName=\"é %Nmae% b\"", "DisplayName=\"é %Name% b\"", false),
    ("<driver>", "DisplayName=%Name", "DisplayName=%Name%", true),
    ("<hardware>", "HKR,,UpperFilters,0x10008,acem", "HKR,,UpperFilters,0x10008,acme", false),
];

fn file(place: &str, with: &str) -> String {
    text("package.inf", place, with) + "[Strings]\nName=Widget\n"
}

#[test]
fn a_suggestion_in_place_of_its_span_mends_the_slip() {
    for (place, wrong, right, _) in SLIPS {
        let before = file(place, wrong);
        let findings = Auditor::new().findings(&input("a.inf", &before), &resolver());
        let mut suggesting = findings.iter().filter(|it| it.suggestion.is_some());
        let finding = suggesting.next().unwrap_or_else(|| panic!("{wrong}: {findings:?}"));
        assert_eq!(suggesting.next(), None, "{wrong}");
        let line = before.lines().nth(finding.line.unwrap() as usize - 1).unwrap();
        let head = line.chars().take(finding.column.unwrap() as usize - 1);
        let tail = line.chars().skip(finding.end_column.unwrap() as usize - 1);
        let mended: String =
            head.chain(finding.suggestion.as_ref().unwrap().chars()).chain(tail).collect();
        assert_eq!(before.replacen(line, &mended, 1), file(place, right));
    }
}

#[test]
fn only_a_suggestion_beyond_doubt_is_a_repair() {
    for (place, wrong, right, is_repaired) in SLIPS {
        let inf = Inf::from_bytes("a.inf", file(place, wrong)).unwrap();
        let fixed = Auditor::new().fix(&inf, &resolver()).unwrap().inf;
        assert_eq!(fixed.document().text(), file(place, if is_repaired { right } else { wrong }));
    }
}

#[test]
fn a_name_of_a_series_or_between_two_others_gets_no_suggestion() {
    for lines in ["AddReg=Keys2\n[Keys1]", "AddReg=Keyz\n[Keyx]"] {
        let input = input("a.inf", &file("AddReg=Keys", lines));
        let findings = Auditor::new().findings(&input, &resolver());
        let missing = findings.iter().find(|it| it.code == "missing-section").unwrap();
        assert_eq!((missing.severity, &missing.suggestion), (Severity::Error, &None));
    }
}
