//! Which targets and rules an audit covers.

use inf_audit::{Auditor, Profile};
use inf_model::{Inf, Input, Limit, Options, Severity};

use crate::support::{audit, codes, fill, findings, run_line, text};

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
        text("device.inf", "<end>", ""),
        &Options::new().limit(Limit::Items, 1),
    )
    .unwrap();
    assert_eq!(
        codes(Auditor::new().select(["run-once"]).unwrap(), Input::Inf(limited)),
        [("limit-exceeded", Severity::Error)]
    );
}

#[test]
fn a_rejected_file_shows_whatever_is_selected() {
    let auditor = Auditor::new().select(["run-once"]).unwrap();
    assert_eq!(codes(&findings(&auditor, "$Windows NT$", "$Linux$")), ["bad-signature"]);
    let silenced = "$Linux$\" ; infkit: ignore[bad-signature]\n;";
    assert_eq!(
        codes(&findings(&auditor.inline_ignores(true), "$Windows NT$", silenced)),
        ["bad-signature"]
    );
}

#[test]
fn a_profile_raises_a_finding_to_infverifs_level() {
    let profiles = [Profile::Default, Profile::Universal, Profile::Signing, Profile::Isolated];
    let levels = profiles.map(|profile| {
        let auditor = Auditor::new().profile(profile).select(["1324"]).unwrap();
        findings(&auditor, "PnpLockdown=1", "")[0].severity
    });
    assert_eq!(levels, [Severity::Note, Severity::Warning, Severity::Error, Severity::Error]);
}

#[test]
fn a_number_stands_for_only_its_own_findings_of_a_rule() {
    let lines = "DelFiles=Files\nDelReg=Old\n[Old]\nHKLM,Software\\Acme";
    let numbers = |auditor: Auditor| {
        let found = findings(&auditor, "<install>", lines);
        found
            .into_iter()
            .filter(|it| it.code == "not-universal")
            .flat_map(|it| it.infverif)
            .collect::<Vec<_>>()
    };
    assert_eq!(numbers(Auditor::new()), [0; 0]);
    assert_eq!(numbers(Auditor::new().select(["1308"]).unwrap()), [1308]);
    assert_eq!(
        numbers(Auditor::new().profile(Profile::Universal).ignore(["1308"]).unwrap()),
        [1302]
    );
}

#[test]
fn a_code_that_no_rule_checks_cannot_be_selected() {
    assert!(Auditor::new().ignore(["2093"]).is_ok());
    assert_eq!(
        Auditor::new().select(["2093"]).unwrap_err().to_string(),
        "no rule checks InfVerif's code 2093"
    );
    assert!(Auditor::new().ignore(["9999"]).is_err());
    let known: Vec<_> = inf_audit::infverif_codes().map(|code| code.number).collect();
    assert!(known.is_sorted());
    assert!(inf_audit::catalog().flat_map(|rule| rule.infverif).all(|it| known.contains(it)));
}

#[test]
fn comments_silence_only_on_request_and_only_their_own_line() {
    let [a, b, c] = ["a", "b", "\"; infkit: ignore[run-once]\""].map(run_line);
    let lines = format!(
        "; infkit: ignore[1303, run-once]\n{a}\n{b} ; infkit: ignore[run-once]\n{c}\n{a} ; infkit: ignore[bad-guid]"
    );
    let count = |is_on| findings(&Auditor::new().inline_ignores(is_on), "<keys>", &lines).len();
    assert_eq!((count(false), count(true)), (4, 2));
}

#[test]
fn a_guessed_code_page_warns_only_where_it_could_change_what_is_installed() {
    let severity = |place, line: &str| {
        let mut bytes = text("device.inf", place, line).into_bytes();
        bytes.iter_mut().filter(|byte| **byte == b'?').for_each(|byte| *byte = 0xe9);
        let input = Input::Inf(Inf::from_bytes("a.inf", bytes).unwrap());
        audit(&Auditor::new().select(["guessed-codepage"]).unwrap(), input)[0].severity
    };
    assert_eq!(severity("<keys>", "HKR,,V,,a ; caf?"), Severity::Note);
    assert_eq!(severity("<end>", "Name=caf?"), Severity::Note);
    assert_eq!(severity("<keys>", "HKR,,V,,caf?"), Severity::Warning);
}

#[test]
fn the_packages_of_all_targets_count_against_one_limit() {
    let audit_with = |targets: u32| {
        let builds = (0..targets).map(|it| 20000 + it);
        let makers = builds.map(|it| {
            format!("\n[Manufacturer]\nA=M,NTamd64.10.0...{it}\n[M.NTamd64.10.0...{it}]\nd=Dev,1")
        });
        let text = text("device.inf", "<end>", &makers.collect::<String>());
        let options = Options::new().limit(Limit::ExpandedSize, 1 << 20);
        let input = Input::Inf(Inf::from_bytes_with("a.inf", text, &options).unwrap());
        audit(&Auditor::new().select(["run-once"]).unwrap(), input)
    };
    assert_eq!(audit_with(3), []);
    assert_eq!(audit_with(200)[0].code, "limit-exceeded");
}

#[test]
fn a_right_click_install_is_also_checked_on_a_platform_that_has_no_models() {
    let text = "[Version]\nSignature=$Chicago$\n[Manufacturer]\nA=M\n[M]\n[DefaultInstall]\n\
        CopyFiles=@a.sys\n[SourceDisksFiles.x86]\na.sys=1";
    let input = Input::Inf(Inf::from_bytes("a.inf", text).unwrap());
    assert_eq!(audit(&Auditor::new().select(["missing-source-file"]).unwrap(), input).len(), 1);
}

#[test]
fn a_date_is_in_the_future_only_by_the_day_that_the_audit_is_given() {
    let text = "[Version]\nSignature=$Chicago$\nDriverVer=03/01/2020,1.0.0.0\n[DefaultInstall]";
    let count = |today: &str| {
        let auditor = Auditor::new().today(today.parse().unwrap());
        let auditor = auditor.select(["implausible-driver-ver"]).unwrap();
        crate::support::audit(&auditor, crate::support::input("a.inf", text)).len()
    };
    assert_eq!(["2020-02-28", "2020-02-29", "2020-03-01"].map(count), [1, 0, 0]);
    for text in ["2021-02-29", "2020-13-01", "20-01-01", "01/02/2020"] {
        assert!(text.parse::<inf_audit::Date>().is_err(), "{text}");
    }
}
