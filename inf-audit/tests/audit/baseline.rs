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

/// The fingerprint in the file was worked out with `sha256sum`.
#[test]
fn version_1_stays_readable_and_others_are_refused() {
    let stored = Baseline::read(in_crate("tests/baseline-1.json")).unwrap();
    assert_eq!(new_lines(&stored, &[("x/a.inf", &run_line("a.exe"))]), [""; 0]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("b.json");
    for (text, cause) in [(r#"{"version": 2}"#, "version 2"), ("[Version]", "not a baseline")] {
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
    let (with_provider, with_catalog) = (print("Provider=A"), print("CatalogFile=a.cat"));
    assert_eq!(with_provider.len(), with_catalog.len());
    assert_eq!(with_provider.iter().filter(|it| !with_catalog.contains(it)).count(), 1);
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
