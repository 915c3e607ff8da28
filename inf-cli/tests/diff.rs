//! `infkit diff` and `infkit report`, as a user runs them.

use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const OLD: &str = r#"[Version]
Signature = "$Windows NT$"
Provider = Acme
DriverVer = 01/02/2024,1.0
[DefaultInstall.NTamd64]
[DefaultInstall.NTamd64.Services]
AddService = acme,, Service
[Service]
ServiceType = 1
StartType = 3
ErrorControl = 1
ServiceBinary = %12%\acme.sys
"#;

fn versions(new: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old.inf"), OLD).unwrap();
    std::fs::write(folder.path().join("new.inf"), new).unwrap();
    folder
}

fn update() -> TempDir {
    versions(&OLD.replace(",1.0", ",1.1").replace("StartType = 3", "\nStartType = 0"))
}

/// The exit status, standard output and standard error.
fn infkit(folder: &TempDir, line: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
    let output = command.args(line.split(' ')).current_dir(folder).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    (output.status.code().unwrap(), out, errors)
}

#[test]
fn text_has_the_risky_changes_first() {
    let wanted = "\
Risky changes
  old.inf -> new.inf (amd64)
    ~ [earlier start] service acme start_type: demand -> boot  (line 10 -> 11)

Other changes
  old.inf -> new.inf (amd64)
    ~ version driver_version: 1.0 -> 1.1  (line 4 -> 4)

2 changes in 1 package, 1 risky
";
    assert_eq!(infkit(&update(), "diff old.inf new.inf"), (0, wanted.into(), String::new()));
}

#[test]
fn programs_get_one_row_for_each_change() {
    let folder = update();
    let output = |format| infkit(&folder, &format!("diff old.inf new.inf --format {format}")).1;
    let rows: Vec<Value> = serde_json::from_str(&output("json")).unwrap();
    let origin = |file, line| json!({"file": file, "line": line, "section": "Service", "via": [], "row": null});
    let wanted = json!({
        "change": "changed", "kind": "service", "package": "new.inf", "name": "acme", "field": "start_type",
        "old": "demand", "new": "boot", "old_origin": origin("old.inf", 10), "new_origin": origin("new.inf", 11),
        "risk": "earlier_start", "scope": [], "architectures": ["amd64"],
    });
    assert_eq!(rows[1..], [wanted]);
    assert_eq!(output("jsonl").lines().map(|it| it.parse().unwrap()).collect::<Vec<Value>>(), rows);
    let csv = "changed,service,new.inf,acme,start_type,demand,boot,old.inf:10,new.inf:11,earlier_start,,amd64";
    assert_eq!(output("csv").lines().nth(2), Some(csv));
    let markdown =
        "| changed: **earlier start** | service `acme` start type | `demand` | `boot` | 10 → 11 |";
    assert!(output("markdown").contains(markdown));
}

#[test]
fn the_exit_status_tells_changes_on_request_and_failures_always() {
    let folder = update();
    std::fs::create_dir(folder.path().join("empty")).unwrap();
    std::fs::write(folder.path().join("bad.json"), "{").unwrap();
    std::fs::write(folder.path().join("empty.zip"), [&b"PK\x05\x06"[..], &[0; 18]].concat())
        .unwrap();
    std::fs::write(
        folder.path().join("saved.json"),
        infkit(&folder, "resolve old.inf --format json").1,
    )
    .unwrap();
    for (line, status, error) in [
        ("diff old.inf new.inf --exit-code", 1, ""),
        ("diff old.inf old.inf --exit-code", 0, ""),
        ("diff saved.json old.inf --exit-code", 0, ""),
        ("diff saved.json new.inf --exit-code", 1, ""),
        ("diff absent.inf new.inf", 1, "absent.inf"),
        ("diff bad.json new.inf", 1, "bad.json: this is not valid JSON"),
        ("diff empty empty", 1, "no package to compare"),
        ("diff old.inf new.inf --format sarif", 2, "sarif"),
        ("report empty --output a.html", 1, "no package"),
        ("report new.inf --output absent/a.html", 1, "cannot write"),
        ("report new.inf --against old.inf --output old.inf", 2, "would overwrite"),
        ("report empty.zip --output empty.zip", 2, "would overwrite"),
        ("report new.inf --against empty.zip!/a.inf --output empty.zip", 2, "would overwrite"),
        ("report empty --against . --output old.inf", 2, "would overwrite"),
        ("report new.inf --output saved.json", 2, "would overwrite"),
        ("report new.inf --output page", 0, ""),
        ("report new.inf --output page", 0, ""),
    ] {
        let (found, _, errors) = infkit(&folder, line);
        assert!(found == status && errors.contains(error), "{line}: {found} {errors}");
    }
}

