//! `audit` and `explain` as a user runs them.

use std::fs;
use std::path::MAIN_SEPARATOR;
use std::process::Command;

use tempfile::TempDir;

#[path = "audit/triage.rs"]
mod triage;

const RUN: &str = r"HKLM,Software\Microsoft\Windows\CurrentVersion\Run";

struct Project(TempDir);

impl Project {
    /// A folder with `drivers/a.inf`, whose registry lines start on line 6.
    fn new(lines: &str) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        fs::create_dir(project.0.path().join("drivers")).unwrap();
        project.set_lines(lines);
        project
    }

    fn set_lines(&self, lines: &str) {
        let head = "[Version]\nSignature=$Chicago$\n[DefaultInstall]\nAddReg=R\n[R]";
        self.write("drivers/a.inf", format!("{head}\n{lines}\n"));
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    /// The exit code, standard output and standard error.
    fn run(&self, arguments: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
        let output = command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        (output.status.code().unwrap(), out, errors)
    }
}

#[test]
fn text_counts_notes_folds_repeats_and_shows_invisible_characters() {
    let lines: String = (0..8).map(|it| format!("{RUN},V{it},,a\u{200e}.exe\n")).collect();
    let project = Project::new(&lines);
    let (_, out, _) = project.run("audit drivers");
    assert_eq!(out.matches("warning[run-once]").count(), 3);
    assert!(out.contains("and 5 more in this file, on lines 9, 10, 11, 12, 13;"), "{out}");
    assert!(out.contains(",,a<U+200E>.exe") && !out.contains('\u{200e}'), "{out}");
    assert!(!out.contains("note[") && out.contains("--notes"), "{out}");

    let (_, out, _) = project.run("audit drivers --notes --no-fold");
    assert_eq!(out.matches("warning[run-once]").count(), 8);
    assert!(out.contains("note[missing-pnp-lockdown]"), "{out}");
}

#[test]
fn a_fold_cannot_bury_a_dangerous_line() {
    let lsa = r"HKLM,System\CurrentControlSet\Control\Lsa";
    let harmless: String =
        (0..20).map(|it| format!("{lsa},V{it},,1\nHKLM,A,V,,%S{it}%\n")).collect();
    let project = Project::new(&format!("{harmless}{lsa},Security Packages,0x10008,evil"));
    let (_, out, _) = project.run("audit drivers");
    assert_eq!(out.matches("warning[sensitive-registry-key]").count(), 3);
    assert!(out.contains("line 46: this line adds `evil` to `Security Packages`"), "{out}");
    assert!(out.contains("%S2%") && !out.contains("%S3%"), "{out}");
}

#[test]
fn a_file_in_an_archive_is_quoted_but_not_fixed() {
    let project = Project::new("HKLM,A,V,,%windir%");
    let archive = cabinet_of_a_inf(&project.read("drivers/a.inf"));
    project.write("pack.cab", &archive);
    let (_, out, _) = project.run("audit pack.cab --select 1235");
    assert!(out.replace(MAIN_SEPARATOR, "/").contains("pack.cab!/a.inf:6:11"), "{out}");
    assert!(out.contains("6 | HKLM,A,V,,%windir%") && !out.contains("--fix"), "{out}");
    for option in ["--fix", "--diff"] {
        let (code, out, errors) = project.run(&format!("audit pack.cab {option}"));
        assert!(code == 1 && errors.contains("not fixed: unpack it first"), "{errors}");
        assert!(!out.contains("+HKLM"), "{out}");
    }
    assert_eq!(project.read("pack.cab"), archive);
}

/// A cabinet without compression or checksums: its header, folder, file and one block.
fn cabinet_of_a_inf(text: &[u8]) -> Vec<u8> {
    let size = u16::try_from(text.len()).unwrap();
    let words = |all: &[u16]| all.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>();
    let header = words(&[0, 0, 74 + size, 0, 0, 0, 44, 0, 0, 0, 0x103, 1, 1, 0, 0, 0]);
    let (folder, file) = (words(&[66, 0, 1, 0]), words(&[size, 0, 0, 0, 0, 0x21, 0, 0]));
    [b"MSCF", &header[..], &folder, &file, b"a.inf\0", &words(&[0, 0, size, size]), text].concat()
}

#[cfg(unix)]
#[test]
fn a_link_to_the_working_folder_does_not_make_its_configuration_count() {
    let project = Project::new(&format!("{RUN},V,,a.exe"));
    project.write("infkit.toml", "ignore = ['run-once']");
    std::os::unix::fs::symlink(".", project.0.path().join("link")).unwrap();
    assert!(project.run("audit link").1.contains("run-once"));
}

