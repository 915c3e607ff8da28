//! Findings that matter less in some packages than in others.

use inf_audit::{Auditor, Profile};
use inf_model::{Resolver, Severity};

use crate::support::{findings, input, text};

const NOTE: [Severity; 1] = [Severity::Note];
const WARNING: [Severity; 1] = [Severity::Warning];
const ERROR: [Severity; 1] = [Severity::Error];

fn severities(rule: &str, place: &str, with: &str) -> Vec<Severity> {
    let auditor = Auditor::new().select([rule]).unwrap();
    findings(&auditor, place, with).iter().map(|it| it.severity).collect()
}

#[test]
fn only_a_vendors_empty_key_may_be_open_without_an_error() {
    let open = |line: &str| {
        let keys = format!("{line}\n[Keys.security]\n\"D:(A;;GA;;;BU)\"");
        severities("weak-registry-acl", "<keys>", &keys)
    };
    assert_eq!(open(r"HKLM,Software\Acme"), [Severity::Warning]);
    for line in [r"HKLM,Software\Acme,Dll,,a.dll", r"HKLM,Software\Microsoft\Acme", "HKR,Sub"] {
        assert_eq!(open(line), [Severity::Error], "{line}");
    }
}

#[test]
fn the_stock_descriptor_is_a_note_for_audio_devices_alone() {
    let stock = "D:P(A;;GA;;;SY)(A;;GRGWGX;;;BA)(A;;GRGWGX;;;WD)(A;;GRGWGX;;;RC)";
    for (class, severity) in [("MEDIA", Severity::Note), ("System", Severity::Warning)] {
        let with = format!("HKR,,Security,,\"{stock}\"\n[Version]\nClass={class}");
        assert_eq!(severities("weak-device-acl", "<hardware>", &with), [severity]);
    }
}

#[test]
fn a_recipe_is_a_note_only_in_its_class_and_with_its_data() {
    let notify = r"HKLM,Software\Microsoft\Windows NT\CurrentVersion\Winlogon\Notify\ScCertProp";
    let disk = r"HKLM,System\CurrentControlSet\Services\Disk";
    let own_copy = ",DLLName,,wlnotify.dll\n[Files]\nWLNotify.dll";
    for (class, key, rest, expected) in [
        ("SmartCardReader", notify, ",,0x12", NOTE),
        ("SmartCardReader", notify, ",DllName,0x20000,WLNotify.dll", NOTE),
        ("SmartCardReader", notify, ",Logon,,SCardStartCertProp", NOTE),
        ("SmartCardReader", notify, ",DLLName,,acme.dll", WARNING),
        ("SmartCardReader", notify, r",DLLName,,C:\Acme\wlnotify.dll", WARNING),
        ("SmartCardReader", notify, ",Startup,,SCardStartCertProp", WARNING),
        ("SmartCardReader", notify, r"\Sub,DLLName,,wlnotify.dll", WARNING),
        ("SmartCardReader", notify, ",,0x4", WARNING),
        ("SmartCardReader", notify, own_copy, WARNING),
        ("Net", notify, ",DLLName,,wlnotify.dll", WARNING),
        ("SCSIAdapter", disk, ",TimeOutValue,0x10001,60", NOTE),
        ("SCSIAdapter", disk, ",TimeOutValue,0x10001,1", WARNING),
        ("SCSIAdapter", disk, ",Start,0x10001,60", WARNING),
        ("Net", disk, ",TimeOutValue,0x10001,60", WARNING),
    ] {
        let rule = if key == disk { "foreign-service-key" } else { "sensitive-registry-key" };
        let with = format!("{key}{rest}\n[Version]\nClass={class}");
        assert_eq!(severities(rule, "<keys>", &with), expected, "{with}");
    }
}

#[test]
fn a_fault_in_a_class_install_that_windows_skips_is_a_note() {
    let with_class = |rule, class: &str, rest: &str| {
        let end = format!("[Version]\nClass={class}\n[ClassInstall32]\nAddReg=Class\n{rest}");
        severities(rule, "<end>", &end)
    };
    for (rule, rest) in [
        ("undefined-string", "[Class]\nHKR,,,,%Name%"),
        ("bad-registry-root", "[Class]\nHRK,,Icon,,1"),
        ("missing-section", ""),
    ] {
        assert_eq!(with_class(rule, "SCSIAdapter", rest), NOTE, "{rule}");
        assert_eq!(with_class(rule, "Acme", rest), ERROR, "{rule}");
        let also_for_device = format!("{rest}\n[Dev]\nAddReg=Class");
        let found = with_class(rule, "SCSIAdapter", &also_for_device);
        assert!(found.contains(&Severity::Error), "{rule}");
    }
    let used_again = "[Class]\nHKR,,,,%Name%\n[Agent]\nDisplayName=%Name%";
    assert_eq!(with_class("undefined-string", "SCSIAdapter", used_again), ERROR);
}

