//! The command, run as a user runs it.

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const HEADER: &str = "[Version]\nSignature=$Chicago$\n";
const NET: &str = "examples/store/net/acmenet.inf";

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn column(&self, name: &str) -> Value {
        self.lines().iter().map(|row| row[name].clone()).collect()
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
    command.args(arguments).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    command
}

fn run(arguments: &[&str]) -> Run {
    let output = command(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn scratch(contents: impl AsRef<[u8]>) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my drïver.inf");
    std::fs::write(&path, contents).unwrap();
    (folder, path.display().to_string())
}

#[test]
fn services_follow_the_target_and_the_include_chain() {
    let names = |options: &[&str]| {
        run(&[&["services", "examples/store", "--format=jsonl"], options].concat()).column("name")
    };
    assert_eq!(
        names(&[]),
        json!(["acmedisk", "acmetrace", "acmebus", "acmenet", "acmesensor", "AcmeAgent"])
    );
    assert_eq!(names(&["--arch=arm64", "--os=10.0.19045"]), json!(["acmedisk"]));
    let german = run(&["services", "examples/store/disk", "--locale=0407", "--format=jsonl"]);
    assert_eq!(german.column("display_name"), json!(["Acme Speichercontroller"]));
}

#[test]
fn every_input_gets_a_record_and_a_bad_one_hides_nothing() {
    let net = NET.replace('/', std::path::MAIN_SEPARATOR_STR);
    for name in ["dump", "resolve"] {
        let result = run(&[name, "absent.inf", "LICENSE-MIT", NET, "--format=jsonl"]);
        assert_eq!(result.code, 1);
        assert_eq!(result.column("path"), json!(["absent.inf", "LICENSE-MIT", net]));
        let records = result.lines();
        assert_eq!(
            records.iter().map(|it| it["rejected"]["code"].clone()).collect::<Value>(),
            json!(["unreadable-file", "bad-signature", null])
        );
        assert!(records[0].as_object().unwrap().keys().eq(records[2].as_object().unwrap().keys()));
        assert!(result.err.contains("absent.inf: error:"));
    }
}

#[test]
fn json_is_an_object_for_one_file_and_an_array_for_more_or_for_rows() {
    let parse = |arguments: &[&str]| {
        serde_json::from_str::<Value>(&run(&[arguments, &["--format=json"]].concat()).out).unwrap()
    };
    assert_eq!(parse(&["resolve", NET])["schema"], 1);
    assert_eq!(parse(&["dump", NET, NET])[1]["encoding"], "ascii");
    assert_eq!(parse(&["files", NET, "--hash"])[0]["source"], r"amd64\acmenet.sys");
    assert_eq!(parse(&["services", "examples/store/net/acmebus.inf"]), json!([]));
}

#[test]
fn the_outline_shows_nested_items_with_their_lines() {
    let out = run(&["resolve", "tests/fixtures/everything.inf"]).out;
    for expected in [
        r"binary: %12%\UMDF\user.dll",
        "AcmeSwitch = on, please  ; line 73",
        r"x64\single.txt -> %10%\Acme\single.txt",
    ] {
        assert!(out.contains(expected), "{expected} is not in:\n{out}");
    }
}

#[test]
fn text_from_a_file_stays_text() {
    let body = "[DefaultInstall]\nAddReg=R,\x1b[2J\n[R]\nHKLM,A,\"=1+1\",,\"@x\x1b]0;t\x07\u{9b}\u{202e}\"";
    let (_folder, path) = scratch(format!("{HEADER}{body}"));
    let formats = [
        ("dump", "text"),
        ("dump", "json"),
        ("resolve", "text"),
        ("registry", "text"),
        ("registry", "csv"),
        ("audit", "text"),
        ("audit", "sarif"),
    ];
    for (name, format) in formats {
        let result = run(&[name, &path, "--format", format]);
        assert!(
            !result.out.is_empty()
                && !(result.out + &result.err).contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
            "{name} {format}"
        );
    }
    let csv = run(&["registry", &path, "--format=csv"]).out;
    assert!(csv.contains(",'=1+1,") && csv.contains(",'@x"), "{csv}");
}

#[test]
fn a_key_that_add_reg_deletes_is_shown_as_deleted() {
    let (_folder, path) = scratch(format!("{HEADER}[DefaultInstall]\nAddReg=R\n[R]\nHKLM,A,,4"));
    for (name, format) in [("registry", "text"), ("registry", "csv"), ("resolve", "text")] {
        assert!(run(&[name, &path, "--format", format]).out.contains("delete_key"), "{name}");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let (_folder, path) =
        scratch(format!("{HEADER}[DefaultInstall]\nAddReg=R\n[R]\n{}", "HKLM,A\n".repeat(20_000)));
    for format in ["text", "csv", "json"] {
        let mut child = command(&["registry", &path, "--format", format])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0), "{format}");
    }
}

