//! The exact text that edits produce.

use inf_core::{CodePage, Document, Edit, EditError, EntryPath, Options};

#[track_caller]
fn check(before: &str, edit: Edit, after: &str) {
    assert_eq!(Document::parse(before.as_bytes()).unwrap().edit(&edit).unwrap().text(), after);
}

fn first() -> EntryPath {
    EntryPath::index("S", 0)
}

#[test]
fn setting_keeps_spacing_quotes_and_comments() {
    check(
        "[S]\r\nK  = 1 , \"2\"  ; c\r\n",
        Edit::set("s", "k", ["3", "4"]),
        "[S]\r\nK  = 3 , \"4\"  ; c\r\n",
    );
    check("[S]\nK=1, 2 ; c\n", Edit::set("S", "K", ["1", "2", "3"]), "[S]\nK=1, 2, 3 ; c\n");
    check("[S]\nK=1,\\\n 2 ; c\n", Edit::set("S", "K", ["1"]), "[S]\nK=1 ; c\n");
    check("[S]\nReboot\n", Edit::set("S", "Reboot", ["1"]), "[S]\nReboot = 1\n");
}

#[test]
fn new_lines_follow_the_layout_around_them() {
    check(
        "[S]\nLonger = 1\n\n; next\n[T]\n",
        Edit::set("S", "K", ["v"]),
        "[S]\nLonger = 1\nK      = v\n\n; next\n[T]\n",
    );
    check("[S]\r\na=1", Edit::set("S", "K", ["v"]), "[S]\r\na=1\r\nK=v");
    check("[S]\na=1\n\x1atail", Edit::set("T", "K", ["v"]), "[S]\na=1\n\n[T]\nK = v\n\x1atail");
    check("[S]\na=1\\", Edit::insert_entry("S", None, None, ["x"]), "[S]\na=1\\\n\nx");
}

#[test]
fn new_text_cannot_start_a_field_comment_or_section() {
    check(
        "[S]\nx\n",
        Edit::set_entry(first(), ["[T]", "a,b;\"c\"", "d\\"]),
        "[S]\n\"[T]\",\"a,b;\"\"c\"\"\",\"d\\\"\n",
    );
    check("[S]\na,b=c\n", Edit::remove_field(first(), 0), "[S]\n\"b=c\"\n");
    check("[S]\nk=a\\,b\nnext\n", Edit::remove_field(first(), 1), "[S]\nk=\"a\\\"\nnext\n");
    check("[S]\nk=\"open\r\n", Edit::insert_field(first(), 1, "b"), "[S]\nk=\"open\",b\r\n");
}

#[test]
fn sections_are_edited_at_every_header() {
    let text = "[S]\na\n\n; about T\n[T]\nb\n[s] ; again\nc\n";
    check(text, Edit::remove_section("S"), "\n; about T\n[T]\nb\n");
    check(text, Edit::rename_section("S", "U"), "[U]\na\n\n; about T\n[T]\nb\n[U] ; again\nc\n");
}

#[test]
fn text_that_cannot_be_written_is_refused() {
    let document = Document::parse(b"[S]\nk=v\n").unwrap();
    for value in ["a\nb", "a\rb", "a\0", "a\x1a", &"a".repeat(4097)] {
        let error = document.edit(&Edit::set("S", "k", [value])).unwrap_err();
        assert!(matches!(error, EditError::Unwritable { .. }), "{value:?}");
    }
    assert!(matches!(
        document.edit(&Edit::insert_section("a]")),
        Err(EditError::Unwritable { .. })
    ));
    assert!(matches!(
        document.edit(&Edit::set("S", "k", ["é"])),
        Err(EditError::Unencodable { .. })
    ));
    assert_eq!(document.edit(&Edit::remove_field(first(), 0)).unwrap_err(), EditError::OnlyField);
}

#[test]
fn untouched_bytes_survive_even_where_decoding_loses_them() {
    // 87 90 is a second spelling of 81 E0, and 81 alone is a broken character.
    let options = Options::new().codepage(CodePage::new(932).unwrap());
    let document =
        Document::parse_with(&b"[S]\nk=\x87\x90\x81,old,\x87\x90\n"[..], &options).unwrap();
    let edited = document.edit(&Edit::set_field(first(), 1, "表")).unwrap();
    assert_eq!(edited.to_bytes(), &b"[S]\nk=\x87\x90\x81,\x95\x5c,\x87\x90\n"[..]);
    for beyond in ["¥", "한"] {
        let error = document.edit(&Edit::set_field(first(), 1, beyond)).unwrap_err();
        assert!(matches!(error, EditError::Unencodable { .. }));
    }
}

#[test]
fn paths_with_dots_split_where_the_document_has_the_names() {
    let document = Document::parse(b"[A]\nB.C=1\n[A.B]\nD=1\n").unwrap();
    let parse = |text| EntryPath::parse(text, &document);
    assert_eq!(parse("A.B.C"), Some(EntryPath::key("A", "B.C")));
    assert_eq!(parse("A.B.E"), Some(EntryPath::key("A.B", "E")));
    assert_eq!(parse("X.Y.Z"), Some(EntryPath::key("X.Y", "Z")));
    assert_eq!(parse("A.B#0"), Some(EntryPath::index("A.B", 0)));
    assert_eq!(parse("A"), None);
}
