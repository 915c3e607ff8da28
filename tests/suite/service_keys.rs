//! Services as the registry lines of their install leave them.

use inf_model::{Package, Resolver, ServiceVia, Table};
use serde_json::{Value, json};

use crate::round_trip::check_round_trip;
use crate::row_identity::check_narrowing;
use crate::support::*;

const KEY: &str = r"HKLM,System\CurrentControlSet\Services";
const NEEDED: [&str; 3] =
    ["Type,0x10001,1", "Start,0x10001,0", r"ImagePath,0x20000,system32\drivers\b.sys"];

/// The service `a`, with `entries` besides the usual ones. Its own lines start at line 17.
fn with_own_lines(entries: &str, lines: &str) -> Package {
    let service = format!("[Dev.Services]\nAddService=a,2,S\n[S]\n{DRIVER}AddReg=R\n[R]\n{lines}");
    device(&format!("[Dev]\n{service}\n[S]\n{entries}"))
}

/// An install that writes `values` to the key of the service `b`, from line 10.
fn writing(values: &[&str], more: &str) -> String {
    let lines: Vec<_> = values.iter().map(|value| format!(r"{KEY}\b,{value}")).collect();
    let install = "[DestinationDirs]\nDefaultDestDir=12\n[SourceDisksFiles]\n[DefaultInstall]";
    format!("{install}\nCopyFiles=@b.sys\nAddReg=R\n[R]\n{}\n{more}", lines.join("\n"))
}

#[test]
fn a_line_of_its_own_decides_a_field_and_is_its_origin() {
    let (ends, origin) = (json!({"type": "dword", "data": 0}), json!({"line": 17}));
    let start = json!({"name": "Start", "value": ends, "declared": {"data": 3}, "origin": origin});
    for (entries, line, entry, expected) in [
        ("", "Start,0x10001,0", "StartType", json!({"start_type": "boot", "overrides": [start]})),
        ("", "start,,0", "StartType", json!({"start_type": null})),
        ("", "Type,0x10001,2", "ServiceType", json!({"service_type": ["file_system_driver"]})),
        ("", "Group,2,Core", "LoadOrderGroup", json!({"load_order_group": "Core"})),
        ("LoadOrderGroup=A", "Group,4", "LoadOrderGroup", json!({"load_order_group": null})),
        (
            "BootFlags=4",
            "BootFlags,0x10001,1",
            "BootFlags",
            json!({"boot_flags": ["network_boot_load"]}),
        ),
        (
            "Dependencies=+G,x",
            "DependOnService,0x10008,y",
            "Dependencies",
            json!({"dependencies": [{"name": "G"}, {"name": "x"}, {"name": "y"}]}),
        ),
        (
            "",
            r"ImagePath,0x20000,%11%\b.exe -x",
            "ServiceBinary",
            json!({"binary": r"%11%\b.exe -x", "binary_path": r"C:\Windows\System32\b.exe -x",
                   "image_path": r"C:\Windows\System32\b.exe -x"}),
        ),
        (
            "",
            r"ImagePath,,%1%\b.sys",
            "ServiceBinary",
            json!({"binary": r"%1%\b.sys", "binary_path": null, "image_path": null}),
        ),
    ] {
        let package = with_own_lines(entries, &format!("HKR,,{line}"));
        let service = &package.installs[0].services[0];
        check(service, expected);
        assert_eq!((service.origin_of(entry).line(), service.origin.line()), (Some(17), Some(9)));
        check_round_trip(&package);
    }
}

#[test]
fn a_line_that_does_not_win_changes_nothing() {
    for line in ["HKR,,Start,0x10003,0", "HKR,Parameters,Start,0x10001,0", "HKR,,Group,0x20,A"] {
        let package = with_own_lines("", line);
        let expected = json!({"start_type": "demand", "load_order_group": null, "overrides": []});
        check(&package.installs[0].services[0], expected);
    }
}

#[test]
fn add_service_comes_after_the_lines_of_its_install() {
    let services = format!("[DefaultInstall.Services]\nAddService=B,,S\n[S]\n{DRIVER}");
    let package = resolve(&writing(&[&NEEDED[..], &["Group,,Core"]].concat(), &services));
    let expected =
        json!([{"via": "add_service", "start_type": "demand", "load_order_group": "Core"}]);
    check(&package.services().collect::<Vec<_>>(), expected);
}

