//! For each rule, a file that triggers it and a near miss that does not.

use std::collections::BTreeSet;

use inf_audit::Auditor;
use inf_model::{Diagnostic, Inf, Input, Limit, Options, Resolver, Severity};

use crate::support::*;

/// A clean package with a place for everything. `<name>` marks where a case's text goes.
const TEMPLATE: &str = r#"<top>
[Version]
<version>
Signature="$Windows NT$"
[Manufacturer]
Acme=M,NTamd64<decoration>
[M.NTamd64]
Widget=Dev,ACME\1
[DestinationDirs]
Files=12
[SourceDisksFiles]
a.sys=1
[Dev]
CopyFiles=Files
AddReg=Keys
<install>
[Files]
a.sys
<files>
[Keys]
<keys>
[Dev.HW]
AddReg=Hardware
[Hardware]
<hardware>
[Dev.Services]
AddService=acme,2,Driver
AddService=agent,,Agent
<services>
[Driver]
ServiceType=1
StartType=3
ErrorControl=1
ServiceBinary=%12%\a.sys
[Agent]
ServiceType=0x10
StartType=2
ErrorControl=1
ServiceBinary=%11%\agent.exe
<agent>
[Strings]
Path=a
<end>
"#;
const VERSION: &str = "DriverVer=01/01/2026,1.0\nPnpLockdown=1";
const RUN: &str = r"HKLM,Software\Microsoft\Windows\CurrentVersion";

