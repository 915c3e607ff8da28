//! `AddReg`, `DelReg` and `BitReg`.

mod outcome;
mod state;
mod whole_install;

use inf_model::{Arch, Package, RegOp, Target};
use serde_json::{Value, json};

use crate::support::*;

fn with(directive: &str, lines: &str) -> Package {
    device(&format!("[Dev]\n{directive}=R\n[R]\n{lines}\n[Strings]\nDWORD=0x00010001"))
}

#[track_caller]
fn check_value(flags_and_data: &str, kind: &str, data: Value, diagnostics: &[&str]) {
    let package = with("AddReg", &format!("HKR,,V,{flags_and_data}"));
    check(&package.installs[0].registry[0].value, json!({"type": kind, "data": data}));
    assert_eq!(codes(&package), diagnostics, "{flags_and_data}");
}

#[test]
fn every_value_type() {
    check_value(",text", "sz", json!("text"), &[]);
    check_value("", "sz", json!(""), &[]);
    check_value("0x20000,%%windir%%", "expand_sz", json!("%windir%"), &[]);
    check_value("0x10000,a,b", "multi_sz", json!(["a", "b"]), &[]);
    check_value("%DWORD%,17", "dword", json!(17), &[]);
    check_value("0xB0001,0x100000000", "qword", json!(1u64 << 32), &[]);
    check_value("0xB0001,1,0,0,0,1,0,0,0", "qword", json!((1u64 << 32) + 1), &[]);
    check_value("1,10,033,0xbE,0x0c1", "binary", json!("1033bec1"), &[]);
    check_value("0x20001,1", "none", json!("01"), &[]);
    check_value("0x380001,1,A", "raw", json!("010a"), &[]);
    check(&with("AddReg", "HKR,,V,0x380001,1").installs[0].registry[0], json!({"type_code": 0x38}));
}

#[test]
fn numbers_and_bytes() {
    check_value("0x10001,0x20", "dword", json!(32), &[]);
    check_value("0x10001,010", "dword", json!(10), &[]);
    check_value("0x10001,-1", "dword", json!(u32::MAX), &[]);
    check_value("0x10001,", "dword", json!(0), &[]);
    check_value("0x10001,00,C2,01,00", "dword", json!(115_200), &[]);
    check_value("0x10001,12ms", "dword", json!(12), &["bad-number"]);
    check_value("0x10001,Auto", "dword", json!(0), &["bad-number"]);
    check_value("0x10001,1,2", "raw", json!("0102"), &["bad-registry-value"]);
    check_value("1,1FF", "raw", json!(""), &["bad-registry-value"]);
    check_value("0x10000,a,,b", "multi_sz", json!(["a"]), &["bad-registry-value"]);
    check_value(",1280,1024", "sz", json!("1280"), &["bad-registry-value"]);
}

#[test]
fn roots_flags_and_keys() {
    let package = with(
        "AddReg",
        "hklm,Software\\\\Acme\\,V,0x4022,x\nHKCU,Acme,,\nHKCR,A,V,0x1004\nHKU,A,V,0x2010,x\nHKR,A,V,0x10048,x\nHKXX,A",
    );
    check(
        &package.installs[0].registry,
        json!([
            {"root": "HKLM", "relative_to": null, "key": r"HKLM\Software\WOW6432Node\Acme", "flags": ["noclobber", "overwriteonly", "32bitkey"]},
            {"root": "HKCU", "name": null, "value": null},
            {"root": "HKCR", "flags": ["delval", "64bitkey"], "value": null},
            {"root": "HKU", "flags": ["keyonly", "keyonly_common"], "value": null},
            {"root": "HKR", "relative_to": "software", "key": null, "flags": ["append", "0x40"]},
            {"root": "HKXX", "key": null},
        ]),
    );
    assert_eq!(codes(&package), ["bad-registry-root"]);
}

#[test]
fn deleting_and_changing_bits() {
    check(
        &with("DelReg", "HKCU,Software\\Acme\nHKR,,List,0x18002,gone").installs[0].registry,
        json!([
            {"action": "delete", "name": null, "flags": [], "value": null},
            {"flags": ["multi_sz_delstring"], "value": {"type": "multi_sz", "data": ["gone"]}},
        ]),
    );
    check(
        &with("BitReg", "HKR,,V,1,0x10,12\nHKR,,V,0x4000,80,0").installs[0].registry,
        json!([
            {"action": "bits", "flags": ["setbits"], "bits": {"mask": 16, "byte_index": 12}},
            {"flags": ["32bitkey"], "bits": {"mask": 128, "byte_index": 0}},
        ]),
    );
}

