//! Texts that look different and do the same, and texts that look alike and do not.

use inf_diff::Risk;

use crate::support::{compare, driver, installed, label, labels};

fn with_keys(lines: &str) -> String {
    driver("a", "1.0") + "[Install.HW]\nAddReg = Keys\n[Keys]\n" + lines
}

fn with_service(lines: &str) -> String {
    driver("a", "1.0") + lines
}

#[test]
fn registry_lines_count_by_their_effect() {
    let same = [
        ("HKR,,A,,old\nHKR,,A,,new", "HKR,,A,,new"),
        ("HKR,,A,,x\nHKR,,A,,x", "HKR,,A,,x"),
        ("HKR,,A,0x10001,256", "HKR,,A,0x10001,00,01,00,00"),
        (r"HKR,Sub\Key\,A,,x", r"HKR,\sub\key,a,,x"),
        ("HKR,Sub\\Key,A,,x\nHKR,Sub,,4", "HKR,Sub,,4"),
        ("HKR,,A,,\"Acme.DLL,Entry\"", "HKR,,A,,\"acme.dll,Entry\""),
        (
            "HKR,,A,,{AAAAAAAA-0000-0000-0000-000000000000}",
            "HKR,,A,,{aaaaaaaa-0000-0000-0000-000000000000}",
        ),
        (
            "HKR,,Security,,\"D:P(A;;GA;;;SY)(A;;GR;;;WD)\"",
            "HKR,,Security,,\"D:P(A;;0x80000000;;;S-1-1-0)(A;;GA;;;SY)\"",
        ),
    ];
    for (old, new) in same {
        assert_eq!(labels(&compare(&with_keys(old), &with_keys(new))), [""; 0], "{old}");
    }
    let different = [
        ("HKR,,A,,x\nHKR,,A,,y", "HKR,,A,,y\nHKR,,A,,x", r"changed registry HKR(hardware)\A value"),
        ("HKR,,A,0x380001,1", "HKR,,A,0x390001,1", r"changed registry HKR(hardware)\A value"),
        ("HKR,,A,,1", "HKR,,A,0x10001,1", r"changed registry HKR(hardware)\A value"),
        ("HKR,,A,0x10000,x,y", "HKR,,A,0x10000,y,x", r"changed registry HKR(hardware)\A value"),
        (
            "HKR,,A,,\"a.dll,Entry\"",
            "HKR,,A,,\"a.dll,ENTRY\"",
            r"changed registry HKR(hardware)\A value",
        ),
        (r"HKR,,A,,%12%\a.sys", r"HKR,,A,,%%12%%\a.sys", r"changed registry HKR(hardware)\A value"),
        (
            "HKR,,A,0x10008,x\nHKR,,A,0x10008,y",
            "HKR,,A,0x10008,y\nHKR,,A,0x10008,x",
            r"changed registry HKR(hardware)\A order",
        ),
        (
            "HKR,Sub,,4\nHKR,Sub,A,,x",
            "HKR,Sub,A,,x\nHKR,Sub,,4",
            r"removed registry HKR(hardware)\Sub\A",
        ),
    ];
    for (old, new, wanted) in different {
        assert_eq!(labels(&compare(&with_keys(old), &with_keys(new))), [wanted], "{old}");
    }
}

#[test]
fn a_path_counts_by_where_it_leads_and_its_arguments_by_the_letter() {
    let with_binary = |path| driver("a", "1.0").replace(r"%13%\a.sys", path);
    let changes = |old, new| labels(&compare(&with_binary(old), &with_binary(new)));
    assert_eq!(changes(r"%12%\a.sys", r"%10%\System32\Drivers\A.SYS"), [""; 0]);
    assert_eq!(changes(r"%11%\a.exe -k", r"%11%\a.exe -K"), ["changed service a binary"]);
}

#[test]
fn sets_and_versions_count_by_their_value() {
    let old = with_service("Dependencies = x, +y\nBootFlags = 4");
    let new = with_service("Dependencies = +Y, X\nAddReg = Own\n[Own]\nHKR,,BootFlags,0x10001,4");
    assert_eq!(labels(&compare(&old, &new.replace(",1.0", ",1.00.0.0"))), [""; 0]);
}