#[test]
fn registry_lines_alone_create_a_service() {
    let body = writing(&[&NEEDED[..], &["Group,,SCSI miniport"]].concat(), "");
    let package = resolve(&body);
    check(
        &package.services().collect::<Vec<_>>(),
        json!([{
            "name": "b", "via": "registry", "service_type": ["kernel_driver"], "start_type": "boot",
            "load_order_group": "SCSI miniport", "image_path": r"system32\drivers\b.sys",
            "binary_path": r"C:\Windows\System32\drivers\b.sys", "origin": {"line": 12},
        }]),
    );
    assert!(package.installs[0].services.is_empty());
    assert_eq!(Table::Services.rows(&package).count(), 1);
    check_round_trip(&package);
    check_narrowing(&named("test.inf", &body), &Resolver::default());
}

#[test]
fn any_spelling_of_the_key_is_found_when_other_lines_are_skipped() {
    for key in [r#"hklm,"\SYSTEM\ControlSet001\\services\b\""#, r"%Root%,%Services%\b"] {
        let strings = "[Strings]\nRoot=HKLM\nServices=System\\CurrentControlSet\\Services";
        let inf = named("a.inf", &writing(&NEEDED, strings).replace(&format!(r"{KEY}\b"), key));
        let package = Table::Services.narrow(Resolver::default()).resolve(&inf).unwrap();
        assert_eq!(service_names(&package), ["b"], "{key}");
    }
}

#[test]
fn a_key_that_ends_without_a_needed_value_is_no_service() {
    for body in [
        writing(&NEEDED[1..], ""),
        writing(&NEEDED[..2], ""),
        writing(&[&NEEDED[..], &["Start,4"]].concat(), ""),
        writing(&[&NEEDED[..], &[",4"]].concat(), ""),
        writing(&NEEDED, "").replace(r"\b,", r"\b\Parameters,"),
        writing(&NEEDED, "").replace(r"System\CurrentControlSet", "Software"),
    ] {
        assert_eq!(resolve(&body).services().count(), 0, "{body}");
    }
}

#[test]
fn the_service_rules_see_a_service_from_the_registry() {
    let values = ["Type,0x10001,0x110", "Start,0x10001,2", r"ImagePath,,C:\ProgramData\A B\b.exe"];
    let input = inf_model::Input::Inf(named("a.inf", &writing(&values, "")));
    let codes = ["interactive-service", "unquoted-service-path", "writable-service-binary"];
    let auditor = inf_audit::Auditor::new().select(codes).unwrap();
    let findings = auditor.audit(&input, &Resolver::default());
    let mut found: Vec<_> = findings.iter().map(|it| (it.code, it.line.unwrap())).collect();
    found.sort_unstable();
    assert_eq!(found, [(codes[0], 10), (codes[1], 12), (codes[2], 12)]);
}

fn with_typed_forms() -> Package {
    device(&format!(
        "[Dev]\nAddReg=R\n[Dev.Services]\nAddService=a,2,S,L,APPLICATION\nDelService=c,,Acme\n[L]\n\
         [S]\n{DRIVER}AddTrigger=T\nAddReg=Own\n[T]\nTriggerType=1\nDataItem=2,x\nDataItem=9,y\n\
         [Dev.Filters]\nAddFilter=f,,F\n[F]\nFilterPosition=LOWER\n[Own]\nHKR,,Start,0x10001,1\n\
         [R]\n{}",
        NEEDED.map(|value| format!(r"{KEY}\b,{value}")).join("\n")
    ))
}

#[test]
fn raw_numbers_and_names_have_typed_forms() {
    let items = json!([{"data_type": 2, "data_kind": "string"}, {"data_kind": 9}]);
    check(
        &with_typed_forms().installs[0],
        json!({
            "services": [{
                "event_log": {"log_type": "Application", "log_kind": "application"},
                "triggers": [{"trigger_kind": "device_interface_arrival", "data_items": items}],
            }],
            "deleted_services": [{"log_type": "Acme", "log_kind": null}],
            "filters": [{"position": "LOWER", "side": "lower"}],
        }),
    );
}

#[test]
fn json_without_the_newer_fields_gains_them() {
    fn strip(json: &mut Value) {
        const NEWER: &str = "registry_services overrides log_kind trigger_kind data_kind side";
        match json {
            Value::Array(items) => items.iter_mut().for_each(strip),
            Value::Object(fields) => fields.retain(|key, value| {
                strip(value);
                !(NEWER.split(' ').any(|it| it == key) || (key == "via" && value.is_string()))
            }),
            _ => {}
        }
    }
    let package = with_typed_forms();
    let mut stored = json!(package);
    strip(&mut stored);
    stored["installs"][0]["services"][0]["start_type"] = json!("demand");
    assert_eq!(serde_json::from_value::<Package>(stored).unwrap(), package);

    let first = std::fs::read_to_string(root().join("tests/fixtures/schema-1.jsonl")).unwrap();
    let read = |line| serde_json::from_str::<Package>(line).unwrap().services().next().unwrap().via;
    assert!(first.lines().map(read).eq([ServiceVia::AddService, ServiceVia::Msi]));
}