/// A rule, the text to replace, what triggers the rule, and what nearly does.
fn cases() -> Vec<(&'static str, &'static str, String, String)> {
    let sddl = |rest: &str| format!("\"D:P(A;;GA;;;SY)(A;;GA;;;BA){rest}\"");
    let service = |rest| format!("Security={}", sddl(rest));
    let device = |rest| format!("HKR,,Security,,{}", sddl(rest));
    let key = |rest| format!("HKR,,V,,x\n[Keys.security]\n{}", sddl(rest));
    let file = |rest| format!("[Files.security]\n{}", sddl(rest));
    let mut cases = vec![
        (
            "weak-service-acl",
            "<agent>",
            service("(A;;DC;;;AU)"),
            service("(A;;CCLCSWRPWPLOCRRC;;;AU)"),
        ),
        (
            "weak-service-acl",
            "<agent>",
            service("(A;;0x2;;;S-1-1-0)(D;;DC;;;WD)"),
            service("(D;;DC;;;WD)(A;;GW;;;BU)"),
        ),
        (
            "weak-service-acl",
            "<agent>",
            "Security=D:NO_ACCESS_CONTROL".into(),
            "Security=D:".into(),
        ),
        ("weak-service-acl", "<agent>", "Security=O:BUD:".into(), "Security=O:BAD:".into()),
        (
            "weak-device-acl",
            "<hardware>",
            device("(A;;GRGW;;;WD)"),
            device("(A;;GR;;;WD)(A;;GA;;;LS)"),
        ),
        // 0x4 creates subkeys, but only queries a service.
        ("weak-registry-acl", "<keys>", key("(A;CIIO;0x4;;;BU)"), key("(A;;KR;;;BU)")),
        ("weak-service-acl", "<agent>", service("(A;;WD;;;IU)"), service("(A;;0x4;;;BU)")),
        (
            "weak-file-acl",
            "<files>",
            file("(A;;FW;;;S-1-5-21-1-2-3-513)"),
            file("(A;;FRFX;;;BU)(A;IO;FA;;;BU)"),
        ),
        (
            "missing-acl-entry",
            "<files>",
            "[Files.security]\n\"D:(A;;GA;;;SY)(A;;GR;;;BA)\"".into(),
            "[Files.security]\n\"D:(A;;FA;;;SY)(A;;GA;;;BA)\"".into(),
        ),
        ("bad-sddl", "<agent>", "Security=D:(A;;GA;;;SY)".into(), service("")),
        (
            "run-once",
            "<keys>",
            format!(r"{RUN}\RunOnce,A,,a.exe"),
            format!(r"{RUN}\Runner,A,,a.exe"),
        ),
        (
            "run-once",
            "<keys>",
            RUN.replace("HKLM,Software", r"HKCU,Software\Wow6432Node") + r"\Run,A,,a.exe",
            format!(r"{RUN}\Run,A,4"),
        ),
        (
            "section-name-too-long",
            "<end>",
            format!("[{}]", "s".repeat(256)),
            format!("[{}]", "s".repeat(255)),
        ),
        (
            "field-too-long",
            "<end>",
            format!("k={}", "x".repeat(4097)),
            format!("k={}", "x".repeat(4096)),
        ),
        (
            "value-too-long",
            "<keys>",
            format!("HKR,,V,,%L%%L%\n[Strings]\nL={}", "x".repeat(2049)),
            format!("HKR,,V,,%L%%L%\n[Strings]\nL={}", "x".repeat(2048)),
        ),
    ];
    let plain = [
        (
            "unquoted-service-path",
            r"%11%\agent.exe",
            r"%16422%\agent.exe",
            r#""""%16422%\agent.exe""" -x"#,
        ),
        (
            "unquoted-service-path",
            r"%11%\agent.exe",
            r"%11%\my agent.exe",
            r"%11%\agent.exe -k my group",
        ),
        (
            "unquoted-service-path",
            "0x10\nStartType=2\nErrorControl=1\nServiceBinary=%11%",
            "0x10\nServiceBinary=%16422%",
            "1\nServiceBinary=%16422%",
        ),
        (
            "writable-service-binary",
            r"%11%\agent.exe",
            r"%16419%\Acme\agent.exe",
            r"%16422%\Acme\agent.exe",
        ),
        (
            "writable-service-binary",
            r"%11%\agent.exe",
            r"%11%\..\Temp\agent.exe",
            r"%10%\Temporary\agent.exe",
        ),
        ("writable-service-binary", r"%11%\agent.exe", r"%24%\Acme\agent.exe", r"%13%\agent.exe"),
        ("interactive-service", "ServiceType=0x10", "ServiceType=0x110", "ServiceType=0x20"),
        (
            "sensitive-privilege",
            "<agent>",
            "RequiredPrivileges=SeDebugPrivilege",
            "RequiredPrivileges=SeChangeNotifyPrivilege",
        ),
        (
            "co-installer",
            "<end>",
            "[Dev.CoInstallers]\nAddReg=C\n[C]\nHKR,,CoInstallers32,0x10000,c.dll",
            "[Dev.CoInstallers]\nDelReg=C\n[C]\nHKR,,CoInstallers32",
        ),
        ("register-dll", "<install>", "RegisterDlls=D\n[D]\n11,,a.dll,1", "[D]\n11,,a.dll,1"),
        (
            "add-software",
            "<end>",
            "[Dev.Software]\nAddSoftware=a,,W\n[W]\nSoftwareType=1",
            "[Other.Software]\nAddSoftware=a,,W",
        ),
        (
            "class-filter",
            "<hardware>",
            r"HKLM,System\CurrentControlSet\Control\Class\{1},UpperFilters,0x10008,a",
            "HKR,,UpperFilters,0x10008,a",
        ),
        (
            "class-filter",
            "<end>",
            "[ClassInstall32]\nAddReg=C\n[C]\nHKR,,LowerFilters,0x10000,a",
            "[ClassInstall32]\nAddReg=C\n[C]\nHKR,,Icon,,1",
        ),
        (
            "sensitive-registry-key",
            "<keys>",
            r"HKLM,SYSTEM\ControlSet001\Control\Lsa,RunAsPPL,0x10001,0",
            r"HKLM,SYSTEM\ControlSet001\Control\LsaExtra,V,,1",
        ),
        (
            "sensitive-registry-key",
            "<agent>",
            "AddReg=C\n[C]\nHKR,,ImagePath,,other.exe",
            "AddReg=C\n[C]\nHKR,Parameters,ImagePath,,a.png",
        ),
        (
            "foreign-service-key",
            "<keys>",
            r"HKLM,System\CurrentControlSet\Services\disk,V,,1",
            r"HKLM,System\CurrentControlSet\Services\ACME,V,,1",
        ),
        ("missing-pnp-lockdown", "PnpLockdown=1", "PnpLockdown=0", "pnplockdown=0x1"),
        ("repeated-section", "<end>", "[dev]", "[dev2]"),
        (
            "locale-changes-path",
            r"%11%\agent.exe",
            "%11%\\%Path%.exe\n[Strings.0407]\nPath=b",
            "%11%\\%Path%.exe\n[Strings.0407]\nPath=A\nOther=b",
        ),
        ("no-function-driver", "acme,2,", "acme,,", "acme,,Driver\nAddService=,2\n;"),
        (
            "no-function-driver",
            "AddService=acme,2,Driver",
            "",
            "Include=absent.inf\nNeeds=Elsewhere",
        ),
        (
            "no-function-driver",
            "AddService=acme,2,Driver",
            "[Version]\nClass=Net\n[X]",
            "[Version]\nClass=Extension\n[X]",
        ),
        (
            "several-function-drivers",
            "<services>",
            "AddService=second,2,Driver",
            "AddService=ACME,2,Driver",
        ),
        ("wrong-start-type", "StartType=3", "StartType=4", "StartType=0"),
        ("wrong-start-type", "StartType=3", "StartType=2", "StartType=1"),
        ("wrong-start-type", "StartType=2", "StartType=0", "StartType=4"),
        (
            "hkr-without-key",
            "<end>",
            "[DefaultInstall]\nAddReg=C\n[C]\nHKR,,V,,1",
            "[DefaultInstall]\nAddReg=C\n[C]\nHKLM,A,V,,1",
        ),
        ("append-without-multi-sz", "<keys>", "HKR,,V,8,a", "HKR,,V,0x10008,a"),
        (
            "bad-guid",
            "<version>",
            "ClassGuid={4d36e972-e325-11ce-bfc1-08002be1031}",
            "ClassGuid={4D36E972-e325-11ce-bfc1-08002be10318}",
        ),
        ("missing-version-entry", "DriverVer=01/01/2026,1.0", "", "driverver=1/1/2026"),
        ("missing-source-file", "a.sys=1", "b.sys=1", "[SourceDisksFiles.amd64]\nA.SYS=1"),
        ("not-universal", "<install>", "DelReg=Keys", "AddProperty=Keys"),
        ("not-universal", "<keys>", r"HKLM,Software\Acme", r"HKCR,CLSID\A"),
        ("not-universal", "Files=12", "Files=10", "Files=10,SysWOW64"),
        ("not-universal", "<end>", "[DefaultInstall]", "[DefaultInstall.NTamd64]"),
        ("not-universal", "<end>", "[Dev.CoInstallers]", "[Dev.Filters]"),
        ("not-universal", "<decoration>", ",NTarm64.10.0.1", ",NTarm64.10.0...22000"),
        // The model's diagnostics.
        ("undefined-string", "<keys>", "HKR,,V,,%Absent%", "HKR,,V,,%%Absent%% %path% %12%"),
        ("missing-section", "<install>", "AddReg=Absent", "AddReg=keys,"),
        ("missing-service-entry", "StartType=3\n", "", "starttype=3\n"),
        ("missing-entry", "<services>", "AddService=x", "AddService=x,,Agent"),
        ("stranded-section", "[Dev.Services]", "[Dev.NT.Services]", "[dev.services]"),
        ("malformed-decoration", "<decoration>", ",NTamd64.10.0..17134", ",NTamd64.10.0...17134"),
        ("bad-driver-ver", "01/01/2026", "2026-01-01", "1-1-2026"),
        ("text-after-ctrl-z", "<end>", "\x1a[Hidden]", "\x1a"),
        ("nul-character", "<keys>", "HKR,,V,,a\0b", "HKR,,V,,a b"),
        ("text-before-section", "<top>", "Copyright", "; Copyright"),
        ("text-after-header", "[Keys]", "[Keys] HKLM", "[Keys] ; HKLM"),
        ("unclosed-quote", "<keys>", "HKR,,V,,\"a", "HKR,,V,,\"a\""),
        ("unclosed-section-name", "<end>", "[Open", "[Open]"),
        ("bad-signature", "$Windows NT$", "$Windows$", "$chicago$"),
        ("unsupported-encoding", "<keys>", "HKR,,V,,é", "HKR,,V,,e"),
        ("duplicate-string", "<end>", "path=b", "path2=b"),
        ("comma-in-string", "<end>", "B=a, b", "B=\"a, b\""),
        ("percent-in-string-name", "<end>", "%B%=b", "B=%b%"),
        ("bad-number", "<keys>", "HKR,,V,0x10001,1O", "HKR,,V,0x10001,10"),
        ("bad-registry-root", "<keys>", "HKEY_USERS,A", "hku,A"),
        ("bad-registry-value", "<keys>", "HKR,,V,1,100", "HKR,,V,1,0FF"),
        ("missing-destination", "Files=12", "Other=12", "DefaultDestDir=12"),
        ("duplicate-entry", "<agent>", "StartType=3", "StartName=3"),
        ("misplaced-directive", "<services>", "AddReg=Keys", "DelService=old"),
        ("missing-include", "<install>", "Include=absent.inf", "Include=LIBRARY.inf"),
        ("bad-include", "<install>", "Include=unsigned.inf", "Include=library.inf"),
        (
            "unresolved-section",
            "<install>",
            "Include=absent.inf\nNeeds=X",
            "Include=absent.inf\nNeeds=X\n[X]",
        ),
        ("nested-needs", "<install>", "Needs=X\n[X]\nNeeds=Y\n[Y]", "Needs=X,Y\n[X]\n[Y]"),
        ("needs-cycle", "<install>", "Needs=Dev", "Needs=X,X\n[X]"),
        ("nothing-for-target", "Acme=M,NTamd64<decoration>", "", "Acme=M,NTarm64"),
    ];
    cases.extend(
        plain.map(|(rule, place, trigger, near_miss)| {
            (rule, place, trigger.into(), near_miss.into())
        }),
    );
    cases
}

