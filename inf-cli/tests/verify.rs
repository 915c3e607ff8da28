//! `verify`, `audit --verify` and `match --signatures`, run as a user runs them.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../inf-verify/tests/fixtures");
/// From `osslsigncode extract-data`.
const AUTHENTIHASH: &str = "83a2222c1cfa262d8b118eb1599afd3e1be3c77f";

/// A folder with the signed package in `acme` and in `copy`, its root, and a list that blocks it.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let fixture = |name: &str| fs::read(Path::new(FIXTURES).join(name)).unwrap();
        for package in ["acme", "copy"] {
            fs::create_dir(folder.0.path().join(package)).unwrap();
            for name in ["acme.inf", "acme.sys", "acme.cat"] {
                folder.write(&format!("{package}/{name}"), fixture(&format!("acme/{name}")));
            }
        }
        let samples = json!([{"Authentihash": {"SHA1": AUTHENTIHASH}}, {}]);
        folder.write(
            "list.json",
            json!([{"Id": "7", "KnownVulnerableSamples": samples}]).to_string(),
        );
        folder.write("root.pem", fixture("root.pem"));
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn replace(&self, name: &str, old: &[u8], new: &[u8]) {
        let bytes = fs::read(self.0.path().join(name)).unwrap();
        let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
        self.write(name, [&bytes[..at], new, &bytes[at + old.len()..]].concat());
    }

    /// The exit code, standard output and standard error.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
        let output = command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn column(&self, arguments: &str, name: &str) -> (i32, Value) {
        let (code, out, _) = self.run(&format!("{arguments} --format jsonl"));
        (
            code,
            out.lines()
                .map(|line| serde_json::from_str::<Value>(line).unwrap()[name].take())
                .collect(),
        )
    }
}

#[test]
fn only_a_checked_chain_is_called_trusted() {
    let folder = Folder::new();
    let (code, out, err) = folder.run("verify acme");
    assert!(code == 0 && out.contains("claimed signer  Acme Devices (vendor)"), "{out}");
    assert!(out.contains("acme.inf: ok, signer not checked\n") && out.contains("claimed time"));
    assert!(!(out + &err).contains("trusted") && err.contains("revocation is not checked"));
    assert_eq!(folder.column("verify acme", "trusted"), (0, json!([null, null])));

    let (code, out, err) = folder.run("verify acme --trust root.pem");
    assert!(code == 0 && out.contains("trusted: Acme Devices < ") && err.contains("revocation"));
    assert_eq!(folder.column("verify acme --trust root.pem", "trusted"), (0, json!([true, true])));
}

#[test]
fn one_changed_package_fails_the_run() {
    let folder = Folder::new();
    folder.replace("copy/acme.inf", b"\r\n", b"\n");
    let expected = json!(["ok", "ok", "line_ends_changed", "ok"]);
    assert_eq!(folder.column("verify .", "status"), (1, expected));
    assert!(
        folder.run("verify .").2.ends_with("1 ok, 1 line_ends_changed; 1 of 2 packages failed\n")
    );
    let verdicts = json!(["ok", "ok", "line_ends_changed", "line_ends_changed"]);
    assert_eq!(folder.column("verify .", "package_status").1, verdicts);
}