#[test]
fn a_descriptor_is_weaker_when_someone_gains_a_right() {
    let cases = [
        ("D:(A;;GR;;;AU)", "D:(A;;GR;;;AU)(A;;RP;;;IU)", true),
        ("D:(A;;GA;;;AU)", "D:(A;;GR;;;AU)", false),
        ("D:(A;;GA;;;WD)", "D:(A;;GA;;;BU)", false),
        ("D:(A;;GR;;;BA)", "D:(A;;GA;;;BA)", false),
        ("D:(D;;DC;;;BU)(A;;GA;;;BU)", "D:(A;;GA;;;BU)(D;;DC;;;BU)", true),
        ("D:(D;;GA;;;AN)(A;;GR;;;WD)", "D:(A;;GR;;;WD)", true),
        ("D:(A;;GA;;;SY)", "D:NO_ACCESS_CONTROL", true),
        ("D:(A;;GA;;;SY)", "O:BUD:(A;;GA;;;SY)", true),
        ("D:(A;;GR;;;AU)", "D:(A;CI;GR;;;AU)", false),
        ("D:(A;;GA;;;SY)", "", true),
        ("", "D:(A;;GA;;;SY)(A;;GR;;;AU)", false),
        ("", "D:(A;;GA;;;AU)", true),
    ];
    for (old, new, is_weaker) in cases {
        let secured = |sddl: &str| match sddl {
            "" => with_service(""),
            _ => with_service(&format!("Security = \"{sddl}\"")),
        };
        let diff = compare(&secured(old), &secured(new));
        assert_eq!(labels(&diff), ["changed service a security"], "{old} to {new}");
        assert_eq!(
            installed(&diff)[0].risk,
            is_weaker.then_some(Risk::WeakerAcl),
            "{old} to {new}"
        );
    }
}

#[test]
fn a_change_has_the_line_of_its_entry_on_each_side() {
    let old = driver("a", "1.0");
    let new = format!("\n\n{}", driver("a", "1.1").replace("StartType = 3", "StartType = 1"));
    let diff = compare(&old, &new);
    let lines = |change: &inf_diff::Change| {
        [&change.old_origin, &change.new_origin].map(|origin| origin.as_ref().unwrap().to_string())
    };
    let found: Vec<_> = installed(&diff).into_iter().map(lines).collect();
    assert_eq!(found, [["acme.inf:5", "acme.inf:7"], ["acme.inf:23", "acme.inf:25"]]);
}

#[test]
fn findings_are_new_or_gone_wherever_their_lines_have_moved() {
    let run = |name| {
        format!("HKLM,Software\\Microsoft\\Windows\\CurrentVersion\\Run,{name},,{name}.exe\n")
    };
    let old = with_keys(&(run("kept") + &run("dropped")));
    let new = with_keys(&(run("fresh") + "\n\n" + &run("kept"))).replace("Keys", "Renamed");
    let diff = compare(&old, &new);
    let findings: Vec<_> =
        diff.changes.iter().filter(|it| it.name.as_deref() == Some("run-once")).collect();
    let [gone, fresh] = findings[..] else { panic!("{findings:#?}") };
    assert_eq!([label(gone), label(fresh)], ["removed finding run-once", "added finding run-once"]);
    assert!(gone.old_text().contains("dropped") && fresh.new_text().contains("fresh"));
    assert_eq!((gone.risk, fresh.risk), (None, Some(Risk::NewFinding)));
}

#[test]
fn co_installers_write_to_the_software_key() {
    let under = |section| driver("a", "1.0") + section + "\nAddReg = Keys\n[Keys]\nHKR,,A,,x";
    assert_eq!(labels(&compare(&under("[Install]"), &under("[Install.CoInstallers]"))), [""; 0]);
}

