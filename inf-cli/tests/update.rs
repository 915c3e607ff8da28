//! `diff` and `report` on updates of a signed package. `updates/make.py` makes the versions.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

/// A copy of the signed versions, with `copy` as a second `old`.
struct Versions(TempDir);

impl Versions {
    fn new() -> Self {
        let versions = Self(tempfile::tempdir().unwrap());
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/updates");
        for folder in ["old", "copy", "new", "renewed", "md5"] {
            fs::create_dir(versions.path(folder)).unwrap();
            for name in ["acme.inf", "acme.sys", "acme.cat"] {
                let source = fixtures.join(folder.replace("copy", "old")).join(name);
                fs::copy(source, versions.path(folder).join(name)).unwrap();
            }
        }
        fs::copy(fixtures.join("root.pem"), versions.path("root.pem")).unwrap();
        let other_root = fixtures.join("../../../inf-verify/tests/fixtures/root.pem");
        fs::copy(other_root, versions.path("other.pem")).unwrap();
        versions
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Changes one byte of the driver's code.
    fn patch(&self, folder: &str, byte: u8) {
        let name = format!("{folder}/acme.sys");
        let mut driver = self.read(&name);
        driver[0x200] = byte;
        self.write(&name, driver);
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
        let output = command.args(line.split(' ')).current_dir(&self.0).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        (output.status.code().unwrap(), out, errors)
    }

    /// The exit status of the gate, and the risks other than new findings.
    fn gate(&self, arguments: &str) -> (i32, Value) {
        let (status, out, _) = self.run(&format!("diff {arguments} --fail-on risky --format json"));
        let rows: Vec<Value> = serde_json::from_str(&out).unwrap();
        let risks = rows.iter().filter_map(|row| row["risk"].as_str());
        (status, risks.filter(|risk| *risk != "new_finding").collect())
    }

    /// The words in the page's marks.
    fn marks(&self, arguments: &str) -> Vec<String> {
        let page = self.run(&format!("report {arguments} --output -")).1;
        let words = |mark: &str| Some(mark.split_once("</mark>")?.0.split_once('>')?.1.to_owned());
        page.split("<mark").skip(1).filter_map(words).collect()
    }

    fn has_mark(&self, arguments: &str, words: &str) -> bool {
        self.marks(arguments).iter().any(|mark| mark == words)
    }
}

#[test]
fn a_properly_signed_newer_binary_passes_with_both_its_versions() {
    let versions = Versions::new();
    assert_eq!(versions.gate("old new"), (0, json!([])));
    assert_eq!(versions.gate("old new --trust root.pem"), (0, json!([])));
    let (status, out, _) = versions.run("diff old new --fail-on any");
    assert!(status == 1 && out.contains("file acme.sys file_version: 1.2.3.4 -> 1.2.3.5"), "{out}");
    assert_eq!(versions.run("diff old copy --fail-on any").0, 0);
    assert_eq!(versions.run("diff old copy --fail-on some").0, 2);
    assert_eq!(versions.gate("new old"), (1, json!(["lower_version", "lower_version"])));
}

#[test]
fn the_gate_passes_over_what_both_sides_lack_but_not_over_what_one_lacks() {
    let versions = Versions::new();
    let inf = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nInclude=ks.inf\nNeeds=KS.Registration\n\
        CopyFiles=@a.dll\nAddReg=R\n[R]\nHKLM,Software\\Acme,Level,,";
    for (folder, level) in [("a", "1"), ("b", "2")] {
        fs::create_dir(versions.path(folder)).unwrap();
        versions.write(&format!("{folder}/a.inf"), format!("{inf}{level}"));
    }
    assert_eq!([versions.gate("a b").0, versions.gate("a a").0], [0, 0]);
    versions.write("b/a.dll", "code");
    assert_eq!(versions.gate("a b").0, 1);
}

#[test]
fn a_changed_byte_is_not_as_signed_and_the_same_version() {
    let versions = Versions::new();
    versions.patch("copy", 1);
    assert_eq!(versions.gate("old copy"), (1, json!(["not_as_signed", "same_version"])));
    let (status, out, _) = versions.run("diff old copy");
    assert!(status == 0 && out.contains("package acme.sys package_status: ok -> changed"), "{out}");
    for words in ["not as signed", "same version", "changed"] {
        assert!(versions.has_mark("copy --against old", words), "{words}");
    }

    // An old version that was not as signed either excuses nothing.
    versions.patch("new", 2);
    assert_eq!(versions.gate("copy new"), (1, json!(["not_as_signed"])));
    versions.write("saved.json", versions.run("resolve new --format json").1);
    assert_eq!(versions.gate("saved.json new"), (1, json!(["not_as_signed"])));
}

#[test]
fn another_catalog_other_line_ends_or_a_lost_file_are_not_as_signed() {
    let inf = String::from_utf8(Versions::new().read("old/acme.inf")).unwrap();
    let damages: [&dyn Fn(&Versions); 3] = [
        &|it| it.write("copy/acme.cat", it.read("new/acme.cat")),
        &|it| it.write("copy/acme.inf", inf.replace("\r\n", "\n")),
        &|it| fs::remove_file(it.path("copy/acme.sys")).unwrap(),
    ];
    for damage in damages {
        let versions = Versions::new();
        damage(&versions);
        assert_eq!(versions.gate("old copy"), (1, json!(["not_as_signed"])));
    }
}

#[test]
fn trust_tells_a_renewed_key_from_a_look_alike() {
    let versions = Versions::new();
    assert_eq!(versions.gate("old renewed"), (1, json!(["other_signer"])));
    assert_eq!(versions.gate("old renewed --trust root.pem"), (0, json!([])));
    assert_eq!(versions.gate("old new --trust other.pem"), (1, json!(["not_as_signed"])));
    assert!(versions.has_mark("new --trust other.pem", "untrusted"));
    assert!(versions.has_mark("new --trust root.pem", "ok"));
}

#[test]
fn a_blocked_driver_is_a_risk_in_a_changed_or_an_added_package() {
    let versions = Versions::new();
    let rows: Value = versions.run("files new --hash --format json").1.parse().unwrap();
    let samples = json!([{"SHA256": rows[0]["sha256"]}]);
    versions
        .write("list.json", json!([{"Id": "7", "KnownVulnerableSamples": samples}]).to_string());
    assert_eq!(versions.gate("old new --blocklist list.json"), (1, json!(["blocked"])));
    let marks = versions.marks("new --against old --blocklist list.json");
    assert_eq!(marks.iter().filter(|mark| *mark == "blocked").count(), 2);

    fs::rename(versions.path("new"), versions.path("copy/more")).unwrap();
    assert_eq!(versions.gate("old copy --blocklist list.json"), (1, json!(["blocked"])));
}

#[test]
fn an_md5_signature_is_not_checked_but_its_files_are() {
    let versions = Versions::new();
    let (status, out, errors) = versions.run("diff md5 md5 --fail-on risky");
    assert!(status == 1 && out.contains("whether it is as signed"), "{out}");
    assert!(errors.contains("1 part could not be compared or checked"), "{errors}");
    assert!(versions.has_mark("md5", "not checked") && versions.has_mark("md5 --allow-md5", "ok"));
    assert_eq!(versions.gate("old md5 --allow-md5"), (0, json!([])));

    versions.patch("md5", 1);
    let page = versions.run("report md5 --output -").1;
    assert!(versions.has_mark("md5", "changed") && !page.contains("not checked"));
}

#[test]
fn the_gate_stays_shut_when_something_is_unknown() {
    let versions = Versions::new();
    versions.write("saved.json", versions.run("resolve old --format json").1);
    versions.write("alone.inf", versions.read("old/acme.inf"));
    for sides in ["saved.json old", "old alone.inf"] {
        assert_eq!(versions.gate(sides), (1, json!([])), "{sides}");
        assert_eq!(versions.run(&format!("diff {sides} --exit-code")).0, 0, "{sides}");
    }
}

/// A member of a cabinet with a wrong checksum cannot be read, whoever runs the test.
#[test]
fn an_unreadable_driver_or_catalog_fails_and_is_named() {
    for (damaged, mark) in [("acme.sys", "incomplete"), ("acme.cat", "invalid")] {
        let versions = Versions::new();
        versions.write("a.cab", cabinet_with_damaged_member(&versions, damaged));
        for line in ["diff old a.cab", "diff a.cab a.cab", "report a.cab --output -"] {
            let (status, out, errors) = versions.run(line);
            assert!(status == 1 && errors.contains(damaged), "{line}: {status} {errors}");
            assert!(!out.contains("-> (none)"), "{line}: {out}");
        }
        assert!(versions.has_mark("a.cab", mark), "{damaged}");
    }
}

fn cabinet_with_damaged_member(versions: &Versions, damaged: &str) -> Vec<u8> {
    let mut builder = cab::CabinetBuilder::new();
    for name in ["acme.inf", "acme.sys", "acme.cat"] {
        builder.add_folder(cab::CompressionType::None).add_file(name);
    }
    let mut cabinet = builder.build(Cursor::new(Vec::new())).unwrap();
    while let Some(mut member) = cabinet.next_file().unwrap() {
        let bytes = versions.read(&format!("old/{}", member.file_name()));
        member.write_all(&bytes).unwrap();
    }
    let mut bytes = cabinet.finish().unwrap().into_inner();
    let member = versions.read(&format!("old/{damaged}"));
    let start = bytes.windows(member.len()).position(|window| window == member).unwrap();
    bytes[start + 100] ^= 1;
    bytes
}

#[test]
fn only_the_lines_that_differ_count_against_the_limit() {
    let versions = Versions::new();
    let inf = |changed: usize| {
        let line =
            |n: usize| format!("HKLM,Software\\A,V{n},0x10001,{}\n", usize::from(n < changed));
        let head = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nAddReg=R\n[R]\n";
        head.to_owned() + &String::from_iter((0..100).map(line))
    };
    for changed in [0, 10, 11] {
        versions.write(&format!("{changed}.inf"), inf(changed));
    }
    let (status, out, _) = versions.run("diff 0.inf 10.inf --limit changes=10");
    assert!(status == 0 && out.contains("10 changes"), "{out}");
    for line in ["diff 0.inf 11.inf", "report 0.inf --output -"] {
        let (status, _, errors) = versions.run(&format!("{line} --limit changes=10"));
        assert!(status == 1 && errors.contains("the changes limit of 10"), "{line}: {errors}");
    }
}
