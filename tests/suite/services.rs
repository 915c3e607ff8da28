//! `AddService`, `DelService` and event logs.

use inf_model::{Package, Service};
use serde_json::json;

use crate::support::*;

fn with(add_service: &str, sections: &str) -> Package {
    device(&format!("[Dev]\n[Dev.Services]\nAddService={add_service}\n{sections}"))
}

fn only(package: &Package) -> &Service {
    &package.installs[0].services[0]
}

#[test]
fn every_classic_entry_is_read() {
    let package = with(
        "acme,0x802,S",
        "[S]\nDisplayName=%Name%\nDescription=Does things\nServiceType=0x110\nStartType=2\nErrorControl=3\n\
         ServiceBinary=%11%\\acme.exe arg\nStartName=LocalSystem\nLoadOrderGroup=Pointer Port\n\
         Dependencies=+NetBIOSGroup,RpcSS\nSecurity=\"D:(A;;GA;;;SY)\"\n[Strings]\nName=Acme",
    );
    check(
        only(&package),
        json!({
            "name": "acme", "flags": ["assocservice", "startservice"], "display_name": "Acme", "description": "Does things",
            "service_type": ["win32_own_process", "interactive_process"], "start_type": "auto", "error_control": "critical",
            "binary": r"%11%\acme.exe arg", "binary_path": r"C:\Windows\System32\acme.exe arg", "start_name": "LocalSystem",
            "load_order_group": "Pointer Port", "security": "D:(A;;GA;;;SY)", "event_log": null, "boot_flags": null,
            "dependencies": [{"kind": "group", "name": "NetBIOSGroup"}, {"kind": "service", "name": "RpcSS"}],
            "origin": {"file": "test.inf", "line": 9, "section": "Dev.Services", "via": []},
        }),
    );
    assert_eq!(only(&package).executable(), Some(r"C:\Windows\System32\acme.exe"));
    assert_eq!(only(&package).origin_of("StartType").line(), Some(14));
    assert!(package.diagnostics.is_empty());
}

#[test]
fn each_flag_has_its_sdk_name_and_unknown_values_are_kept() {
    let package =
        with("a,0x1FFFFF,S", "[S]\nServiceType=0x41\nStartType=9\nErrorControl=7\nServiceBinary=a");
    check(
        only(&package),
        json!({
            "flags": [
                "tagtofront", "assocservice", "deleteeventlogentry", "noclobber_displayname", "noclobber_starttype",
                "noclobber_errorcontrol", "noclobber_loadordergroup", "noclobber_dependencies", "noclobber_description",
                "stopservice", "clobber_security", "startservice", "noclobber_requiredprivileges", "noclobber_triggers",
                "noclobber_servicesidtype", "noclobber_delayedautostart", "noclobber_failureactions", "noclobber_bootflags",
                "0x10000", "0x80000", "0x100000",
            ],
            "service_type": ["kernel_driver", "0x40"], "start_type": 9, "error_control": 7,
        }),
    );
}

#[test]
fn the_null_driver_needs_no_name_and_no_section() {
    let package = with(",2", "");
    check(
        only(&package),
        json!({"name": null, "flags": ["assocservice"], "service_type": null, "binary": null}),
    );
    assert!(package.diagnostics.is_empty());
}

#[test]
fn each_missing_required_entry_is_none_and_a_diagnostic() {
    let entries: Vec<_> = DRIVER.lines().collect();
    for present in 0..=4 {
        let package = with("a,,S", &format!("[S]\n{}", entries[..present].join("\n")));
        assert_eq!(codes(&package), vec!["missing-service-entry"; 4 - present]);
        assert_eq!(only(&package).start_type.is_some(), present >= 2);
    }
    assert_eq!(codes(&with("a,,Absent", "")), ["missing-section"]);
}

#[test]
fn an_empty_required_entry_is_reported_on_its_own_line() {
    let package = with("a,,S", &format!("[S]\n{}", DRIVER.replace("StartType=", "StartType=;")));
    assert_eq!(codes(&package), ["missing-service-entry"]);
    assert_eq!(package.diagnostics[0].line, only(&package).origin_of("StartType").line());
}

#[test]
fn the_first_of_two_entries_wins() {
    let package = with("a,,S", &format!("[S]\nStartType=0\n{DRIVER}"));
    check(only(&package), json!({"start_type": "boot"}));
    assert_eq!(codes(&package), ["duplicate-entry"]);
}

#[test]
fn boot_flags_also_come_from_the_registry() {
    let package =
        with("a,,S", &format!("[S]\n{DRIVER}AddReg=R\n[R]\nHKR,,BootFlags,0x00010003,0x14"));
    check(
        only(&package),
        json!({
            "boot_flags": ["usb_disk_boot_load", "usb3_disk_boot_load"],
            "registry": [{"relative_to": "service", "key": r"HKLM\SYSTEM\CurrentControlSet\Services\a", "flags": ["noclobber"]}],
        }),
    );
}

#[test]
fn an_event_log_defaults_to_system_and_the_services_name() {
    let sections = format!(
        "[S]\n{DRIVER}[E]\nBitReg=B\nAddReg=A\nDelReg=D\n[D]\nHKR,,Old\n[B]\nHKR,,Bits,1,0x01,0\n[A]\n\
         HKR,,EventMessageFile,0x20000,\"%%SystemRoot%%\\a.dll;%12%\\a.sys\"\nHKR,,TypesSupported,0x10001,0x1f"
    );
    check(
        &only(&with("acme,,S,E", &sections)).event_log,
        json!({
            "log_type": "System", "name": "acme", "message_files": [r"%SystemRoot%\a.dll", r"%12%\a.sys"],
            "types_supported": ["error_type", "warning_type", "information_type", "audit_success", "audit_failure"],
            "registry": [{"action": "delete"}, {"action": "add", "relative_to": "event_log"}, {"action": "add"}, {"action": "bits"}],
        }),
    );
    let package = with("acme,,S,E,application,Source", &sections);
    let log = only(&package).event_log.as_ref().unwrap();
    assert_eq!(
        log.registry[0].key().unwrap(),
        r"HKLM\SYSTEM\CurrentControlSet\Services\EventLog\Application\Source"
    );
}

#[test]
fn add_service_outside_a_services_section_is_kept_raw() {
    let package = device(&format!("[Dev]\nAddService=a,2,S\n[S]\n{DRIVER}"));
    assert_eq!(package.services().count(), 0);
    check(&package.installs[0].raw, json!([{"key": "AddService", "fields": ["a", "2", "S"]}]));
    assert_eq!(codes(&package), ["misplaced-directive"]);
}

#[test]
fn a_service_of_many_installs_is_one_unless_they_define_it_differently() {
    let package = resolve(&format!(
        "[Manufacturer]\nA=M,NTamd64\n[M.NTamd64]\na=A,1\nb=B,2\nc=C,3\n[A]\n[B]\n[C]\n[A.Services]\nAddService=x,2,S\n\
         [B.Services]\nAddService=X,2,S\n[C.Services]\nAddService=x,2,Boot\n[S]\n{DRIVER}[Boot]\n{}",
        DRIVER.replace("=3", "=0")
    ));
    check(
        &package.services().collect::<Vec<_>>(),
        json!([{"start_type": "demand"}, {"start_type": "boot"}]),
    );
}