/// Rules that need other bytes or another kind of file. The named module has their cases.
const TESTED_ELSEWHERE: [(&str, &str); 4] = [
    ("inf-core/tests/encodings.rs", "empty-file binary-file guessed-codepage undecodable-bytes"),
    ("inf-core/tests/syntax.rs", "bad-line-ends"),
    ("tests/suite/store.rs", "unreadable-file bad-msi borrowed-include"),
    (
        "tests/suite/msi_services.rs",
        "msi-service-type msi-start-type msi-error-control msi-service-account msi-service-name msi-missing-binary truncated-msi",
    ),
];

fn fill(place: &str, text: &str) -> Inf {
    let filled =
        TEMPLATE.replace("<version>", &format!("<version>\n{VERSION}")).replacen(place, text, 1);
    let marks = [
        "<top>",
        "<version>",
        "<decoration>",
        "<install>",
        "<files>",
        "<keys>",
        "<hardware>",
        "<services>",
        "<agent>",
        "<end>",
    ];
    Inf::from_bytes("case.inf", marks.iter().fold(filled, |text, mark| text.replace(mark, "")))
        .unwrap()
}

fn audit(auditor: &Auditor, inf: Inf) -> Vec<Diagnostic> {
    let others = vec![named("library.inf", ""), Inf::from_bytes("unsigned.inf", "[A]").unwrap()];
    auditor.audit(&Input::Inf(inf), &Resolver::default().include_source(others))
}

