//! Sides that are JSON from `infkit resolve`.

use inf_diff::{Diff, Differ, Side, UnknownKind};
use inf_model::{Arch, Inf, Options, Resolver, Target};

use crate::support::{driver, labels, open, side, write};

fn json(text: &str, arch: Arch) -> String {
    let inf = Inf::from_bytes("saved.inf", text).unwrap();
    serde_json::to_string(&Resolver::new(Target::new(arch)).resolve(&inf).unwrap()).unwrap()
}

fn against(saved: impl AsRef<[u8]>, new: &str) -> Diff {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path().join("snapshot"), saved);
    Differ::new().compare(&open(folder.path().join("snapshot")), &side(new))
}

#[test]
fn every_layout_and_encoding_is_read() {
    let [a, b] = ["a", "b"].map(|name| json(&driver(name, "1.0"), Arch::Amd64));
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let lines = format!("{b}\r\n{a}\r\n");
    let layouts: [Vec<u8>; 3] = [format!("[\n{a},\n{b}\n]").into(), utf16(&lines), lines.into()];
    for saved in layouts {
        let diff = against(saved, &driver("a", "2.0"));
        assert_eq!(labels(&diff), ["changed version driver_version", "removed package saved.inf"]);
        let unknown: Vec<_> = diff.unknown.iter().map(|it| it.kind).collect();
        assert_eq!(unknown, [UnknownKind::Contents, UnknownKind::Signer, UnknownKind::Findings]);
    }
}

#[test]
fn source_is_resolved_for_the_machine_that_was_saved() {
    let text = driver("a", "1.0").replace(", NTamd64", ", NTamd64, NTx86")
        + "[Models.NTx86]\nOld = Install, X86";
    let diff = against(json(&text, Arch::X86), &text.replace("Old =", "New ="));
    assert_eq!(labels(&diff), ["changed model X86 description"]);
}

#[test]
fn what_the_first_release_did_not_record_is_no_change() {
    let (saved, text) = (include_str!("schema-1.json"), include_str!("schema-1.inf"));
    assert_eq!(against(saved, text).changes, []);
    let diff = against(saved, &text.replace(r"%12%\scan.sys", r"%13%\scan.sys"));
    assert_eq!(
        labels(&diff),
        ["changed service scan binary", r"changed registry HKR(software)\Driver value"]
    );
}

#[test]
fn other_json_is_refused_with_its_line() {
    let good = json(&driver("a", "1.0"), Arch::Amd64);
    let cases = [
        (format!("{good}\n{{\"name\": \"a\"}}"), "the record at line 2 is not a package"),
        (format!("{good}\n{}", &good[..99]), "line 2 column 99"),
        (String::new(), "the file is empty"),
    ];
    for (text, wanted) in cases {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.json");
        write(&path, text);
        let error =
            Side::open(&path, &Resolver::default(), &Options::new()).unwrap_err().to_string();
        assert!(error.contains("a.json: ") && error.contains(wanted), "{error}");
    }
}

#[test]
fn json_without_effects_has_the_32_bit_view_in_its_flags() {
    let lines = "[Install.HW]\nAddReg = K\n[K]\nHKLM,Software\\A,V,0x4000,x\nHKLM,Software\\A,V,,y";
    let text = driver("a", "1.0") + lines;
    let saved = json(&text, Arch::Amd64).replace(r#","effect":"set""#, "");
    let saved = saved.replace(r"WOW6432Node\\", "");
    assert_eq!(labels(&against(&saved, &text)), [""; 0]);
    assert_eq!(
        labels(&against(&saved, &text.replace(",x", ",z"))),
        [r"changed registry HKLM(32-bit)\Software\A\V value"]
    );
}