#[test]
fn a_slip_that_changes_nothing_is_a_note() {
    for (rule, place, harmless, harmful) in [
        ("bad-number", "<keys>", "HKR,,A,REG_SZ,1", "HKR,,A,REG_DWORD,1"),
        ("bad-number", "<keys>", "HKR,,A,REG_SZ,1", "HKR,,A,0x10001,REG_SZ"),
        ("unclosed-quote", "<keys>", "HKR,,A,,\"b", "HKR,,\"A,,b"),
        (
            "misplaced-directive",
            "<services>",
            "AddReg=Empty\n[Empty]",
            "AddReg=Keys2\n[Keys2]\nHKR,,A,,b",
        ),
        (
            "missing-destination",
            "<install>",
            "CopyFiles=More\n[More]\nb.dll",
            "CopyFiles=More\n[More]\nb.sys",
        ),
        ("missing-destination", "<install>", "DelFiles=More\n[More]\nb.sys", "CopyFiles=@b.sys"),
    ] {
        assert_eq!(severities(rule, place, harmless), NOTE, "{harmless}");
        assert_eq!(severities(rule, place, harmful), WARNING, "{harmful}");
    }
    assert_eq!(severities("undefined-string", "<keys>", "HKR,,A,%REG_SZ%,b"), NOTE);
    assert_eq!(severities("undefined-string", "<keys>", "HKR,,A,%REG_DWORD%,1"), ERROR);
}

#[test]
fn only_a_cycle_through_another_section_is_an_error() {
    assert_eq!(severities("needs-cycle", "<install>", "Needs=Dev"), WARNING);
    assert_eq!(severities("needs-cycle", "<install>", "Needs=B\n[B]\nNeeds=Dev"), ERROR);
}

#[test]
fn a_missing_models_section_is_a_warning_where_the_others_are_emptied_on_purpose() {
    let lacking = |others: &str| {
        let end = format!("[Manufacturer]\nNet=N,NTx86,NTia64\n[N]\nA=Dev,ACME\\2\n{others}");
        severities("missing-section", "<end>", &end)
    };
    assert_eq!(lacking("[N.NTx86]"), WARNING);
    assert_eq!(lacking("[N.NTx86]\nA=Dev,ACME\\2"), ERROR);
    assert_eq!(lacking(""), ERROR);
}

#[test]
fn a_64_bit_package_is_no_error_for_lacking_an_install_that_it_never_offered_for_x86() {
    let lacking = |models: &str, decoration: &str| {
        let end = format!(
            "[Manufacturer]\nWide=W,NTamd64{decoration}\n[{models}]\nA=Wide,ACME\\2\n\
             [W.NTamd64]\nA=Wide,ACME\\2\n[Wide.NTamd64]"
        );
        severities("missing-section", "<end>", &end)
    };
    assert_eq!(lacking("W", ""), WARNING);
    assert_eq!(lacking("W.NTx86", ",NTx86"), ERROR);
}

#[test]
fn only_an_interactive_msi_service_must_run_as_the_system() {
    let with_type = |kind: u32| {
        let row = format!("\t{kind}\t");
        let table = input("ServiceInstall.idt", &text("ServiceInstall.idt", "\t16\t", &row));
        let found = Auditor::new().findings(&table, &Resolver::default());
        found
            .iter()
            .filter(|it| it.code == "msi-service-account")
            .map(|it| it.severity)
            .collect::<Vec<_>>()
    };
    assert_eq!(with_type(0x20), NOTE);
    assert_eq!(with_type(0x110), ERROR);
}

#[test]
fn signing_leaves_windows_own_binary_alone_in_models_for_older_builds() {
    let is_found = |profile| {
        let older = "[Manufacturer]\nOld=O,NTamd64.6.1\n[O.NTamd64.6.1]\nOld=Old,ACME\\1\n[Old]\n\
            [Old.Services]\nAddService=own,2,Own\n[Own]\nServiceType=1\nStartType=3\n\
            ErrorControl=1\nServiceBinary=%12%\\wudfrd.sys";
        let text = text("package.inf", "<end>", older)
            .replace("O,NTamd64.6.1", "O,NTamd64.6.1,NTamd64.10.0...26100")
            + "\n[O.NTamd64.10.0...26100]";
        let auditor = Auditor::new().profile(profile);
        let found = auditor.findings(&input("package.inf", &text), &Resolver::default());
        found.iter().any(|it| it.infverif.contains(&2084))
    };
    assert_eq!([Profile::Signing, Profile::Isolated].map(is_found), [false, true]);
}