#[test]
fn misuse_exits_with_2() {
    for arguments in [
        &["services"][..],
        &["services", NET, "--arch=mips"],
        &["services", NET, "--codepage=1"],
        &["services", NET, "--limit=speed=1"],
        &["services", NET, "--include-path=absent"],
        &["services", NET, "--format=sarif"],
        &["resolve", NET, "--format=csv"],
        &["audit", NET, "--select=nothing"],
        &["report", NET, "--output=-", "--format=json"],
        &["completions", "cmd"],
        &["edit", NET],
        &["edit", NET, "--set=NoDot=1"],
    ] {
        assert_eq!(run(arguments).code, 2, "{arguments:?}");
    }
}

#[test]
fn match_ranks_and_says_what_it_does_not_weigh() {
    let result =
        run(&["match", "examples/store", "--id", r"pci\ven_ac3e&dev_1000", "--format=jsonl"]);
    assert_eq!(result.column("identifier_score"), json!([0x1000]));
    assert!(result.err.contains("signatures are not weighed"));
}

#[test]
fn audit_underlines_the_line_and_fails_at_the_chosen_severity() {
    let audit = |options: &[&str]| run(&[&["audit", "examples/store"], options].concat());
    let out = audit(&[]).out;
    assert!(
        out.contains("error[weak-service-acl]") && out.contains("^^^^") && out.contains("= help:"),
        "{out}"
    );
    assert!(out.ends_with(" in 5 files\n") && out.contains("\n1 error, 1 warning, "), "{out}");
    let lenient = "--ignore=weak-service-acl";
    let codes = [&[][..], &[lenient], &[lenient, "--fail-on=warning"], &["--fail-on=never"]]
        .map(|options| audit(options).code);
    assert_eq!(codes, [1, 0, 1, 0]);
    assert_eq!(audit(&["--format=sarif", "-j1"]).out, audit(&["--format=sarif", "-j2"]).out);
}

#[test]
fn no_output_shows_an_msi_password() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ServiceInstall.idt").display().to_string();
    std::fs::write(
        &path,
        "ServiceInstall\tName\tPassword\ns72\nServiceInstall\nRow\tagent\tswordfish\n",
    )
    .unwrap();
    for (name, format) in [
        ("audit", "text"),
        ("audit", "sarif"),
        ("resolve", "text"),
        ("resolve", "json"),
        ("services", "csv"),
        ("dump", "json"),
    ] {
        let result = run(&[name, &path, "--format", format]);
        assert!(
            !result.out.is_empty() && !(result.out + &result.err).contains("swordfish"),
            "{name} {format}"
        );
    }
}

#[test]
fn edits_apply_in_order_and_keep_the_encoding() {
    let utf16 = |text: &str| {
        format!("\u{feff}{HEADER}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let (_folder, path) = scratch(utf16("DriverVer = 1/1/2020,1.0 ; stamped\n[Old]\na,b\n"));
    let edits = [
        "--set=Version.DriverVer=01/31/2026,1.2.3.4",
        "--rename-section=Old=New",
        "--set-field=New#0:1=x,y",
        "--insert=New.Name=\"Acme, Inc.\",é",
        "--remove-field=New#0:0",
    ];
    let expected = utf16(
        "DriverVer = 01/31/2026,1.2.3.4 ; stamped\n[New]\n\"x,y\"\nName = \"Acme, Inc.\",é\n",
    );
    assert_eq!(
        command(&[&["edit", &path], &edits[..]].concat()).output().unwrap().stdout,
        expected
    );
    assert_eq!(run(&[&["edit", &path, "--in-place"], &edits[..]].concat()).code, 0);
    assert_eq!(std::fs::read(&path).unwrap(), expected);
}

#[test]
fn a_failed_edit_leaves_the_file_whole() {
    let (folder, path) = scratch(HEADER);
    let result = run(&["edit", &path, "--in-place", "--set=Version.A=1", "--set=Version.B=表"]);
    assert!(result.code == 1 && result.err.contains("cannot hold"), "{}", result.err);
    #[cfg(unix)]
    {
        // With no room for a single byte, the write itself fails.
        let script =
            "trap '' XFSZ; ulimit -f 0; exec \"$0\" edit \"$1\" --in-place --set=Version.A=1";
        let output = Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_infkit"), &path])
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1));
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap(), HEADER);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_fault_in_an_included_file_is_reported_once() {
    let folder = tempfile::tempdir().unwrap();
    let needing = "[DefaultInstall]\nInclude=base.inf\nNeeds=Shared\n";
    let base = "[Shared]\nAddReg=Reg\n[Reg]\nHKLM,Key,Name,,%Nowhere%\n";
    for (name, body) in [("a.inf", needing), ("b.inf", needing), ("base.inf", base)] {
        std::fs::write(folder.path().join(name), format!("{HEADER}{body}")).unwrap();
    }
    let run = run(&["registry", folder.path().to_str().unwrap(), "--format=jsonl", "--verbose"]);
    assert_eq!(run.lines().len(), 2);
    assert_eq!(run.err.matches("[undefined-string]").count(), 1, "{}", run.err);
}

#[test]
#[cfg(target_os = "linux")]
fn a_folder_whose_name_is_not_utf_8_keeps_its_source_lines() {
    use std::os::unix::ffi::OsStrExt;
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join(std::ffi::OsStr::from_bytes(b"caf\xe9"));
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("a.inf"), format!("{HEADER}[DefaultInstall]\nAddReg = Gone ; here"))
        .unwrap();
    let audit = run(&["audit", root.path().to_str().unwrap()]);
    assert!(audit.out.contains("AddReg = Gone ; here"), "{}", audit.out);
}

