//! Runs `cases/<topic>.toml`: for each rule, text that triggers it and a near miss that does not.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use inf_audit::{Auditor, Finding};

use crate::support::{HOW_TO_UPDATE, audit, fill, in_crate, input, is_current, resolver, text};

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// The file of `cases/base` to start from, if not `device.inf`.
    base: Option<String>,
    /// The text of the base that gives way. Without it, the next two are whole files.
    replace: Option<String>,
    trigger: String,
    near_miss: String,
    /// The profile, if not the default.
    profile: Option<String>,
    /// Whether the rule must show without being selected.
    #[serde(default)]
    unselected: bool,
}

impl Case {
    fn findings(&self, rule: &str, with: &str) -> Vec<Finding> {
        let base = self.base.as_deref().unwrap_or("device.inf");
        let text = self.replace.as_ref().map_or(with.to_owned(), |place| text(base, place, with));
        let profile = self.profile.as_deref().unwrap_or("default").parse().unwrap();
        let auditor = Auditor::new().profile(profile).select((!self.unselected).then_some(rule));
        let mut findings = auditor.unwrap().findings(&input(base, &text), &resolver());
        findings.retain(|finding| finding.code == rule);
        findings
    }
}

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let found = |path: PathBuf| match path.extension() {
        Some(own) if own == extension => vec![path],
        _ => files_under(&path, extension),
    };
    paths.flat_map(found).collect()
}

fn topics() -> impl Iterator<Item = (PathBuf, BTreeMap<String, Vec<Case>>)> {
    files_under(&in_crate("tests/cases"), "toml").into_iter().map(|path| {
        let cases = toml::from_str(&fs::read_to_string(&path).unwrap());
        (path.clone(), cases.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
    })
}

#[test]
fn the_base_is_clean() {
    assert_eq!(audit(&Auditor::new().universal(true), fill("<end>", "")), []);
}

#[test]
fn each_rule_fires_on_its_trigger_and_not_on_its_near_miss() {
    let mut faults = Vec::new();
    for (path, rules) in topics() {
        let mut snapshot = String::new();
        for (rule, case) in
            rules.iter().flat_map(|(rule, all)| all.iter().map(move |it| (rule, it)))
        {
            let findings = case.findings(rule, &case.trigger);
            if findings.is_empty() {
                faults.push(format!("{rule} misses {:?}", case.trigger));
            }
            if let [finding, ..] = &case.findings(rule, &case.near_miss)[..] {
                faults.push(format!("{rule} fires on {:?}: {}", case.near_miss, finding.message));
            }
            for it in findings {
                let numbers: String = it.infverif.iter().map(|it| format!(" {it}")).collect();
                writeln!(snapshot, "{rule}: {}{numbers}: {}", it.severity, it.message).unwrap();
                let listed = inf_audit::explain(rule).unwrap().rules[0].infverif;
                if !it.infverif.iter().all(|number| listed.contains(number)) {
                    faults.push(format!("{rule} does not list all of{numbers}"));
                }
            }
        }
        if !is_current(&path.with_extension("snap"), &snapshot) {
            let advice = "if a message was reworded, pass the old one to `Draft::earlier_message`";
            faults.push(format!(
                "the snapshot of {} differs; {advice}; then run {HOW_TO_UPDATE}",
                path.display()
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A rule that needs other bytes or several files is tested in code, where its name must appear.
#[test]
fn every_rule_has_a_case() {
    let with_cases: BTreeSet<_> = topics().flat_map(|(_, rules)| rules.into_keys()).collect();
    let crates = fs::read_dir(in_crate("..")).unwrap().map(|entry| entry.unwrap().path());
    let sources: String = (crates.map(|folder| folder.join("tests")).chain([in_crate("../tests")]))
        .flat_map(|folder| files_under(&folder, "rs"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let untested: Vec<_> = inf_audit::rules()
        .map(|rule| rule.name)
        .filter(|name| !with_cases.contains(*name) && !sources.contains(name))
        .collect();
    assert_eq!(untested, [""; 0]);
}

#[test]
fn every_rule_has_its_own_name_a_reason_and_a_fix() {
    let mut names = BTreeSet::new();
    for rule in inf_audit::rules() {
        assert!(names.insert(rule.name), "{} is listed twice", rule.name);
        assert!(rule.reason.ends_with('.') && !rule.help.is_empty(), "{}", rule.name);
    }
}