#[test]
fn what_is_unknown_is_said_in_every_format() {
    let folder = versions(&(OLD.to_owned() + "[DefaultInstall.NTamd64]\nInclude = absent.inf"));
    for format in ["text", "markdown", "json", "csv"] {
        let (status, out, errors) =
            infkit(&folder, &format!("diff new.inf new.inf --exit-code --format {format}"));
        assert!(status == 0 && (out + &errors).contains("absent.inf would bring"), "{format}");
    }
}

#[test]
fn text_from_a_package_stays_text() {
    let folder = versions(&OLD.replace("Acme", "\"=1|`<b>[x](y)\u{1b}[2J\""));
    let output = |format| infkit(&folder, &format!("diff old.inf new.inf --format {format}")).1;
    assert!(output("text").contains("<U+001B>[2J"));
    assert!(output("csv").contains(",'=1|"));
    assert!(
        output("markdown")
            .contains("| <code>&#61;1&#124;&#96;&#60;b&#62;&#91;x&#93;&#40;y&#41;&#60;U")
    );
}

#[test]
fn a_report_is_one_page_that_is_the_same_each_time() {
    let folder = update();
    assert_eq!(infkit(&folder, "report new.inf --against old.inf --output a.html").0, 0);
    let page = std::fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert!(page.contains("earlier start") && page.contains("default-src 'none'"));
    assert_eq!(infkit(&folder, "report new.inf --against old.inf --output -").1, page);
}

#[test]
fn a_profile_chooses_the_findings() {
    let folder = versions(&(OLD.to_owned() + "AddReg = Keys\n[Keys]\nHKLM,Software\\Acme,A,,x"));
    let findings = |profile| {
        let line = format!("diff old.inf new.inf --profile {profile}");
        infkit(&folder, &line).1.matches("[new finding]").count()
    };
    assert!(findings("default") == 0 && findings("isolated") > 0);
}

#[test]
fn an_msi_package_is_the_same_under_another_name() {
    let folder = TempDir::new().unwrap();
    let msi = include_bytes!("../../inf-model/tests/archives/fixtures/embedded.msi");
    let paths = ["acme-1.msi", "acme-2.msi"].map(|name| folder.path().join(name));
    paths.iter().for_each(|path| std::fs::write(path, msi).unwrap());
    for options in [&[][..], &["--no-archives"]] {
        let mut diff = Command::new(env!("CARGO_BIN_EXE_infkit"));
        let output =
            diff.args(["diff", "--format=json"]).args(&paths).args(options).output().unwrap();
        assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap(), json!([]));
    }
}

#[test]
fn diff_and_report_take_a_configuration() {
    let folder =
        versions(&OLD.replace(r"%12%\acme.sys", "%12%\\acme.sys\nSecurity = \"D:(A;;GA;;;WD)\""));
    std::fs::write(folder.path().join("a.toml"), "ignore = ['weak-service-acl']").unwrap();
    std::fs::write(folder.path().join("bad.toml"), "ignore = ['no-such-rule']").unwrap();
    for line in ["diff old.inf new.inf", "report new.inf --output -"] {
        assert!(infkit(&folder, line).1.contains("weak-service-acl"));
        let (_, out, _) = infkit(&folder, &format!("{line} --config a.toml"));
        assert!(out.contains("acme") && !out.contains("weak-service-acl"));
        let (status, _, errors) = infkit(&folder, &format!("{line} --config bad.toml"));
        assert_eq!((status, errors.starts_with("error: bad.toml: there is no rule")), (2, true));
    }
}
