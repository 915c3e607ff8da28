//! Findings that have one cause.

use inf_audit::{Auditor, Profile};

use crate::support::findings;

const LANGUAGES: &str = "[Strings.0407]\n[Strings.0409]\n[Strings.040c]\n[Keys]\nHKR,,A,,%Path%";

fn messages(auditor: Auditor, rule: &str, place: &str, with: &str) -> Vec<String> {
    let found = findings(&auditor.select([rule]).unwrap(), place, with);
    found.iter().map(|it| it.message.clone()).collect()
}

#[test]
fn incomplete_translations_are_one_finding_that_names_the_other_lines() {
    let auditor = Auditor::new().select(["incomplete-strings"]).unwrap();
    let [found] = &findings(&auditor, "<end>", LANGUAGES)[..] else { panic!("not one finding") };
    let line = found.line.unwrap();
    let rest = format!("(and 2 more like it, on lines {}, {})", line + 1, line + 2);
    assert!(found.message.ends_with(&rest), "{}", found.message);
}

#[test]
fn a_profile_lists_each_line_as_infverif_does() {
    let auditor = Auditor::new().profile(Profile::Signing);
    assert_eq!(messages(auditor, "incomplete-strings", "<end>", LANGUAGES).len(), 3);
}

#[test]
fn one_program_is_one_finding_however_many_installs_add_it() {
    let software = |name, binary| {
        format!("[{name}]\nSoftwareType=1\nSoftwareVersion=1.0.0.0\nSoftwareBinary={binary}\n")
    };
    let end = "[Dev.Software]\nAddSoftware=A,,A\nAddSoftware=Again,,A\nAddSoftware=B,,B\n"
        .to_owned()
        + &software("A", "a.exe")
        + &software("B", "b.exe");
    let found = messages(Auditor::new(), "add-software", "<end>", &end);
    assert!(
        matches!(&found[..], [a, b] if a.contains("1 more") && b.contains("b.exe")),
        "{found:?}"
    );
}

#[test]
fn a_dangerous_line_is_not_folded_into_a_vendors_settings() {
    let lines = [
        r"\Mixer,Bass,0x10001,1",
        r"\Mixer,Treble,0x10001,2",
        r"\Mixer,Plugin,,b.dll",
        r"\Parameters,Port,0x10001,1",
        r"\Parameters,Server,,example.org",
        ",Type,0x10001,1",
        ",Start,0x10001,4",
    ];
    let lines = lines.map(|it| format!(r"HKLM,System\CurrentControlSet\Services\Other{it}"));
    let found = messages(Auditor::new(), "foreign-service-key", "<keys>", &lines.join("\n"));
    for name in ["Bass", "Plugin", "Port", "Server", "Type", "Start"] {
        assert!(found.iter().any(|it| it.contains(name)), "{name}");
    }
    assert_eq!(found.len(), 6);
}
