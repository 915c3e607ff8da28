//! The oldest Windows that an install works on.

use serde_json::json;

use crate::support::*;

fn oldest(body: &str) -> Option<String> {
    let package = resolve(&format!("{DEVICE}[Dev]\n{body}"));
    package.oldest_windows().map(|need| need.os.to_string())
}

#[test]
fn the_newest_need_comes_first_and_names_its_cause() {
    let package = resolve(&format!(
        "{DEVICE}[Dev]\nCopyFiles=@a.sys\nInclude=winusb.inf,MsHidKmdf.inf\n[Dev.Filters]\n\
        AddFilter=a,,Place\n[Place]\n[DestinationDirs]\nDefaultDestDir=13"
    ));
    check(
        &package.installs[0],
        json!({"requirements": [
            {"os": "10.0.22000", "kind": "include", "what": "including MsHidKmdf.inf"},
            {"os": "10.0.18362", "kind": "directive", "what": "AddFilter"},
            {"os": "10.0.16299", "kind": "dirid", "what": "copying to dirid 13"},
        ]}),
    );
    assert_eq!(package.oldest_windows(), package.installs[0].requirements.first());
    assert_eq!(oldest("CopyFiles=@a.sys\n[DestinationDirs]\nDefaultDestDir=12"), None);
}

#[test]
fn firmware_runs_from_the_driver_store_later_than_drivers() {
    let body = "CopyFiles=@a.bin\n[DestinationDirs]\nDefaultDestDir=13\n[Version]\nClass=Firmware";
    assert_eq!(oldest(body).as_deref(), Some("10.0.17134"));
}

#[test]
fn a_frameworks_version_needs_the_windows_that_first_ran_it() {
    for (framework, version, os) in [
        ("Kmdf", "1.9", None),
        ("Kmdf", "1.11", Some("6.0.6000")),
        ("Kmdf", "1.13", Some("6.3.9600")),
        ("Kmdf", "1.33", Some("10.0.20348")),
        ("Kmdf", "$KMDFVERSION$", None),
        ("Umdf", "1.11.0", Some("6.0.6000")),
        ("Umdf", "2.0.0", Some("6.3.9600")),
        ("Umdf", "2.27.0", Some("10.0.17763")),
    ] {
        let body =
            format!("[Dev.Wdf]\n{framework}Service=a,S\n[S]\n{framework}LibraryVersion={version}");
        assert_eq!(oldest(&body).as_deref(), os, "{framework} {version}");
    }
}
