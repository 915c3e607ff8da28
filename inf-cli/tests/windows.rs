//! What only Windows does to a command.
//!
//! The ignored tests need the Windows, the drive and the share that `scripts/checks/test_windows.sh` sets up in Wine.

#![cfg(windows)]

use std::fs;
use std::os::windows::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const INF: &str = "[Version]\r\nSignature=$Chicago$\r\n[DefaultInstall]\r\nAddReg=Gone\r\n";
const FILE_SHARE_READ: u32 = 1;

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Self { code: output.status.code().unwrap(), out, err }
    }

    fn rows(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn paths(&self) -> Vec<String> {
        self.rows().iter().map(|row| row["path"].as_str().unwrap().to_owned()).collect()
    }
}

struct Folder(TempDir);

impl Folder {
    fn with(files: &[&str]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for name in files {
            folder.write(name, INF);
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

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_infkit"));
        command.args(arguments).current_dir(&self.0);
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments))
    }

    fn scan(&self, path: &str) -> Run {
        self.run(&["packages", path, "--format=jsonl"])
    }

    /// The packages of a scan in which nothing fails.
    fn packages(&self, path: &str) -> Vec<String> {
        let run = self.scan(path);
        assert_eq!(run.code, 0, "{path}: {}", run.err);
        run.paths()
    }

    fn sarif_uri(&self, path: &str) -> String {
        let log: Value = self.run(&["audit", path, "--format=sarif"]).out.parse().unwrap();
        let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        place["artifactLocation"]["uri"].as_str().unwrap().to_owned()
    }
}

#[test]
fn wildcards_match_names_in_any_letter_case() {
    let [a, b, deep, old, other] =
        [r"net\a.inf", r"net\B2.INF", r"net\x\y\a.inf", r"v[1]\Ü[2].inf", r"net\c.inx"];
    let folder = Folder::with(&[a, b, deep, old, other]);
    for (pattern, wanted) in [
        (r"net\*.inf", &[b, a][..]),
        ("net/?.inf", &[a]),
        (r"*\a.inf", &[a]),
        (r"**\a.inf", &[a, deep]),
        (r"net\x*", &[deep]),
        (r"v[1]\ü[2]*", &[old]),
    ] {
        assert_eq!(folder.packages(pattern), wanted, "{pattern}");
    }
    assert_eq!(folder.run(&["dump", r"net\*.inf", "--format=jsonl"]).paths(), [b, a]);
}

#[test]
fn a_wildcard_that_matches_nothing_fails_alone() {
    let run = Folder::with(&["a.inf"]).run(&["packages", "*.msi", "*.inf", "--format=jsonl"]);
    assert_eq!((run.code, run.paths()), (1, vec!["a.inf".to_owned()]));
    assert!(run.err.contains("*.msi: error: there is no such file"), "{}", run.err);
}

#[test]
fn wildcards_give_paths_and_never_options() {
    let folder = Folder::with(&["--help"]);
    assert_eq!(folder.packages("*"), ["--help"]);

    let models = "[Manufacturer]\nA=M,NTamd64\n[M.NTamd64]\nd=I,*PNP0501\n[I]";
    folder.write("a.PNP0501", format!("{INF}{models}"));
    let run = folder.run(&["match", "a.*", "--id", "*PNP0501", "--format=jsonl"]);
    assert_eq!(run.paths(), ["a.PNP0501"]);
}

#[test]
fn a_wildcard_does_not_hide_that_the_configuration_is_among_the_audited_files() {
    let folder = Folder::with(&["a.inf"]);
    folder.write("infkit.toml", "ignore = ['missing-section']");
    assert!(folder.run(&["audit", "*.inf"]).out.contains("[missing-section]"));
}

#[test]
fn edit_takes_a_wildcard_for_one_file() {
    let folder = Folder::with(&["a.inf", "b.inf"]);
    let edit = |pattern| folder.run(&["edit", pattern, "-i", "--set=Version.Class=Net"]).code;
    let is_edited = |name| fs::read_to_string(folder.path(name)).unwrap().contains("Net\r\n");
    assert_eq!((edit("*.inf"), is_edited("a.inf")), (2, false));
    assert_eq!((edit("a*.inf"), is_edited("a.inf"), is_edited("b.inf")), (0, true, false));
}

