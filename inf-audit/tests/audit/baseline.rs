//! Fingerprints and baselines.

use inf_audit::{About, Auditor, Baseline, FileFacts, Finding, FindingSink, Rule};
use inf_model::Severity;

use crate::support::{findings, in_crate, input, resolver, run_line, text};

fn audit(name: &str, keys: &str) -> Vec<Finding> {
    let auditor = Auditor::new().select(["run-once"]).unwrap();
    auditor.findings(&input(name, &text("device.inf", "<keys>", keys)), &resolver())
}

fn new_lines(baseline: &Baseline, files: &[(&str, &str)]) -> Vec<String> {
    let mut filter = baseline.filter(files.iter().map(|(name, _)| name));
    let found = files.iter().flat_map(|(name, keys)| audit(name, keys));
    found
        .filter(|it| filter.is_new(it))
        .map(|it| format!("{}:{}", it.file, it.line.unwrap()))
        .collect()
}

#[test]
fn a_fingerprint_survives_moved_lines_and_tells_repeats_apart() {
    let prints = |top: &str| {
        let auditor = Auditor::new().select(["repeated-section"]).unwrap();
        let found = findings(&auditor, "<top>", &format!("{top}[A]\n[A]\n[A]"));
        found.into_iter().map(|it| it.fingerprint).collect::<Vec<_>>()
    };
    assert_eq!(prints(""), prints(&"\n".repeat(12)));
    assert_ne!(prints("")[0], prints("")[1]);
}

#[test]
fn only_new_findings_pass_a_baseline() {
    let (old, other) = (run_line("a.exe"), run_line("b.exe"));
    let baseline = Baseline::new(&audit("x/a.inf", &old));
    let none = [""; 0];
    assert_eq!(new_lines(&baseline, &[("./x/a.inf", &format!("\n\n{old}"))]), none);
    assert_eq!(new_lines(&baseline, &[("moved/a.inf", &old)]), none);
    assert_eq!(new_lines(&baseline, &[("x/a.inf", &other)]), ["x/a.inf:25"]);
    assert_eq!(new_lines(&baseline, &[("x/a.inf", &format!("{old}\n{old}"))]), ["x/a.inf:26"]);
    assert_eq!(new_lines(&baseline, &[("copy/a.inf", &old), ("x/a.inf", &old)]), ["copy/a.inf:25"]);
}