#[test]
fn the_template_is_clean() {
    assert_eq!(audit(&Auditor::new().universal(true), fill("<end>", "")), []);
}

#[test]
fn each_rule_fires_on_its_trigger_and_not_on_its_near_miss() {
    for (rule, place, trigger, near_miss) in cases() {
        let fires = |text: &str| {
            audit(&Auditor::new().universal(true), fill(place, text))
                .iter()
                .any(|it| it.code == rule)
        };
        assert!(fires(&trigger), "{rule} misses {trigger:?}");
        assert!(!fires(&near_miss), "{rule} fires on {near_miss:?}");
    }
}

#[test]
fn every_rule_has_a_case_and_a_row_in_the_docs() {
    let mut tested: BTreeSet<_> = cases()
        .iter()
        .map(|case| case.0)
        .chain(["msi-service-password", "limit-exceeded"])
        .collect();
    for (file, rules) in TESTED_ELSEWHERE {
        let source = std::fs::read_to_string(root().join(file)).unwrap();
        tested.extend(rules.split(' ').filter(|rule| source.contains(rule)));
    }
    assert_eq!(tested, inf_audit::rules().map(|rule| rule.name).collect());

    let docs = std::fs::read_to_string(root().join("docs/audit.md")).unwrap();
    for rule in inf_audit::rules() {
        assert!(
            docs.contains(&format!("| `{}` | {} | {} |", rule.name, rule.severity, rule.reason)),
            "{}",
            rule.name
        );
    }
    assert_eq!(
        docs.lines().filter(|line| line.starts_with("| `") && !line.starts_with("| `--")).count(),
        tested.len()
    );
}

