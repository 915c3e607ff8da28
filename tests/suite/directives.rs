//! The rest of the language, from `fixtures/everything.inf`.

use inf_model::{Inf, Package, Resolver};
use serde_json::json;

use crate::support::*;

fn everything() -> Package {
    Resolver::default()
        .resolve(&Inf::open(root().join("tests/fixtures/everything.inf")).unwrap())
        .unwrap()
}

#[test]
fn package_level_sections() {
    let package = everything();
    assert_eq!(codes(&package), ["missing-include"]);
    check(
        &package,
        json!({
            "version": {"class": "Sample", "provider": "Acme", "catalog_file": "amd64.cat", "driver_date": "2026-01-02", "pnp_lockdown": true, "is_extension": false},
            "control_flags": {"exclude_from_select": [r"ACME\A", r"ACME\B"], "interactive_install": [r"ACME\D"]},
            "installs": [
                {"kind": "device"},
                {"kind": "uninstall", "legacy_uninstall": true, "deleted_services": [{"name": "widget", "log_type": "System", "event_name": "widget"}]},
                {"kind": "class"},
                {"kind": "interface_class", "registry": [{"key": r"HKLM\SYSTEM\CurrentControlSet\Control\DeviceClasses\{ffffffff-0000-0000-0000-000000000000}"}]},
            ],
        }),
    );
    check(
        &resolve("Class=Extension\nExtensionId={1}").version,
        json!({"is_extension": true, "extension_id": "{1}"}),
    );
}

#[test]
fn files_have_a_source_and_a_destination() {
    check(
        &everything().installs[0],
        json!({
            "files": [
                {
                    "name": "driver.sys", "source": r"x64\bin\kernel.sys", "destination": r"%12%\driver.sys",
                    "destination_path": r"C:\Windows\System32\drivers\driver.sys", "flags": ["noskip", "in_use_rename"],
                    "security": "D:P(A;;GA;;;SY)(A;;GA;;;BA)",
                },
                {"source": "packed.dll", "cabinet": "drivers.cab"},
                {"destination": r"%12%\UMDF\user.dll", "security": null},
                {"source": r"x64\single.txt", "destination": r"%10%\Acme\single.txt"},
            ],
            "deleted_files": [{"destination_path": r"D:\Acme\old.sys", "flags": ["in_use"]}],
            "renamed_files": [{"name": "new.txt", "old_name": "old.txt", "destination": r"%10%\Acme\new.txt"}],
            "copied_infs": [{"name": "child.inf"}, {"name": r"sub\other.inf"}],
            "services": [{"binary_source": r"x64\bin\kernel.sys"}, {"binary_source": null}],
        }),
    );
}

#[test]
fn current_service_entries() {
    check(
        &everything().installs[0],
        json!({
            "services": [
                {"boot_flags": ["usb_disk_boot_load", "usb3_disk_boot_load"]},
                {
                    "required_privileges": ["SeAuditPrivilege", "SeChangeNotifyPrivilege"], "sid_type": "restricted", "delayed_auto_start": true,
                    "triggers": [{"trigger_type": 1, "action": "stop", "data_items": [{"data_type": 2, "data": [r"ACME\A"]}]}],
                    "failure_actions": {
                        "reset_period": 60, "non_crash_failures": true,
                        "actions": [{"action": "restart", "delay": 500}, {"action": "reboot", "delay": 9000}],
                    },
                },
            ],
            "deleted_services": [{"name": "gone", "flags": ["deleteeventlogentry", "stopservice"], "log_type": "Application"}],
        }),
    );
}