#[test]
fn the_quote_that_a_last_backslash_escapes_is_dropped() {
    let folder = Folder::with(&[r"my drivers\a.inf"]);
    let mut command = folder.command(&["packages", "--format=jsonl"]);
    std::os::windows::process::CommandExt::raw_arg(&mut command, r#""my drivers\""#);
    assert_eq!(Run::of(&mut command).paths(), [r"my drivers\a.inf"]);
}

#[test]
fn shown_paths_have_one_separator() {
    let folder = Folder::with(&[r"net\x\a.inf"]);
    assert_eq!(folder.packages("./net/"), [r".\net\x\a.inf"]);
    assert!(folder.run(&["audit", "net/x"]).out.contains(r"--> net\x\a.inf:4"));
    assert!(folder.scan("net/x/gone.inf").err.starts_with(r"net\x\gone.inf: error"));

    let archive = "../inf-model/tests/archives/fixtures/plain.zip";
    let archive = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(archive)).unwrap();
    folder.write(r"packs\a.zip", archive);
    for path in ["packs/", "packs/a.zip!/acme.inf", r"packs\a.zip!\acme.inf", "packs/*.zip"] {
        assert_eq!(folder.packages(path), [r"packs\a.zip!\acme.inf"], "{path}");
    }
}

#[test]
fn paths_may_be_longer_than_260_characters() {
    let name = format!(r"{}a.inf", format!(r"{}\", "x".repeat(60)).repeat(5));
    let folder = Folder::with(&[&name]);
    let plain = folder.path(&name).display().to_string();
    for path in [name.clone(), format!(r"\\?\{plain}"), plain] {
        assert_eq!(folder.packages(&path), [&*path]);
        assert_eq!(folder.packages(&path.replace("a.inf", "*.inf")), [&*path]);
        assert_eq!(folder.run(&["edit", &path, "-i", "--insert=Version.A=1"]).code, 0);
    }
    assert_eq!(folder.packages("."), [format!(r".\{name}")]);
    assert_eq!(fs::read_to_string(folder.path(&name)).unwrap().matches("A=1").count(), 3);
}

#[test]
fn a_locked_file_is_reported_and_hides_no_other() {
    let folder = Folder::with(&["a.inf", "b.inf"]);
    let _lock = fs::File::options().read(true).share_mode(0).open(folder.path("a.inf")).unwrap();
    let run = folder.scan("*.inf");
    assert_eq!((run.code, run.paths()), (1, vec!["b.inf".to_owned()]));
    assert!(run.err.starts_with("a.inf: error") && run.err.contains("os error 32"), "{}", run.err);
    assert_eq!(folder.run(&["audit", "a.inf", "--fail-on=never"]).code, 1);
}

#[test]
fn in_place_leaves_a_locked_or_read_only_file_whole() {
    let folder = Folder::with(&["a.inf"]);
    let path = folder.path("a.inf");
    let is_refused = || {
        let run = folder.run(&["edit", "a.inf", "--in-place", "--set=Version.A=1"]);
        assert!(run.code == 1 && run.err.contains("error: a.inf: "), "{}", run.err);
        assert_eq!(fs::read_to_string(&path).unwrap(), INF);
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
    };
    let lock = fs::File::options().read(true).share_mode(FILE_SHARE_READ).open(&path).unwrap();
    is_refused();
    drop(lock);

    let writable = fs::metadata(&path).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(&path, read_only).unwrap();
    is_refused();
    fs::set_permissions(&path, writable).unwrap();
}

#[test]
fn a_device_is_not_read() {
    for name in ["NUL", "CON"] {
        let run = Folder::with(&[]).scan(name);
        assert!(run.code == 1 && run.err.contains("[unreadable-file]"), "{name}: {}", run.err);
    }
}

#[test]
fn other_programs_get_paths_with_slashes() {
    let folder = Folder::with(&[r"my net\é.inf"]);
    assert_eq!(folder.sarif_uri(r".\my net"), "my%20net/%C3%A9.inf");
    let plain = folder.path("my net").display().to_string();
    let uri = folder.sarif_uri(&plain);
    assert!(uri.starts_with(&format!("file:///{}/", &plain[..2])), "{uri}");
    assert!(uri.ends_with("/my%20net/%C3%A9.inf"), "{uri}");
    assert_eq!(folder.sarif_uri(&format!(r"\\?\{plain}")), uri);

    let out = folder.run(&["audit", r".\my net", "--format=github"]).out;
    assert!(out.contains(" file=my net/é.inf,"), "{out}");
}

#[test]
#[ignore = "on Windows itself, it would print a whole driver store"]
fn system_is_the_windows_folder_for_the_machines_own_target() {
    let folder = Folder::with(&[]);
    let resolve = |options: &[&str]| {
        let mut command = folder.command(&["resolve", "--format=jsonl"]);
        Run::of(command.args(options))
    };
    let system = resolve(&["--system"]);
    assert_eq!(system.paths(), resolve(&[&std::env::var("SystemRoot").unwrap()]).paths());
    let target = &system.rows()[0]["target"];
    assert_eq!(target["arch"], "amd64");
    let version = Command::new("cmd").args(["/c", "ver"]).output().unwrap().stdout;
    let os = target["os"].as_str().unwrap();
    assert!(os.split('.').count() == 3 && String::from_utf8_lossy(&version).contains(os), "{os}");
    assert!(folder.run(&["packages", "--system", "--verbose"]).err.contains(os));

    let named = &resolve(&["--system", "--arch=x86", "--os=6.3"]).rows()[0]["target"];
    assert!(named["arch"] == "x86" && named["os"] == "6.3", "{named}");
}

#[test]
fn an_image_is_known_in_any_letter_case() {
    let stored = r"Win\System32\DriverStore\FileRepository\a.inf_arm64_0123456789abcdef\a.inf";
    let folder = Folder::with(&[stored, r"Win\INF\oem1.inf"]);
    assert_eq!(folder.scan(&stored.to_lowercase()).rows()[0]["published_names"][0], "oem1.inf");
}

#[test]
fn system_finds_the_inf_files_of_this_machine() {
    let windows = std::env::var("SystemRoot").unwrap();
    let paths = Folder::with(&[]).run(&["packages", "--system", "--format=jsonl"]).paths();
    assert!(!paths.is_empty() && paths.iter().all(|path| path.starts_with(&windows)), "{paths:?}");
}

#[test]
#[ignore = "needs the drive T:"]
fn a_drive_may_be_named_by_its_root() {
    let folder = Folder::with(&[]);
    for (path, wanted) in [
        (r"T:\", r"T:\net\a.inf"),
        ("T:/", r"T:\net\a.inf"),
        ("T:", r"T:net\a.inf"),
        (r"\\?\T:\", r"\\?\T:\net\a.inf"),
        (r"T:\*\*.inf", r"T:\net\a.inf"),
    ] {
        assert_eq!(folder.packages(path), [wanted], "{path}");
    }
    let mut in_root = folder.command(&["packages", r"\", ".", "--format=jsonl"]);
    assert_eq!(Run::of(in_root.current_dir(r"T:\")).paths(), [r"\net\a.inf", r".\net\a.inf"]);
}

#[test]
#[ignore = r"needs the share \\wine\drivers"]
fn a_share_is_read_in_each_spelling() {
    let folder = Folder::with(&[]);
    for share in [r"\\wine\drivers", r"\\?\UNC\wine\drivers"] {
        for rest in [r"\", r"\net", r"\*\*.inf"] {
            assert_eq!(folder.packages(&format!("{share}{rest}")), [format!(r"{share}\net\a.inf")]);
        }
        assert_eq!(folder.sarif_uri(&format!(r"{share}\net")), "file://wine/drivers/net/a.inf");
    }
    assert_eq!(folder.packages("//wine/drivers"), [r"\\wine\drivers\net\a.inf"]);
}

#[test]
#[ignore = r"needs the share \\wine\denied"]
fn what_is_denied_is_reported_and_hides_nothing_else() {
    for pattern in [r"\\wine\denied\", r"\\wine\denied\**\*.inf"] {
        let run = Folder::with(&[]).scan(pattern);
        assert_eq!((run.code, run.paths()), (1, vec![r"\\wine\denied\open.inf".to_owned()]));
        for name in ["file.inf", "folder"] {
            let names_it = |line: &&str| line.contains(&format!(r"\{name}: error"));
            let line = run.err.lines().find(names_it);
            assert!(line.is_some_and(|line| line.contains("os error 5")), "{name}: {}", run.err);
        }
    }
}