#[test]
fn a_stored_password_is_a_finding_and_a_prompted_one_is_not() {
    let findings = |password: &str| {
        let bytes =
            crate::msi_services::database(&[&format!("S|s||16|3|1|||u|{password}||Main|")], &[]);
        let input = Input::from_bytes("a.msi", bytes, &Options::new()).unwrap();
        Auditor::new()
            .audit(&input, &Resolver::default())
            .iter()
            .map(|it| it.code)
            .collect::<Vec<_>>()
    };
    assert_eq!((findings("letmein"), findings("[ASKED]")), (vec!["msi-service-password"], vec![]));
}

#[test]
fn every_declared_target_is_checked_and_a_finding_comes_once() {
    let inf = || {
        fill(
            "<decoration>",
            ",NTx86,NTarm64.10.0...22000\n[M.NTx86]\nd=Dev,1\n[M.NTarm64.10.0...22000]\nd=Lost,1\n[Dev]\nAddReg=Gone",
        )
    };
    let lines = |auditor: Auditor| {
        audit(&auditor.select(["missing-section"]).unwrap(), inf())
            .iter()
            .map(|it| it.line.unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(lines(Auditor::new()), [12, 14]);
    assert_eq!(lines(Auditor::new().single_target(true)), [14]);
}

#[test]
fn rules_can_be_chosen_but_an_unchecked_file_always_shows() {
    let inf = || fill("<keys>", "HKR,,V,8,%Absent%");
    let codes = |auditor: Auditor, inf| {
        audit(&auditor, inf).iter().map(|it| (it.code, it.severity)).collect::<Vec<_>>()
    };
    assert_eq!(
        codes(Auditor::new().ignore(["undefined-string"]).unwrap(), inf()),
        [("append-without-multi-sz", Severity::Error)]
    );
    assert!(Auditor::new().select(["no-such-rule"]).is_err());
    let limited = Inf::from_bytes_with(
        "a.inf",
        inf().document().to_bytes(),
        &Options::new().limit(Limit::Items, 1),
    )
    .unwrap();
    assert_eq!(
        codes(Auditor::new().select(["run-once"]).unwrap(), limited),
        [("limit-exceeded", Severity::Error)]
    );
}
