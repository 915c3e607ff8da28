//! The `.reg` format. `scripts/compare/compare_reg.py` holds it against two importers.

use inf_model::{RegChange, RegFile, RegValue};

use crate::support::*;

const HEADER: &str = "Windows Registry Editor Version 5.00\r\n\r\n";

fn changes(lines: &str) -> Vec<RegChange> {
    let package = resolve(&format!("[DefaultInstall]\nAddReg=R\n[R]\n{lines}"));
    package.registry().filter_map(|op| RegChange::new(op, "HKR")).collect()
}

/// The text after the header, with plain line ends, and the notes.
fn written(changes: &[RegChange]) -> (String, Vec<String>) {
    let mut file = RegFile::default();
    let notes = file.add(changes);
    (file.text().strip_prefix(HEADER).unwrap().replace("\r\n", "\n"), notes)
}

#[test]
fn each_type_is_written_as_regedit_writes_it() {
    for (fields, line) in [
        (r#",,"a\b ""c""""#, r#"@="a\\b \"c\"""#),
        ("n,0x20000,a", r#""n"=hex(2):61,00,00,00"#),
        ("n,0x10000,a,b", r#""n"=hex(7):61,00,00,00,62,00,00,00,00,00"#),
        ("n,0x10001,255", r#""n"=dword:000000ff"#),
        ("n,0xb0001,258", r#""n"=hex(b):02,01,00,00,00,00,00,00"#),
        ("n,1,1,ff", r#""n"=hex:01,ff"#),
        ("n,0x20001", r#""n"=hex(0):"#),
        ("n,0x380001,7", r#""n"=hex(38):07"#),
        ("n,4", r#""n"=-"#),
        (
            &format!("n,1{}", ",1".repeat(49)),
            &format!("\"n\"=hex:{}\\\n  {}\\\n  01", "01,".repeat(23), "01,".repeat(25)),
        ),
    ] {
        let expected = format!("[HKEY_LOCAL_MACHINE\\K]\n{line}\n\n");
        assert_eq!(written(&changes(&format!("HKLM,K,{fields}"))), (expected, vec![]));
    }
}

#[test]
fn deletions_come_first_and_each_key_comes_once_after_those_above_it() {
    let (text, _) = written(&changes("HKU,A\\B,x,,1\nHKCR,C,,4\nHKU,A 2,,0x10\nHKU,a\\b,y,,2"));
    let expected = "[-HKEY_CLASSES_ROOT\\C]\n\n[HKEY_USERS\\A]\n\n\
        [HKEY_USERS\\A\\B]\n\"x\"=\"1\"\n\"y\"=\"2\"\n\n[HKEY_USERS\\A 2]\n\n";
    assert_eq!(text, expected);
}

#[test]
fn what_the_format_cannot_say_is_a_comment_and_a_note() {
    for line in [
        "HKLM,K,n,2,kept",
        "HKLM,K,n,0x20,present",
        "HKLM,K,n,0x10008,appended",
        "HKR,K,n,,nowhere",
        "HKLM,,,4",
        "HKLM,K\u{1}L,n,,control",
        "HKLM,K,,0x10\n[R.security]\n\"D:P\"",
        &format!("HKLM,{},n,,long", "k".repeat(256)),
        &format!("HKLM,{},n,,deep", "k\\".repeat(64)),
    ] {
        let (text, notes) = written(&changes(line));
        let [note] = &notes[..] else { panic!("{line}: {notes:?}") };
        assert!(note.starts_with("test.inf:6: "), "{note}");
        let rest = text.strip_prefix(&format!("; {note}\n\n")).unwrap();
        assert!(["", "[HKEY_LOCAL_MACHINE\\K]\n\n"].contains(&rest), "{text}");
    }
}

#[test]
fn no_text_adds_a_line() {
    let attack = "\"\r\n[-HKEY_USERS\\A]\n\\";
    let mut all = changes("HKLM,K,a,,1\nHKLM,K,b,,2\nHKLM,K,c,2,3");
    all[0].name = Some(attack.into());
    all[1..].iter_mut().for_each(|change| change.value = Some(RegValue::Sz(attack.into())));
    let mut file = RegFile::default();
    file.comment(attack);
    assert_eq!(file.add(&all).len(), 2);
    let lines = file.text().split(['\r', '\n']).filter(|line| !line.is_empty()).skip(1);
    let (comments, rest): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with(';'));
    assert!(comments.len() == 3 && !comments.iter().any(|line| line.ends_with('\\')));
    assert_eq!(rest.iter().map(|line| &line[..2]).collect::<Vec<_>>(), ["[H", "\"b", "  "]);
}

#[test]
fn the_bytes_are_utf_16_with_one_header() {
    let mut file = RegFile::default();
    assert_eq!(file.take_bytes()[..6], *b"\xff\xfeW\0i\0");
    file.comment("a");
    assert_eq!(file.take_bytes(), b";\0 \0a\0\r\0\n\0");
}
