//! Audits of folders.

use std::fs;
use std::path::Path;

use inf_audit::{Auditor, Finding};
use inf_model::{Arch, Input, Options, Resolver, Store, Target};
use serde_json::{Value, json};

use crate::support::{codes, run_line, text};

fn audit(auditor: &Auditor, paths: &[&Path], arch: Arch) -> Vec<Finding> {
    let store = Store::open(paths, &Resolver::new(Target::new(arch)), &Options::new());
    auditor.store_findings(&store).flatten().collect()
}

#[test]
fn a_folder_with_nothing_to_check_is_not_clean() {
    let [empty, full] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    fs::write(empty.path().join("readme.txt"), "").unwrap();
    fs::write(full.path().join("a.inf"), text("device.inf", "<end>", "")).unwrap();
    let auditor = Auditor::new().select(["run-once"]).unwrap().single_target(true);

    assert_eq!(audit(&auditor, &[full.path()], Arch::Amd64), []);
    assert_eq!(codes(&audit(&auditor, &[full.path()], Arch::Arm64)), ["nothing-checked"]);
    assert_eq!(codes(&audit(&auditor, &[empty.path()], Arch::Amd64)), ["nothing-checked"]);

    let found = audit(&auditor, &[full.path(), empty.path()], Arch::Amd64);
    assert_eq!(codes(&found), ["nothing-checked"]);
    assert_eq!(Path::new(&found[0].file), empty.path());
}

#[test]
fn a_line_of_an_included_file_names_its_package_and_is_quoted_in_sarif() {
    let folder = tempfile::tempdir().unwrap();
    let (package, line) = (folder.path().join("a.inf"), run_line("a.exe"));
    fs::write(&package, text("device.inf", "<install>", "Include=b.inf\nNeeds=B")).unwrap();
    let included = format!("[Version]\nSignature=$Chicago$\n[B]\nAddReg=R\n[R]\n  {line}");
    fs::write(folder.path().join("b.inf"), included).unwrap();

    let found = audit(&Auditor::new().select(["run-once"]).unwrap(), &[&package], Arch::Amd64);
    assert!(found[0].file.ends_with("b.inf") && found[0].package.ends_with("a.inf"));
    let log: Value = serde_json::from_str(&inf_audit::findings_to_sarif(&found)).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert_eq!(result["partialFingerprints"]["infkit/v1"], json!(found[0].fingerprint));
    assert_eq!(result["locations"][0]["physicalLocation"]["region"]["snippet"]["text"], line);
}

#[test]
fn an_empty_archive_is_neither_clean_nor_a_package() {
    let folder = tempfile::tempdir().unwrap();
    let archive = folder.path().join("empty.zip");
    fs::write(&archive, [&b"PK\x05\x06"[..], &[0; 18]].concat()).unwrap();
    assert_eq!(codes(&audit(&Auditor::new(), &[&archive], Arch::Amd64)), ["nothing-checked"]);
    let error = Input::open(&archive, &Options::new()).unwrap_err();
    assert_eq!(error.to_diagnostic().code, "not-one-package");
}

#[test]
fn privileges_that_an_msi_table_adds_are_judged() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write(
        "ServiceInstall.idt",
        "ServiceInstall\tName\tServiceType\tStartType\tErrorControl\tComponent_\n\
         s72\ts255\ti4\ti4\ti4\ts72\nServiceInstall\tServiceInstall\nS\tacme\t16\t2\t1\tC\n",
    );
    write(
        "MsiServiceConfig.idt",
        "MsiServiceConfig\tName\tEvent\tConfigType\tArgument\tComponent_\n\
         s72\ts255\ti2\ti4\tS0\ts72\nMsiServiceConfig\tMsiServiceConfig\nA\tacme\t1\t6\tSeTcbPrivilege\tC\n",
    );
    let auditor = Auditor::new().select(["sensitive-privilege"]).unwrap();
    let found = audit(&auditor, &[&folder.path().join("ServiceInstall.idt")], Arch::Amd64);
    assert_eq!(codes(&found), ["sensitive-privilege"]);
    assert!(found[0].message.ends_with("requires SeTcbPrivilege"), "{}", found[0].message);
}