#[test]
fn a_scan_ends_with_one_line_that_says_what_it_left_unseen() {
    let folder = tempfile::tempdir().unwrap();
    for (name, body) in [
        (
            "both.inf",
            format!(
                "{HEADER}[Manufacturer]\nA=M,NTx86,NTamd64\n[M.NTx86]\nd=I,32\n[M.NTamd64]\nd=I,64\n[I]\nAddReg=Gone"
            ),
        ),
        ("arm.inf", format!("{HEADER}[Manufacturer]\nA=M,NTarm64\n[M.NTarm64]\nd=I,arm\n[I]")),
        ("bad.inf", "[Version".to_owned()),
    ] {
        std::fs::write(folder.path().join(name), body).unwrap();
    }
    let models = |options: &[&str]| {
        run(&[&["models", folder.path().to_str().unwrap(), "--format=jsonl"], options].concat())
    };

    let default = models(&[]);
    let [unread, summary] = default.err.lines().collect::<Vec<_>>()[..] else {
        panic!("{}", default.err)
    };
    assert!(unread.contains("bad.inf:1"), "{unread}");
    assert_eq!(
        summary,
        "2 packages read, 1 file not read; 1 with nothing for amd64 (try --arch all); there are errors or warnings (--verbose shows them)"
    );
    assert_eq!((default.code, default.column("hardware_id")), (1, json!(["64"])));

    let all = models(&["--arch=all", "--verbose"]);
    assert_eq!(all.column("arch"), json!(["arm64", "x86", "amd64"]));
    assert_eq!(all.column("hardware_id"), json!(["arm", "32", "64"]));
    assert_eq!(all.err.matches("[missing-section]").count(), 1);
    assert!(all.err.ends_with("2 packages read, 1 file not read\n"), "{}", all.err);
}

#[test]
fn resolve_gives_an_array_for_a_folder_or_for_all_architectures() {
    let json = |arguments: &[&str]| {
        serde_json::from_str::<Value>(
            &run(&[&["resolve", "--format=json"], arguments].concat()).out,
        )
        .unwrap()
    };
    assert!(json(&[NET]).is_object());
    assert_eq!(json(&["examples/store/disk"]).as_array().unwrap().len(), 1);
    let all = json(&[NET, "--arch=all"]);
    assert!(all.as_array().unwrap().iter().any(|package| package["target"]["arch"] == "arm64"));
}

#[test]
#[cfg(not(windows))]
fn only_windows_has_a_system_to_scan() {
    let run = run(&["services", "--system"]);
    assert!(run.code == 2 && run.err.contains("does not run Windows"), "{}", run.err);
}

#[test]
#[cfg(not(windows))]
fn wildcards_are_left_to_a_unix_shell() {
    assert_eq!(run(&["services", "examples/store/net/*.inf"]).code, 1);
}

#[test]
fn each_shell_gets_completions() {
    for (shell, registration) in [
        ("bash", "complete -F _infkit"),
        ("zsh", "#compdef infkit"),
        ("fish", "complete -c infkit"),
        ("elvish", "arg-completer[infkit]"),
        ("powershell", "Register-ArgumentCompleter"),
    ] {
        let out = run(&["completions", shell]).out;
        assert!(out.contains(registration) && out.contains("fail-on"), "{shell}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_options_and_values() {
    let script = r#"source <("$0" completions bash)
        COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _infkit infkit "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo -n "${COMPREPLY[@]}""#;
    for (typed, wanted) in [
        ("infkit serv", "services"),
        ("infkit services --sy", "--system"),
        ("infkit audit --fail-on w", "warning"),
    ] {
        let mut bash = Command::new("bash");
        bash.args(["-c", script, env!("CARGO_BIN_EXE_infkit")]).args(typed.split(' '));
        assert_eq!(String::from_utf8(bash.output().unwrap().stdout).unwrap(), wanted);
    }
}

#[test]
fn each_man_page_that_the_first_names_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let pages = folder.path().join("man1");
    assert_eq!(run(&["man", "--output", pages.to_str().unwrap()]).code, 0);
    let read = |name: &str| std::fs::read_to_string(pages.join(name)).unwrap().replace(r"\-", "-");
    let first = run(&["man"]).out.replace(r"\-", "-");
    assert_eq!(first, read("infkit.1"));
    let named: Vec<_> = first.lines().filter_map(|line| line.strip_suffix("(1)")).collect();
    assert_eq!(named.len() + 1, pages.read_dir().unwrap().count());
    for name in named {
        assert!(read(&format!("{name}.1")).contains(&format!(".TH {name} 1")), "{name}");
    }
    assert!(read("infkit-audit.1").contains("--fail-on"));

    let blocked = run(&["man", "--output", "LICENSE-MIT"]);
    assert!(blocked.code == 1 && blocked.err.contains("LICENSE-MIT"), "{}", blocked.err);
}