#[test]
fn install_section_directives() {
    check(
        &everything().installs[0],
        json!({
            "driver_ver": {"date": "2026-02-03", "version": "2.0"}, "feature_score": 0xf8, "reboot": true,
            "exclude_ids": [r"ACME\Old", r"ACME\Older"],
            "properties": [
                {"action": "add", "name": "DeviceModel", "category": null, "value": {"data": "Widget 2"}},
                {"id": 2, "property_type": "uint32", "flags": ["or"], "value": {"data": 16}},
                {"property_type": "string_list", "value": {"data": ["one", "two"]}},
                {"property_type": "binary", "value": {"data": "0a0b"}},
                {"action": "delete", "id": 3, "value": {"data": ["two"]}},
            ],
            "power_settings": [
                {"name": "Mode", "subgroup_name": "Acme", "values": [{"value": {"data": 5}}, {"index": 1, "value": {"data": "0a0b"}}], "defaults": [{"on_battery": true, "value": 0}]},
                {"range": {"minimum": 0, "maximum": 60, "increment": 5, "unit": "seconds"}},
            ],
            "log_configs": [
                {"kind": "basic", "priority": "NORMAL", "resources": [{"kind": "io", "alternatives": ["2f8-2ff", "3f8-3ff"]}, {"kind": "irq"}]},
                {"kind": "factory_default", "priority": "HARDWIRED", "resources": [{"kind": "memory"}]},
            ],
            "profile_items": [{"name": "Widget Panel", "flags": ["currentuser"], "command": r"%11%\panel.exe", "subdir": "Acme"}],
            "ini_changes": [
                {"action": "update", "file": "acme.ini", "section": "Main", "key": null, "old": "speed=1", "new": "speed=2", "flags": 1},
                {"action": "update_fields", "key": "drivers", "old": "old.drv", "new": "new.drv", "flags": 2},
                {"action": "to_registry", "key": "speed", "root": "HKLM", "subkey": r"Software\Acme", "flags": 3},
            ],
            "dlls": [
                {"action": "register", "binary": r"%11%\Acme\control.dll", "flags": ["dllregister", "dllinstall"], "timeout": 30, "argument": "/quiet"},
                {"action": "unregister"},
            ],
            "network": {"characteristics": ["physical", "has_ui"], "if_type": 71},
            "vendor_options": [{"name": "NVSupportThing", "level": 2}],
            "raw": [{"key": "AcmeSwitch", "fields": ["on", "please"]}, {"key": "Colour", "origin": {"section": "Filter"}}],
        }),
    );
}

#[test]
fn companion_sections() {
    check(
        &everything().installs[0],
        json!({
            "device_settings": {"co_installers": ["acmeco.dll,Entry"]},
            "interfaces": [{"reference": "Wave", "registry": [{"relative_to": "interface"}], "properties": [{"property_type": "boolean"}]}],
            "filters": [{"name": "acmeflt", "position": "Upper", "level": null}],
            "software": [{"name": "Panel", "flags": 1, "software_type": "binary", "arguments": ["/s", "<<DeviceInstanceID>>"], "version": "1.0.0.0"}],
            "components": [{"name": "Child", "component_ids": ["VID0001&PID0001", "VID0001"], "description": "A child"}],
            "event_providers": [{
                "name": "Acme-Widget", "imported_channels": ["System"],
                "channels": [{"name": "Acme-Widget/Debug", "channel_type": "debug", "enabled": true, "max_size": 2_097_152}],
            }],
            "com_servers": [{"binary": r"%13%\server.dll", "classes": [{"threading_model": "Both"}]}],
            "wmi_interfaces": [{"flags": 1, "security": "O:BAG:BAD:(A;;GA;;;BA)"}],
            "wdf_services": [
                {"framework": "kmdf", "name": "widget", "library_version": "1.33"},
                {"framework": "umdf", "binary_path": r"C:\Windows\System32\drivers\UMDF\user.dll", "binary_source": r"x64\user.dll"},
            ],
            "umdf": {"service_order": ["usermode"], "dispatcher": "NativeUSB"},
        }),
    );
}

#[test]
fn each_directive_says_whether_a_universal_inf_may_use_it() {
    let package = everything();
    let directives = package.installs[0].directives.iter();
    let mut forbidden: Vec<_> = directives.filter(|it| !it.universal).map(|it| it.name).collect();
    forbidden.sort_unstable();
    assert_eq!(
        forbidden,
        [
            "BitReg",
            "DelFiles",
            "DelProperty",
            "DelService",
            "Ini2Reg",
            "LogConfig",
            "ProfileItems",
            "RegisterDlls",
            "RenFiles",
            "UnregisterDlls",
            "UpdateIniFields",
            "UpdateInis",
        ]
    );
}

#[test]
fn ranking_directives_count_only_directly_in_the_install_section() {
    let package = device("[Dev]\nNeeds=Other\n[Other]\nFeatureScore=1\nExcludeID=X\nCopyINF=a.inf");
    check(
        &package.installs[0],
        json!({"feature_score": null, "exclude_ids": [], "copied_infs": [{"origin": {"via": ["Other"]}}]}),
    );
}