/// The fingerprints in the files were worked out with `sha256sum` and with Python's hashlib.
#[test]
fn both_versions_stay_readable_and_others_are_refused() {
    for name in ["tests/baseline-1.json", "tests/baseline-2.json"] {
        let stored = Baseline::read(in_crate(name)).unwrap();
        assert_eq!(new_lines(&stored, &[("x/a.inf", &run_line("a.exe"))]), [""; 0], "{name}");
        assert_eq!(new_lines(&stored, &[("x/a.inf", &run_line("b.exe"))]), ["x/a.inf:25"]);
        // Each version holds only its own kind of fingerprint.
        let mut other = serde_json::json!(stored);
        other["version"] = (3 - other["version"].as_u64().unwrap()).into();
        let other = serde_json::from_value(other).unwrap();
        assert_eq!(new_lines(&other, &[("x/a.inf", &run_line("a.exe"))]), ["x/a.inf:25"]);
    }

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("b.json");
    for (text, cause) in [(r#"{"version": 3}"#, "version 3"), ("[Version]", "not a baseline")] {
        std::fs::write(&path, text).unwrap();
        assert!(Baseline::read(&path).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn a_fingerprint_follows_what_a_line_says_and_not_how_it_is_spelled() {
    let print = |program: &str, string: &str| {
        let text = text("device.inf", "<keys>", &run_line(program)) + "\n[Strings]\n" + string;
        let auditor = Auditor::new().select(["run-once"]).unwrap();
        auditor.findings(&input("a.inf", &text), &resolver()).remove(0).fingerprint
    };
    assert_eq!(print("a.exe", ""), print("  \"A.EXE\" ; a comment", ""));
    assert_eq!(print("a.exe", ""), print("%Program%", "program = a.exe"));
    assert_ne!(print("a.exe", ""), print("%Program%", "program = b.exe"));
}

#[test]
fn findings_on_one_header_are_told_apart_by_what_is_missing() {
    let print = |present: &str| {
        let text =
            format!("[Version]\nSignature=$Chicago$\nClass=Net\n{present}\n[DefaultInstall]");
        let auditor = Auditor::new().select(["incomplete-version"]).unwrap();
        let found = auditor.findings(&input("a.inf", &text), &resolver());
        Vec::from_iter(found.into_iter().map(|it| it.fingerprint))
    };
    let (with_date, with_catalog) = (print("DriverVer=01/01/2020"), print("CatalogFile=a.cat"));
    assert_eq!(with_date.len(), with_catalog.len());
    assert_eq!(with_date.iter().filter(|it| !with_catalog.contains(it)).count(), 1);
}

/// A rule with a message, and perhaps an earlier one.
struct Worded(&'static str, Option<&'static str>);

impl Rule for Worded {
    const ABOUT: About = About::new("worded", Severity::Warning);

    fn check_file(&self, file: &FileFacts<'_>, report: &mut FindingSink) {
        let draft = report.at_line(file.inf(), 2, self.0);
        if let Some(earlier) = self.1 {
            draft.earlier_message(earlier);
        }
    }
}

#[test]
fn a_reworded_finding_keeps_its_fingerprint_and_stays_excused() {
    let find = |rule: Worded| {
        let auditor = Auditor::new().rule(rule).select(["worded"]).unwrap();
        auditor.findings(&input("a.inf", "[Version]\nSignature=$Chicago$"), &resolver()).remove(0)
    };
    let is_new = |baseline: &Baseline, rule| baseline.filter(["a.inf"]).is_new(&find(rule));
    assert!(!is_new(&Baseline::new(&[find(Worded("old words", None))]), Worded("new words", None)));

    // The first baselines hashed the message. This is from `sha256sum`.
    let first = r#"{"version": 1, "findings": [{"package": "a.inf", "code": "worded",
        "severity": "warning", "fingerprint": "bfc95aacf3a11d0547b5b87fcd89f709"}]}"#;
    let first = serde_json::from_str(first).unwrap();
    assert!(!is_new(&first, Worded("old words", None)));
    assert!(!is_new(&first, Worded("new words", Some("old words"))));
    assert!(is_new(&first, Worded("other words", None)));
}

#[test]
fn a_baseline_that_cannot_be_read_has_a_source() {
    let error = Baseline::read(in_crate("tests/absent.json")).unwrap_err();
    let source = std::error::Error::source(&error).unwrap();
    assert!(matches!(source.downcast_ref(), Some(inf_model::Error::Io { .. })));
}

/// The release df68060 wrote this baseline, and described each of these lines wrongly.
#[test]
fn a_finding_whose_description_was_corrected_stays_excused() {
    let baseline = Baseline::read(in_crate("tests/corrected/baseline-1.json")).unwrap();
    let text = std::fs::read_to_string(in_crate("tests/corrected/old.inf")).unwrap();
    let auditor = Auditor::new().select(["foreign-service-key", "run-once"]).unwrap();
    let found = auditor.findings(&input("old.inf", &text), &resolver());
    let mut filter = baseline.filter(["old.inf"]);
    assert_eq!(Vec::from_iter(found.iter().map(|it| filter.is_new(it))), [false; 5]);
}

const WEAK: &str = "\"D:(A;;GA;;;SY)(A;;GA;;;BA)(A;;GA;;;WD)\"";

/// Whether a baseline of a package still excuses `rule` once `old` in it has become `new`.
fn is_excused_after(rule: &str, old: &str, new: &str) -> bool {
    let text = format!(
        "[Version]\nSignature=$Chicago$\nProvider=%Maker%\n\
         [Manufacturer]\nFirst=M,NTamd64\n[M.NTamd64]\nd=I,ID\n\
         [I]\nCopyFiles=F\nAddReg=R\n[F]\na.dll\n[F.security]\n{WEAK}\n\
         [R]\nHKLM,System\\A,V,,1\n[R.security]\n{WEAK}\n[DestinationDirs]\nDefaultDestDir=11\n\
         [I.Services]\nAddService=one,,S\nAddService=other,,T\n\
         [S]\nServiceType=16\nStartType=3\nErrorControl=1\nServiceBinary=%11%\\a b.exe\n\
         RequiredPrivileges=SeTcbPrivilege\nSecurity={WEAK}\nAddReg=Own\n[T]\n\
         [Own]\nHKR,,FailureCommand,,x.exe\n\
         [I.Software]\nAddSoftware=App,,P\n[P]\nSoftwareType=1\nSoftwareBinary=app.exe\n\
         [Twice]\n[Twice]\n[Strings]\nMaker=Acme\n"
    );
    assert!(text.contains(old), "{old}");
    let auditor = Auditor::new().select([rule]).unwrap();
    let before = auditor.findings(&input("one/a.inf", &text), &resolver());
    let after = auditor.findings(&input("two/a.inf", &text.replace(old, new)), &resolver());
    assert!(!before.is_empty() && !after.is_empty(), "{rule}");
    let mut filter = Baseline::new(&before).filter(["two/a.inf"]);
    !after.iter().any(|finding| filter.is_new(finding))
}

#[test]
fn a_known_finding_is_new_once_it_applies_to_something_else() {
    let second_service = ("other,,T", "other,,S");
    for (rule, (old, new)) in [
        ("weak-service-acl", second_service),
        ("unquoted-service-path", second_service),
        ("sensitive-privilege", second_service),
        ("sensitive-registry-key", ("one,,S", "renamed,,S")),
        ("weak-file-acl", ("a.dll", "a.dll\nb.dll")),
        ("weak-file-acl", ("DefaultDestDir=11", "DefaultDestDir=12")),
        ("weak-registry-acl", ("A,V,,1", "A,V,,1\nHKLM,System\\B,V,,1")),
        ("add-software", ("app.exe", "other.exe")),
        ("add-software", ("app.exe", "app.exe\nSoftwareArguments=/all")),
        ("repeated-section", ("[Twice]", "[Another]")),
        ("weak-service-acl", ("Maker=Acme", "Maker=Other")),
        ("weak-service-acl", ("First=M", "Second=M")),
    ] {
        assert!(!is_excused_after(rule, old, new), "{rule}: {new}");
        for (old, new) in [("d=I,ID", "d=I,ID\ne=I,NEW"), ("%Maker%", "ACME"), ("=one", "=ONE")] {
            assert!(is_excused_after(rule, old, new), "{rule}: {new}");
        }
    }
}

#[test]
fn an_entry_excuses_a_finding_that_became_less_severe_but_not_more() {
    let found = audit("a.inf", &run_line("a.exe"));
    for (severity, is_new) in [("note", true), ("warning", false), ("error", false)] {
        let stored = Baseline::new(&found).to_json().replace("warning", severity);
        let stored: Baseline = serde_json::from_str(&stored).unwrap();
        assert_eq!(stored.filter(["a.inf"]).is_new(&found[0]), is_new, "{severity}");
    }
}

/// The release df68060 wrote this baseline, with an entry for each of the file's two lines.
#[test]
fn a_new_line_does_not_hide_in_a_known_finding_that_it_is_folded_into() {
    let text = std::fs::read_to_string(in_crate("tests/folded/old.inf")).unwrap();
    let auditor = Auditor::new().select(["foreign-service-key"]).unwrap();
    let find = |text: &str| auditor.findings(&input("old.inf", text), &resolver());
    let (old, new) = (find(&text), find(&format!("{text}HKLM,%Key%,C,0x10001,3\n")));
    assert_eq!((old.len(), new.len()), (1, 1));
    let first = Baseline::read(in_crate("tests/folded/baseline-1.json")).unwrap();
    for baseline in [first, Baseline::new(&old)] {
        assert!(!baseline.filter(["old.inf"]).is_new(&old[0]));
        assert!(baseline.filter(["old.inf"]).is_new(&new[0]));
    }
}