fn cabinet(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = cab::CabinetBuilder::new();
    let folder = builder.add_folder(cab::CompressionType::MsZip);
    members.iter().for_each(|(name, _)| _ = folder.add_file(*name));
    let mut writer = builder.build(Cursor::new(Vec::new())).unwrap();
    for (_, bytes) in members {
        writer.next_file().unwrap().unwrap().write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn archives_and_compressed_files_give_the_rows_of_a_folder() {
    let folder = Folder::new();
    let rows = |path: &str| {
        let (code, out, _) = folder.run(&format!("verify {path} --trust root.pem --format json"));
        let mut rows: Vec<Value> = serde_json::from_str(&out).unwrap();
        rows.iter_mut().for_each(|row| row["path"] = Value::Null);
        (code, rows)
    };
    for expected in [0, 1] {
        let read = |name: &str| fs::read(folder.0.path().join("acme").join(name)).unwrap();
        let [inf, driver, catalog] = ["acme.inf", "acme.sys", "acme.cat"].map(read);
        let plain = cabinet(&[("acme.inf", &inf), ("ACME.SYS", &driver), ("acme.cat", &catalog)]);
        let (driver, catalog) =
            (cabinet(&[("acme.sys", &driver)]), cabinet(&[("acme.cat", &catalog)]));
        folder.write(
            "compressed.cab",
            cabinet(&[("acme.inf", &inf), ("acme.sy_", &driver), ("acme.ca_", &catalog)]),
        );
        folder.write("nested.cab", cabinet(&[("inner.cab", &plain)]));
        folder.write("plain.cab", plain);
        let in_folder = rows("acme");
        assert_eq!((in_folder.0, in_folder.1.len()), (expected, 2));
        for path in ["plain.cab", "compressed.cab", "nested.cab", "nested.cab!/inner.cab!/acme.inf"]
        {
            assert_eq!(rows(path), in_folder, "{path}");
        }
        folder.replace("acme/acme.sys", b"\xcc", b"\x90");
    }
}

#[test]
fn a_block_list_is_read_from_an_archive() {
    let folder = Folder::new();
    let list = fs::read(folder.0.path().join("list.json")).unwrap();
    folder.write("lists.cab", cabinet(&[("list.json", &list)]));
    let (code, out, _) = folder.run("verify acme --blocklist lists.cab!/list.json");
    assert!(code == 1 && out.contains("acme.sys: ok, BLOCKED"), "{out}");
}

#[test]
fn csv_has_the_fields_of_json() {
    let folder = Folder::new();
    let row: Value = serde_json::from_str(&folder.run("verify acme --format json").1).unwrap();
    let fields: Vec<_> = row[0].as_object().unwrap().keys().map(String::as_str).collect();
    let (code, csv, err) = folder.run("verify acme --format csv --blocklist list.json");
    assert_eq!((code, csv.lines().next()), (1, Some(&*fields.join(","))));
    assert!(csv.contains(",list.json lists it by hash as 7,blocked,"), "{csv}");
    assert!(err.contains("list.json: 1 of 2 rules cannot be evaluated"));
}

#[test]
fn checking_nothing_is_no_success() {
    let folder = Folder::new();
    fs::create_dir(folder.0.path().join("empty")).unwrap();
    let cases = [
        ("verify empty", 1, "no package was verified"),
        ("verify acme absent.inf", 1, "absent.inf"),
        ("verify acme --trust list.json", 2, "list.json: there is no certificate"),
        ("verify acme --blocklist root.pem", 2, "root.pem: this is neither"),
    ];
    for (arguments, expected, words) in cases {
        let (code, _, err) = folder.run(arguments);
        assert!(code == expected && err.contains(words), "{arguments}: {code}, {err}");
    }
}

#[test]
fn a_signed_driver_outranks_a_newer_one_that_was_changed() {
    let folder = Folder::new();
    folder.replace("copy/acme.inf", b"06/01/2020", b"06/01/2024");
    let plain = r"match . --id PCI\VEN_ACE0&DEV_0001";
    let weighed = format!("{plain} --signatures --trust root.pem");
    assert_eq!(folder.column(plain, "driver_date").1, json!(["2024-06-01", "2020-06-01"]));
    assert_eq!(folder.column(&weighed, "driver_date").1, json!(["2020-06-01", "2024-06-01"]));
    assert_eq!(folder.column(&weighed, "signature_score").1, json!([0, 0x80]));
}

#[test]
fn the_audit_reports_each_kind_of_fault() {
    const RULES: &str = "changed-file,unlisted-file,missing-file,unsigned-package,invalid-signature,\
        untrusted-signer,wrong-architecture,vulnerable-driver";
    type Change = fn(&Folder);
    let cases: [(Change, &[&str]); 9] = [
        (|_| {}, &[]),
        (|it| it.replace("acme/acme.inf", b"\r\n", b"\n"), &["changed-file"]),
        (
            |it| it.replace("acme/acme.sys", b"\xcc", b"\x90"),
            &["changed-file", "invalid-signature"],
        ),
        (|it| it.replace("acme/acme.cat", b"_\0v", b"_\0w"), &["invalid-signature"]),
        (|it| it.write("acme/acme.cat", ""), &["invalid-signature"]),
        (|it| it.replace("acme/acme.inf", b"CatalogFile", b";"), &["unsigned-package"]),
        (|it| fs::remove_file(it.0.path().join("acme/acme.cat")).unwrap(), &["unsigned-package"]),
        (|it| fs::remove_file(it.0.path().join("acme/acme.sys")).unwrap(), &["missing-file"]),
        (
            |it| {
                (0..2).for_each(|_| it.replace("acme/acme.inf", b"NTamd64", b"NTarm64"));
                it.replace("acme/acme.inf", b"[Drivers]", b"[Drivers]\r\nextra.dll");
                it.write("acme/extra.dll", "added");
            },
            &["changed-file", "unlisted-file", "wrong-architecture"],
        ),
    ];
    for (change, expected) in cases {
        let folder = Folder::new();
        change(&folder);
        let audit = format!("audit acme --select {RULES}");
        let (code, mut found) =
            folder.column(&format!("{audit} --verify --trust root.pem"), "code");
        found.as_array_mut().unwrap().sort_by_key(Value::to_string);
        assert_eq!((code, found), (i32::from(!expected.is_empty()), json!(expected)));
    }
}

#[test]
fn the_audit_names_the_service_of_a_blocked_driver_and_a_signer_that_is_not_trusted() {
    let folder = Folder::new();
    let blocked = "audit acme --verify --blocklist list.json --select vulnerable-driver";
    let message =
        "`acme.sys`, which service `widget` loads, is blocked: list.json lists it by hash as 7";
    assert_eq!(folder.column(blocked, "message"), (1, json!([message])));
    assert_eq!(folder.column(blocked, "line").1, json!([29]));

    // The root with one character of its key changed.
    let mut root = fs::read(folder.0.path().join("root.pem")).unwrap();
    let at = 28 + 65 * 5 + 10;
    root[at] = if root[at] == b'A' { b'B' } else { b'A' };
    folder.write("root.pem", root);
    let untrusted = "audit acme --verify --trust root.pem --select untrusted-signer";
    assert_eq!(folder.column(untrusted, "code"), (1, json!(["untrusted-signer"])));
}

#[test]
fn names_that_collide_in_an_archive_are_a_change() {
    let folder = Folder::new();
    let read = |name: &str| fs::read(folder.0.path().join("acme").join(name)).unwrap();
    let [inf, driver, catalog] = ["acme.inf", "acme.sys", "acme.cat"].map(read);
    for twin in ["p\\ACME.SYS", "p\\acme.sys.", "p.\\acme.sys"] {
        let members = [
            (twin, &b"other"[..]),
            ("p\\acme.inf", &inf),
            ("p\\acme.sys", &driver),
            ("p\\acme.cat", &catalog),
        ];
        folder.write("p.cab", cabinet(&members));
        assert_eq!(
            folder.column("verify p.cab", "package_status"),
            (1, json!(["changed", "changed"])),
            "{twin}"
        );
        let (code, found) = folder.column("audit p.cab --select changed-file", "code");
        assert!(code == 1 && found.as_array().unwrap().contains(&json!("changed-file")));
    }
}

#[test]
fn a_driver_that_will_not_load_is_said_but_fails_nothing() {
    let folder = Folder::new();
    let options = "acme --trust root.pem --os 10.0.26100";
    assert_eq!(folder.column(&format!("verify {options}"), "loads"), (0, json!([null, "no"])));
    assert_eq!(folder.column(&format!("audit {options}"), "code"), (0, json!(["will-not-load"])));
    assert_eq!(
        folder.column("audit acme --trust root.pem --os 5.2 --select will-not-load", "code").1,
        json!([])
    );
}

#[test]
fn drivers_outside_any_package_are_checked() {
    let folder = Folder::new();
    let (code, out, _) = folder.run("verify acme/acme.sys --trust root.pem");
    assert!(code == 0 && out.contains("by Acme Devices") && out.contains(AUTHENTIHASH), "{out}");
    assert_eq!(
        folder.column("verify acme/acme.sys --blocklist list.json", "package_status"),
        (1, json!(["blocked"]))
    );

    // The list now has only the plain hash of a driver that lies in a cabinet beside the package.
    let mut driver = fs::read(folder.0.path().join("acme/acme.sys")).unwrap();
    driver[0x280] = 0x90;
    folder.write("other.sys", &driver);
    let hash = folder.column("verify other.sys", "sha256").1[0].take();
    folder.write("list.json", json!([{"KnownVulnerableSamples": [{"SHA256": hash}]}]).to_string());
    folder.write("acme/tools.cab", cabinet(&[("tool.bin", &driver)]));
    assert_eq!(folder.run("verify acme").0, 0);
    let verdicts = json!(["ok", "ok", "blocked"]);
    assert_eq!(folder.column("verify acme --blocklist list.json", "package_status"), (1, verdicts));
    let audit = "audit acme --blocklist list.json --select vulnerable-driver";
    assert_eq!(folder.column(audit, "code"), (1, json!(["vulnerable-driver"])));
}