#[test]
fn hkr_depends_on_the_section_that_names_the_list() {
    let package = device(
        "[Version]\nClassGuid={1}\n[Dev]\nAddReg=R\n[Dev.HW]\nAddReg=R\n[Dev.CoInstallers]\nAddReg=R\n\
         [DefaultInstall]\nAddReg=R\n[ClassInstall32]\nAddReg=R\n[R]\nHKR,Sub,V,,x\n[R.security]\n\"D:P(A;;GA;;;SY)\"",
    );
    check(
        &package.registry().collect::<Vec<_>>(),
        json!([
            {"relative_to": "software", "security": "D:P(A;;GA;;;SY)"},
            {"relative_to": "hardware"},
            {"relative_to": "co_installers"},
            {"relative_to": null, "key": null},
            {"relative_to": "class", "key": r"HKLM\SYSTEM\CurrentControlSet\Control\Class\{1}\Sub"},
        ]),
    );
}

#[test]
fn special_values_become_device_settings() {
    let package = device(
        "[Dev]\nAddReg=Soft\n[Soft]\nHKR,,EnumPropPages32,,\"p.dll,Pages\"\nHKR,,ResourcePickerTags,,T\n\
         HKR,,ResourcePickerExceptions,,\"IO:1\"\nHKR,,LocationInformationOverride,,Left\nHKR,,DeviceType,0x10001,9\n\
         [Dev.HW]\nAddReg=Hard\n[Hard]\nHKR,,DeviceCharacteristics,0x10001,0x101\nHKR,,DeviceType,0x10001,2\n\
         HKR,,Security,,\"D:P\"\nHKR,,Exclusive,0x10001,1\nHKR,,UpperFilters,0x10000,a\nHKR,,UpperFilters,0x10008,b,A\n\
         HKR,,LowerFilters,0x10008,c\nHKR,,LowerFilters,0x10002,kept\nHKR,Sub,Exclusive,0x10001,0",
    );
    check(
        &package.installs[0].device_settings,
        json!({
            "characteristics": ["removable_media", "device_secure_open"], "device_type": 2, "security": "D:P", "exclusive": true,
            "upper_filters": ["a", "b"], "lower_filters": ["c"], "enum_prop_pages32": "p.dll,Pages",
            "location_information_override": "Left", "resource_picker_tags": "T", "resource_picker_exceptions": "IO:1",
        }),
    );
}

#[test]
fn a_section_that_many_installs_name_is_stored_once() {
    let package = resolve(
        "[Manufacturer]\nA=M,NTamd64\n[M.NTamd64]\na=A,1\nb=B,2\n[A]\nAddReg=R\n[B]\nAddReg=r\n[R]\nHKR,,V,,x",
    );
    assert!(std::ptr::eq(&package.installs[0].registry[0], &package.installs[1].registry[0]));
    assert_eq!(package.registry().count(), 1);
}

#[test]
fn special_values_follow_what_exists_and_what_is_deleted() {
    const SET: &str = "HKR,,UpperFilters,0x10000,set";
    for (added, deleted_later, left) in [
        ("HKR,,UpperFilters,0x10020,ghost".to_owned(), "", json!([])),
        (format!("{SET}\nHKR,,UpperFilters,0x10020,new"), "", json!(["new"])),
        (format!("{SET}\nHKR,,,4"), "", json!([])),
        (format!("{SET}\nHKR,Sub,,4"), "", json!(["set"])),
        (format!("HKR,,,4\n{SET}"), "", json!(["set"])),
        ("HKR,,UpperFilters,,text\nHKR,,UpperFilters,0x10008,more".to_owned(), "", json!(["text"])),
        (SET.to_owned(), "HKR", json!([])),
        (SET.to_owned(), "HKR,,Other,0x2000", json!([])),
        (SET.to_owned(), "HKR,,Other", json!(["set"])),
    ] {
        let package = device(&format!(
            "[Dev]\n[Dev.HW]\nNeeds=First\nDelReg=D\n[First]\nAddReg=A\n[A]\n{added}\n[D]\n{deleted_later}"
        ));
        check(&package.installs[0].device_settings, json!({"upper_filters": left}));
    }
}