#[test]
fn what_was_not_checked_fails() {
    let project = Project::new("");
    project.write("drivers/a.inf", "[Version]\nSignature=other");
    let (code, out, _) = project.run("audit drivers --select run-once");
    assert!(code == 1 && out.contains("bad-signature"), "{out}");

    let (code, _, errors) = project.run("audit drivers --select vulnerable-driver");
    assert!(code == 2 && errors.contains("checks nothing without --blocklist"), "{errors}");

    fs::remove_file(project.0.path().join("drivers/a.inf")).unwrap();
    let (code, out, _) = project.run("audit drivers --fail-on never");
    assert!(code == 1 && out.contains("nothing was checked"), "{out}");
}

#[test]
fn a_configuration_among_the_audited_files_counts_only_on_request() {
    let project = Project::new(&format!("{RUN},V,,a.exe"));
    let reports = |options: &str| project.run(&format!("audit {options}")).1.contains("run-once");
    project.write("drivers/infkit.toml", "ignore = ['run-once']");
    assert!(reports("drivers") && reports("drivers/a.inf"));
    assert!(project.run("audit drivers").2.contains("--config drivers"));
    assert!(!reports("drivers --config drivers/infkit.toml"));

    project.write("infkit.toml", "ignore = ['run-once']");
    assert!(!reports("drivers"));
    assert!(reports(".") && reports("drivers --no-config") && reports("drivers --select run-once"));

    project.write("infkit.toml", "ignore = ['run']");
    let (code, _, errors) = project.run("audit drivers");
    assert!(code == 2 && errors.contains("infkit.toml: there is no rule `run`"), "{errors}");
}

#[test]
fn with_a_baseline_only_new_findings_fail() {
    let project = Project::new("HKLM,A,V,,%Old%");
    assert_eq!(project.run("audit drivers --baseline known.json").0, 2);
    assert_eq!(project.run("audit drivers --baseline known.json --write-baseline").0, 0);
    project.set_lines("\n\nHKLM,A,V,,%Old%");
    assert_eq!(project.run("audit drivers --baseline known.json").0, 0);
    project.set_lines("HKLM,A,W,,%New%\nHKLM,A,V,,%Old%");
    let (code, out, _) = project.run("audit drivers --baseline known.json");
    assert!(code == 1 && out.contains("%New%") && !out.contains("%Old%"), "{out}");

    let before = project.read("drivers/a.inf");
    assert_eq!(project.run("audit drivers --baseline drivers/a.inf --write-baseline").0, 2);
    assert_eq!(project.read("drivers/a.inf"), before);
}

#[test]
fn diff_shows_what_fix_writes_and_the_encoding_stays() {
    let utf16 = |data: &str| -> Vec<u8> {
        let text = format!(
            "\u{feff}[Version]\r\nSignature=$Chicago$\r\n[DefaultInstall]\r\nAddReg=R\r\n[R]\r\nHKLM,A,V,,{data} ; é\r\n"
        );
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let project = Project::new("");
    project.write("drivers/a.inf", utf16("%windir%"));
    let (code, out, errors) = project.run("audit drivers --select 1235 --diff");
    assert!(code == 1 && out.contains("+HKLM,A,V,,%%windir%% ; é") && errors.contains("signature"));
    assert_eq!(project.read("drivers/a.inf"), utf16("%windir%"));

    let (code, _, errors) = project.run("audit drivers --select 1235 --fix");
    assert!(code == 0 && errors.contains("signature"), "{errors}");
    assert_eq!(project.read("drivers/a.inf"), utf16("%%windir%%"));
    assert_eq!(project.run("audit drivers --select 1235 --diff").0, 0);
}

#[test]
fn github_gets_one_escaped_command_for_each_finding() {
    let project = Project::new("HKLM,A,V,,%Gone%");
    fs::rename(project.0.path().join("drivers"), project.0.path().join("a,b")).unwrap();
    let (_, out, _) = project.run("audit a,b --select undefined-string --format github");
    let start = "::error file=a%2Cb/a.inf,line=6,col=11,endColumn=17,title=undefined-string::";
    assert!(out.starts_with(start) && out.contains("`%25Gone%25`"), "{out}");
    assert_eq!(out.lines().skip(1).collect::<Vec<_>>(), ["1 error, 0 warnings, 0 notes in 1 file"]);
}

#[test]
fn explain_knows_rules_and_infverif_codes() {
    let project = Project::new("");
    for name in ["1324", "missing-pnp-lockdown"] {
        let (_, out, _) = project.run(&format!("explain {name}"));
        assert!(out.contains("note in default; warning in universal; error in signing, isolated"));
        assert!(out.contains("InfVerif 1324"), "{out}");
    }
    assert!(project.run("explain 2093").1.contains("No rule of infkit checks this"));
    assert_eq!(project.run("explain 42").0, 2);
}