#[test]
fn the_name_of_a_data_section_is_no_change() {
    let old = driver("a", "1.0").replace("System", "Printer")
        + "[Install]\nDataSection = Shared\n[Shared]\nDriverFile = one.dll";
    assert_eq!(labels(&compare(&old, &old.replace("Shared", "Renamed"))), [""; 0]);
    assert_eq!(labels(&compare(&old, &old.replace("one", "two"))), ["changed printer driver_file"]);
}

#[test]
fn a_start_that_is_written_to_the_registry_can_be_earlier_too() {
    let start =
        |n| with_keys(&format!(r"HKLM,System\CurrentControlSet\Services\b,Start,0x10001,{n}"));
    let risk = |old, new| installed(&compare(&start(old), &start(new)))[0].risk;
    assert_eq!([risk(3, 0), risk(0, 3)], [Some(Risk::EarlierStart), None]);
}

#[test]
fn a_section_that_an_untyped_line_names_is_compared_as_text() {
    let runs = |command: &str| {
        format!(
            "[DefaultInstall]\nRunPostSetupCommands = After\n[After]\n{command}\n[Strings]\nA = a.exe"
        )
    };
    let header = "[Version]\nSignature = $Windows NT$\n";
    let [plain, token, other] =
        ["a.exe", "%A% ; the same", "b.exe"].map(|it| header.to_owned() + &runs(it));
    assert_eq!(compare(&plain, &token).changes, []);
    assert_eq!(
        labels(&compare(&plain, &other)),
        ["changed raw_section RunPostSetupCommands lines"]
    );
}

#[test]
fn a_line_that_windows_skips_hides_nothing() {
    let filters = |name| with_keys(&format!("HKR,,UpperFilters,0x10000,{name}\nHKR,,,0x8004"));
    let diff = compare(&filters("old"), &filters("new"));
    assert_eq!(labels(&diff), [r"changed registry HKR(hardware)\UpperFilters value"]);
    assert_eq!(installed(&diff)[0].risk, Some(Risk::NewCode));
}

#[test]
fn only_a_line_that_writes_a_filter_is_new_code() {
    let removes = driver("a", "1.0") + "[Install.HW]\nDelReg = K\n[K]\nHKR,,UpperFilters,0x18002,f";
    let risks = |old: &str, new: &str| -> Vec<_> {
        installed(&compare(old, new)).iter().filter_map(|change| change.risk).collect()
    };
    assert_eq!(risks(&with_keys(""), &removes), []);
    assert_eq!(risks(&removes, &with_keys("HKR,,UpperFilters,0x10008,f")), [Risk::NewCode]);
}

#[test]
fn the_32_bit_view_is_one_key_however_it_is_named() {
    let by_flag = with_keys(r"HKLM,Software\Acme,V,0x4000,x");
    let by_name = with_keys(r"HKLM,Software\Wow6432Node\Acme,V,,x");
    assert_eq!(labels(&compare(&by_flag, &by_name)), [""; 0]);
    assert_eq!(
        labels(&compare(&by_flag, &with_keys(r"HKLM,Software\Acme,V,,x"))),
        [
            r"added registry HKLM\Software\Acme\V",
            r"removed registry HKLM\Software\WOW6432Node\Acme\V"
        ]
    );
}

#[test]
fn services_are_compared_as_the_registry_lines_leave_them() {
    let old = driver("a", "1.0");
    let risk_of = |new: &str, wanted: &str| {
        let diff = compare(&old, new);
        let change = installed(&diff).into_iter().find(|it| label(it) == wanted).unwrap();
        (change.risk, change.new_origin.as_ref().unwrap().line())
    };
    let overridden = format!("{old}AddReg = R\n[R]\nHKR,,Start,0x10001,0");
    let found = risk_of(&overridden, "changed service a start_type");
    assert_eq!(found, (Some(Risk::EarlierStart), Some(28)));

    let lines = ["Type,0x10001,1", "Start,0x10001,0", "ImagePath,,b.sys"]
        .map(|value| format!(r"HKLM,System\CurrentControlSet\Services\b,{value}"));
    let created = format!("{old}AddReg = R\n[R]\n{}", lines.join("\n"));
    assert_eq!(risk_of(&created, "added service b"), (Some(Risk::NewService), Some(30)));
}
