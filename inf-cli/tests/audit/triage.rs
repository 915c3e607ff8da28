//! Finding one's way through the audit of a large store, in a terminal and in CI.

use serde_json::{Value, json};

use super::{Project, RUN};

const WEAK: &str = "[DefaultInstall.Services]\nAddService=a,,S\n[S]\nServiceType=1\nStartType=3\n\
    ErrorControl=1\nServiceBinary=%12%\\null.sys\nSecurity=\"D:(A;;GA;;;WD)\"";

fn json_of(project: &Project, arguments: &str) -> Value {
    serde_json::from_str(&project.run(arguments).1).unwrap()
}

fn column(rows: &Value, name: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

#[test]
fn a_category_narrows_the_findings_but_never_hides_what_was_not_checked() {
    let project = Project::new(&format!("{RUN},V,,a.exe\nHKLM,A,B,,%Gone%\n[Strings]\na=1\na=2"));
    let codes = |names: &str| {
        column(
            &json_of(&project, &format!("audit drivers --format json --category {names}")),
            "code",
        )
    };
    assert_eq!(codes("install,style"), json!(["undefined-string", "duplicate-string"]));
    assert!(codes("security").as_array().unwrap().contains(&json!("run-once")));
    assert_eq!(codes("policy"), json!([]));
    assert!(codes("policy --profile isolated").to_string().contains("global-registry-write"));
    assert_eq!(project.run("audit drivers --category style").0, 0);
    assert_eq!(project.run("audit drivers absent --category style").0, 1);
    assert_eq!(project.run("audit drivers --category styles").0, 2);
}

#[test]
fn statistics_count_findings_and_packages_and_keep_the_exit_status() {
    let project = Project::new(&format!("{RUN},V,,a.exe\n{RUN},W,,b.exe"));
    project.write("drivers/b.inf", project.read("drivers/a.inf"));
    let audit = "audit drivers --select run-once --statistics --fail-on warning";
    let row = json!({"code": "run-once", "severity": "warning", "category": "security", "findings": 4, "packages": 2});
    assert_eq!(json_of(&project, &format!("{audit} --format json")), json!([row]));
    let (status, out, _) = project.run(audit);
    assert_eq!((status, out.lines().count()), (1, 3), "{out}");
}

#[test]
fn a_long_output_ends_with_the_security_errors() {
    let project = Project::new(WEAK);
    assert!(!project.run("audit drivers").1.contains("security error"));
    for name in ["b", "c", "d", "e", "f"] {
        project
            .write(&format!("drivers/{name}.inf"), "[Version]\nSignature=$Chicago$\nClass=%Gone%");
    }
    let out = project.run("audit drivers").1;
    let (before, last) = out.split_once("\n1 security error:\n").unwrap();
    assert!(
        last.lines().next().unwrap().ends_with("[weak-service-acl]") && last.contains("a.inf:13: "),
        "{last}"
    );
    assert!(before.split_once("FINDINGS").unwrap().1.contains("undefined-string"), "{before}");
}

#[test]
fn a_finding_names_its_targets_in_every_format() {
    let project = Project::new("");
    project.write(
        "drivers/a.inf",
        "[Version]\nSignature=$Chicago$\n[Manufacturer]\nM=M,NTx86,NTamd64,NTamd64.6.3\n\
        [M.NTx86]\nD=Dev,A\n[M.NTamd64]\nD=Dev,A\n[M.NTamd64.6.3]\nD=New,A\n\
        [Dev.NTamd64]\nAddReg=Gone\n[New]\n[Strings]\na=1\na=2",
    );
    let audit = "audit drivers --select missing-section,duplicate-string --format";
    let found = json_of(&project, &format!("{audit} json"));
    assert_eq!(column(&found, "targets"), json!([["x86"], ["amd64 5.2"], []]));
    for format in ["text", "csv", "sarif", "github"] {
        assert!(project.run(&format!("{audit} {format}")).1.contains("amd64 5.2"), "{format}");
    }
    assert_eq!(json_of(&project, &format!("{audit} json --arch x86"))[0]["targets"], json!([]));
}

#[test]
fn excluded_files_and_folders_are_left_out_of_every_scan() {
    let project = Project::new("");
    std::fs::create_dir(project.0.path().join("drivers/old")).unwrap();
    project.write("drivers/old/bad.inf", "[Version]");
    for command in ["audit", "services"] {
        let status = |more: &str| project.run(&format!("{command} drivers --exclude {more}")).0;
        for pattern in ["old", "BAD.*", "old/*.inf", r"drivers\old", "**/old/"] {
            assert_eq!(status(pattern), 0, "{command} {pattern}");
        }
        assert_eq!([status("new"), status("bad/old"), status("a**")], [1, 1, 2], "{command}");
    }
    assert_eq!(project.run("services drivers/a.inf drivers/old/bad.inf --exclude bad.inf").0, 0);
}

#[test]
fn a_file_of_another_format_is_counted_unless_it_is_named_or_is_a_broken_driver() {
    let project = Project::new("");
    project.write("drivers/autorun.inf", "[autorun]\nopen=setup.exe");
    project.write("drivers/module.inf", "# A module.\n[Defines]\nINF_VERSION = 0x00010005");
    project.write("drivers/oemsetup.inf", "[Identification]\nOptionType = NetAdapter");
    project.write("drivers/setup.inx", b"aLuZ\0\0\x01\x02\0\0\0\x03");
    for command in ["audit", "packages", "resolve", "verify", "report -o page.html", "diff drivers"]
    {
        let status = |path: &str| project.run(&format!("{command} {path}")).0;
        let (_, out, errors) = project.run(&format!("{command} drivers"));
        assert!(!(out + &errors).contains("bad-signature"), "{command}");
        // The one real package has no catalog.
        assert_eq!(status("drivers"), i32::from(command == "verify"), "{command}");
        assert_eq!(status("drivers/autorun.inf"), 1, "{command}");
    }
    assert_eq!(project.run("audit drivers --notes").1.matches("note[other-format]").count(), 4);
    assert!(project.run("audit drivers").1.ends_with("in 5 files, 4 of another format\n"));
    assert!(
        project.run("packages drivers").2.contains("1 package read, 4 files of another format")
    );
    project.write("drivers/autorun.inf", "[autorun]\n[Version]\n[Manufacturer]");
    assert_eq!(project.run("audit drivers").0, 1);
}

#[test]
fn fixing_is_not_suggested_beside_a_catalog() {
    let project = Project::new("[Strings]\na=1\na=1");
    assert!(project.run("audit drivers").1.contains("--fix mends"));
    project.write("drivers/A.CAT", "");
    assert!(!project.run("audit drivers").1.contains("--fix"));
}

#[test]
fn per_path_patterns_take_backslashes_and_absolute_paths_and_idle_ones_are_named() {
    let project = Project::new("HKLM,A,B,,%Gone%");
    let folder = project.0.path().canonicalize().unwrap().join("drivers");
    let absolute = folder.to_str().unwrap().trim_start_matches(r"\\?\");
    for (pattern, status) in [(r"drivers\a.inf", 0), (absolute, 0), ("driver/a.inf", 1)] {
        project.write("c.toml", format!("[per-path-ignores]\n'{pattern}' = ['undefined-string']"));
        let (own, _, errors) = project.run("audit drivers --config c.toml");
        assert_eq!(
            (own, errors.contains("matches no audited file")),
            (status, status == 1),
            "{pattern}"
        );
    }
}

#[test]
fn annotations_repeat_their_place_and_end_with_totals() {
    let lines: String = (0..11).map(|it| format!("{RUN},V{it},,a.exe\n")).collect();
    let out = Project::new(&lines).run("audit drivers --select run-once --format github").1;
    let message = out.lines().next().unwrap().splitn(3, "::").last().unwrap();
    assert!(message.contains("a.inf:6: ") && message.contains("[run-once]"), "{message}");
    assert!(out.ends_with("has them all)\n0 errors, 11 warnings, 0 notes in 1 file\n"), "{out}");
}

#[test]
fn sarif_has_what_code_scanning_reads() {
    let project = Project::new(&format!("{RUN},{{0}},,a.exe"));
    let run = &json_of(&project, "audit drivers --select run-once --format sarif")["runs"][0];
    assert_eq!(run["tool"]["driver"]["rules"][0]["properties"]["security-severity"], "5.0");
    assert!(run["results"][0]["partialFingerprints"]["primaryLocationLineHash"].is_string());
    assert!(run["results"][0]["message"]["text"].as_str().unwrap().contains("`{{0}}`"));
    assert_eq!(
        [25_000, 25_001].map(|it| inf_audit::sarif_size_warning(it).is_some()),
        [false, true]
    );
}
