//! `state`, run as a user runs it.

use std::process::{Command, Output};

use serde_json::{Value, json};

const DISK: &str = "../examples/store/disk/acmedisk.inf";

fn state(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_infkit")).arg("state").args(arguments).output().unwrap()
}

fn reg_file(arguments: &[&str]) -> (String, String) {
    let output = state(&[arguments, &["--format=reg"]].concat());
    let units = output.stdout.as_chunks().0.iter().copied().map(u16::from_le_bytes);
    let text = String::from_utf16(&units.collect::<Vec<_>>()).unwrap();
    (text, String::from_utf8(output.stderr).unwrap())
}

#[test]
fn rows_have_typed_data_in_json_and_text_in_csv() {
    let arguments = ["../examples/store", "--id", r"pci\ven_ac3e&dev_2000", "--format"];
    let rows: Vec<Value> =
        serde_json::from_slice(&state(&[&arguments[..], &["json"]].concat()).stdout).unwrap();
    let start = rows.iter().find(|row| row["name"] == "Start").unwrap();
    let fields = ["arch", "install", "key", "effect", "type", "data", "line"];
    let key = r"HKLM\SYSTEM\CurrentControlSet\Services\acmedisk";
    let expected = json!(["amd64", "Controller", key, "set", "dword", 0, 39]);
    assert_eq!(Value::from_iter(fields.map(|name| start[name].clone())), expected);

    let csv = String::from_utf8(state(&[&arguments[..], &["csv"]].concat()).stdout).unwrap();
    assert!(csv.starts_with("path,arch,install,key,name,effect,type,data,file,line,"));
    assert_eq!(csv.lines().count(), rows.len() + 1);
}

#[test]
fn a_reg_file_has_the_keys_of_a_device_once_they_are_named() {
    let (text, notes) = reg_file(&[DISK]);
    assert!(text.starts_with("\u{feff}Windows Registry Editor Version 5.00\r\n"));
    assert_eq!(
        text.lines().filter(|line| line.starts_with('[') && line.contains("Enum")).count(),
        0
    );
    assert!(text.contains("\"Start\"=dword:00000000") && notes.contains("left out until"));

    let (text, notes) = reg_file(&[DISK, "--device-key", r"PCI\A\1", "--driver-key", "0002"]);
    assert!(text.contains(r"[HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\PCI\A\1]"));
    assert!(text.contains(r#""Driver"="{4d36e97b-e325-11ce-bfc1-08002be10318}\\0002""#));
    assert_eq!(notes, "1 package read\n");
}

#[test]
fn a_reg_file_uninstalls_only_when_asked_to() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.inf");
    let text = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nAddReg=R\nNeeds=Gone\n\
        [DefaultUninstall]\nDelReg=R\n[R]\nHKLM,Software\\Acme";
    std::fs::write(&path, text).unwrap();
    let (text, notes) = reg_file(&[path.to_str().unwrap()]);
    assert!(!text.contains("[-") && notes.contains("[DefaultUninstall] is left out"));
    assert!([text, notes].iter().all(|it| it.contains("a.inf:5: Gone is not modelled")));
    assert!(reg_file(&[path.to_str().unwrap(), "--install=defaultuninstall"]).0.contains("[-"));
}

#[test]
fn asking_for_what_is_not_there_fails() {
    let code = |arguments: &[&str]| state(&[&[DISK], arguments].concat()).status.code().unwrap();
    assert_eq!([code(&["--id=none"]), code(&["--install=none"])], [1, 1]);
    assert_eq!([code(&["--id=a", "--install=b"]), code(&["--driver-key=x"])], [2, 2]);
}
