//! Nothing passes, is lost or is obeyed by accident: closed pipes, failed writes and CI runners.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const SIGNED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../inf-verify/tests/fixtures/acme");
/// `--fix` mends its date.
const FIXABLE: &str = "[Version]\nSignature=$Chicago$\nDriverVer=2020-01-31,1.0.0.0\n";

struct Folder(TempDir);

impl Folder {
    /// A folder with a signed package in `acme`.
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for entry in fs::read_dir(SIGNED).unwrap().map(Result::unwrap) {
            let name = format!("acme/{}", entry.file_name().display());
            folder.write(&name, fs::read(entry.path()).unwrap());
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
        command.args(line.split(' ')).current_dir(&self.0);
        command
    }

    /// The exit status, standard output and standard error. The ASCII in UTF-16 is readable too.
    fn run(&self, line: &str) -> (i32, String, String) {
        let output = self.command(line).output().unwrap();
        let [out, errors] =
            [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).replace('\0', ""));
        (output.status.code().unwrap(), out, errors)
    }
}

#[test]
fn a_check_that_was_cut_short_fails() {
    let folder = Folder::new();
    folder.write("old.inf", FIXABLE.to_owned() + "[DefaultInstall]\nAddReg=R\n[R]\nHKLM,A");
    for (command, formats) in [
        ("verify acme", "text json jsonl csv"),
        ("audit old.inf --fail-on never", "text json jsonl csv sarif github"),
        ("diff old.inf acme/acme.inf", "text json jsonl csv markdown"),
        ("report acme --output -", "text"),
    ] {
        for line in formats.split(' ').map(|format| format!("{command} --format {format}")) {
            assert_eq!(folder.run(&line).0, 0, "{line}");
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            // Another test's child may hold the reader for a moment, between its fork and its exec.
            while std::io::Write::write(&mut &writer, b" ").is_ok() {}
            let status = folder.command(&line).stdout(writer).stderr(Stdio::null()).status();
            assert_eq!(status.unwrap().code(), Some(1), "{line}");
        }
    }
}

#[test]
fn an_archive_that_cannot_be_opened_is_counted_and_fails_each_check() {
    let folder = Folder::new();
    folder.write("acme/more.rar", b"Rar!\x1a\x07\x01\0");
    assert!(folder.run("services acme").2.contains("1 package read, 1 file not read"));
    for line in ["audit acme", "verify acme", "diff acme acme", "report acme --output -"] {
        let (status, out, errors) = folder.run(line);
        assert!(status == 1 && (out + &errors).contains("unsupported-archive"), "{line}");
    }
}

#[test]
fn a_baseline_does_not_hide_a_file_that_is_changed_again() {
    let folder = Folder::new();
    let mut driver = fs::read(folder.path("acme/acme.sys")).unwrap();
    let mut change = || {
        // This is in the message for DOS, which the signature covers.
        driver[0x50] += 1;
        folder.write("acme/acme.sys", &driver);
    };
    let audit = "audit acme --verify --baseline known.json";
    change();
    folder.run(&format!("{audit} --write-baseline"));
    assert_eq!(folder.run(audit).0, 0);
    change();
    let (status, out, _) = folder.run(audit);
    assert!(status == 1 && out.contains("acme.sys"), "{out}");
}

#[test]
fn no_text_of_a_package_is_a_command_to_a_ci_runner() {
    const TEXT: &str = "::error::a ##[error]b ##vso[task.complete]c";
    let folder = Folder::new();
    let inf = format!(
        "[Version]\nSignature=$Chicago$\nClass={TEXT}\nProvider={TEXT}\n{TEXT}\n\
         DriverVer=2020-01-31,1.0.0.0\nCatalogFile={TEXT}\n\
         [Manufacturer]\nm=M,NTamd64\n[M.NTamd64]\n{TEXT}=I,{TEXT},::warning::id\n\
         [I]\nAddReg=R\nCopyFiles=@{TEXT}\nInclude={TEXT}\n[I.Services]\nAddService={TEXT},2,S\n\
         [R]\nHKLM,Software\\Microsoft\\Windows\\CurrentVersion\\Run,V,0x10000,a,{TEXT}\n"
    );
    // Windows allows no colon in a name.
    let root = if cfg!(windows) { "##[error]d" } else { "::error::d##[error]" };
    folder.write(&format!("{root}/a.inf"), &inf);
    folder.write(&format!("{root}/empty.inf"), "");
    let mut printed = 0;
    let commands = "resolve @,packages @,services @,registry @,files @,models @,verify @,audit @,\
        match @ --id ::warning::id,dump @/a.inf,diff acme @,report @ -o -,audit @ --diff,\
        edit @/a.inf --set Version.A=1,state @,audit @ --statistics,explain @,rules --x\n@";
    for command in commands.split(',').map(|it| it.replace('@', root)) {
        for format in ["text", "json", "jsonl", "csv", "sarif", "github", "markdown", "reg"] {
            let (_, out, errors) = folder.run(&format!("{command} --format {format}"));
            let is_ours = |line: &&str| format == "github" && line.contains(",title=");
            for line in out.lines().filter(|it| !is_ours(it)).chain(errors.lines()) {
                assert!(!line.trim_start().starts_with("::"), "{command} {format}: {line}");
            }
            let all = out + &errors;
            assert!(!all.contains("##[") && !all.contains("##vso["), "{command} {format}");
            printed += usize::from(all.contains("task.complete"));
        }
    }
    assert!(printed > 30, "{printed}");

    let json = folder.run(&format!("packages {root} --format json")).1;
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()[0]["provider"], TEXT);
}