#[test]
fn each_line_has_the_effect_that_its_directive_and_flags_give_it() {
    for (directive, rest, effect) in [
        ("AddReg", "V,,x", json!("set")),
        ("AddReg", ",,x", json!("set")),
        ("AddReg", "V,2,x", json!("set_if_absent")),
        ("AddReg", "V,0x1000a,x", json!("set_if_absent")),
        ("AddReg", "V,0x20,x", json!("set_if_present")),
        ("AddReg", "V,0x22,x", json!(null)),
        ("AddReg", "V,0x10008,x", json!("append")),
        ("AddReg", "V,8,x", json!("set")),
        ("AddReg", "", json!("create_key")),
        ("AddReg", "V,0x10,x", json!("create_key")),
        ("AddReg", "V,0x2000,x", json!("create_key")),
        ("AddReg", "V,4", json!("delete_value")),
        ("AddReg", ",4", json!("delete_key")),
        ("AddReg", "V,0x2004", json!("delete_key")),
        ("AddReg", ",0x8004", json!(null)),
        ("AddReg", "V,0x18002,x", json!(null)),
        ("DelReg", "V", json!("delete_value")),
        ("DelReg", "", json!("delete_key")),
        ("DelReg", ",0x4000", json!("delete_key")),
        ("DelReg", "V,0x2000", json!("delete_key")),
        ("DelReg", "V,0x18002,x", json!("remove_string")),
        ("BitReg", "V,1,0x80,0", json!("set_bits")),
        ("BitReg", "V,,0x80,0", json!("clear_bits")),
        ("BitReg", "V,1", json!(null)),
    ] {
        let package = with(directive, &format!("HKLM,Key,{rest}"));
        let op = &package.installs[0].registry[0];
        let mut stored = serde_json::to_value(op).unwrap();
        assert_eq!(stored["effect"], effect, "{directive} {rest}");
        // Earlier releases did not store the effect.
        stored.as_object_mut().unwrap().remove("effect");
        assert_eq!(serde_json::from_value::<RegOp>(stored).unwrap().effect(), op.effect());
    }
}

#[test]
fn the_32_bit_view_is_another_key_where_windows_redirects_it() {
    let resolved = |arch, place: &str| {
        let body = format!("[DefaultInstall]\nAddReg=R\n[R]\n{place},V,0x4000,x");
        resolve_for(Target::new(arch), &body).installs[0].registry[0].clone()
    };
    for (place, redirected) in [
        (r"HKLM,Software\Acme", Some(r"HKLM\Software\WOW6432Node\Acme")),
        (r"HKLM,SOFTWARE", Some(r"HKLM\SOFTWARE\WOW6432Node")),
        (r"HKLM,Software\PoliciesX", Some(r"HKLM\Software\WOW6432Node\PoliciesX")),
        (r"HKLM,Software\Classes\CLSID\A", Some(r"HKLM\Software\Classes\WOW6432Node\CLSID\A")),
        (r"HKCR,Interface", Some(r"HKCR\WOW6432Node\Interface")),
        (r"HKCU,Software\Classes\CLSID", Some(r"HKCU\Software\Classes\WOW6432Node\CLSID")),
        (r"HKU,S\Software\Classes\CLSID", Some(r"HKU\S\Software\Classes\WOW6432Node\CLSID")),
        (r"HKLM,Software\Wow6432Node\Acme", None),
        (r"HKLM,Software\Policies\Acme", None),
        (r"HKLM,Software\Microsoft\Windows NT\CurrentVersion\Ports", None),
        (r"HKLM,System\Acme", None),
        (r"HKCU,Software\Acme", None),
        (r"HKCR,.acme", None),
    ] {
        let native = place.replace(',', "\\");
        assert_eq!(resolved(Arch::X86, place).key().unwrap(), native);
        let op = resolved(Arch::Amd64, place);
        assert_eq!(op.key().unwrap(), redirected.unwrap_or(&native));
        let stored: RegOp = serde_json::from_value(serde_json::to_value(&op).unwrap()).unwrap();
        assert_eq!(stored.key(), op.key());
    }
}