#[test]
fn an_edited_file_is_printed_exactly_or_not_at_all() {
    let folder = Folder::new();
    let edit = "edit a.inf --set Version.Signature=$Chicago$";
    let harmless = format!("{FIXABLE}:: About\n;####[ Strings ]####\n");
    folder.write("a.inf", &harmless);
    assert_eq!(folder.run(edit).1, harmless);

    let hostile = format!("{FIXABLE}::error::x\n");
    folder.write("a.inf", &hostile);
    let (status, out, errors) = folder.run(edit);
    assert!(status == 1 && out.is_empty() && errors.contains("its line 4"), "{errors}");
    if cfg!(unix) {
        let file = fs::File::create(folder.path("b.inf")).unwrap();
        assert!(folder.command(edit).stdout(file).status().unwrap().success());
        assert_eq!(folder.read("b.inf"), hostile);
    }
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::new();
    folder.write("a.inf", FIXABLE);
    let mut permissions = fs::metadata(folder.path("a.inf")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("a.inf"), permissions).unwrap();
    for line in ["edit a.inf -i --set Version.A=1", "audit a.inf --fix", "report acme -o a.inf"] {
        assert_ne!(folder.run(line).0, 0, "{line}");
        assert_eq!(folder.read("a.inf"), FIXABLE, "{line}");
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file() {
        let folder = Folder::new();
        let empty = r#"{"version": 1, "findings": []}"#;
        for (name, old, line) in [
            ("out/known.json", empty, "audit acme --baseline out/known.json --write-baseline"),
            ("out/page.html", "old", "report acme -o out/page.html"),
            ("out/infkit-dump.1", "old", "man -o out"),
            ("out/a.inf", FIXABLE, "edit out/a.inf -i --set Version.A=1"),
            ("out/a.inf", FIXABLE, "audit out --fix"),
        ] {
            folder.write(name, old);
            // With no room for any file, writing fails as it does on a full disk.
            let script = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {line}");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_infkit")]).current_dir(&folder.0);
            let output = shell.output().unwrap();
            assert!(String::from_utf8_lossy(&output.stderr).contains("too large"), "{line}");
            assert_eq!((output.status.code(), folder.read(name)), (Some(1), old.into()), "{line}");
            fs::remove_file(folder.path(name)).unwrap();
            assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 0, "{line}");
        }
    }

    #[test]
    fn a_replaced_file_keeps_its_owner_and_mode_and_a_device_stays_one() {
        let folder = Folder::new();
        folder.write("a.inf", FIXABLE);
        let path = folder.path("a.inf");
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        // Only root can give a file away. For anyone else this checks the mode alone.
        let _ = chown(&path, Some(1234), Some(5678));
        let facts = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
        let before = facts();
        assert_eq!(folder.run("edit a.inf -i --set Version.A=1").0, 0);
        assert!(facts() == before && folder.read("a.inf") != FIXABLE);

        assert!(folder.run("report acme -o /dev/stdout").1.ends_with("</html>"));
    }

    #[test]
    fn fix_follows_a_link_only_inside_the_audited_folder() {
        let folder = Folder::new();
        folder.write("outside/a.inf", FIXABLE);
        folder.write("tree/b.inf", FIXABLE);
        symlink("../outside/a.inf", folder.path("tree/out.inf")).unwrap();
        symlink("b.inf", folder.path("tree/in.inf")).unwrap();
        for line in ["audit tree --fix", "audit tree/out.inf --fix", "audit tree --diff"] {
            let (status, _, errors) = folder.run(line);
            assert!(status == 1 && errors.contains("out.inf: not fixed: it is a link"), "{errors}");
            assert_eq!(errors.matches("not fixed").count(), 1, "{errors}");
        }
        assert_eq!(folder.read("outside/a.inf"), FIXABLE);
        assert!(folder.read("tree/b.inf").contains("01/31/2020"));
        assert!(folder.path("tree/in.inf").is_symlink());
    }
}
