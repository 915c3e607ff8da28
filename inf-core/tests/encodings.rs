//! Files as people really save them.

use inf_core::{CodePage, Document, Limit, Options};

fn inf(name: &str) -> String {
    format!("[Version]\r\nSignature=$Chicago$\r\n[Strings]\r\nName={name}\r\nNext=1\r\n")
}

fn name(document: &Document) -> String {
    let entry = document.section("Strings").unwrap().entry("Name").unwrap();
    entry.field(0).unwrap().value().into_owned()
}

fn codes(document: &Document) -> Vec<&'static str> {
    document.diagnostics().iter().map(|diagnostic| diagnostic.code.name).collect()
}

fn in_codepage(number: u16, text: &str) -> Vec<u8> {
    let (bytes, _, unmappable) = codepage::to_encoding(number).unwrap().encode(text);
    assert!(!unmappable);
    bytes.into_owned()
}

#[test]
fn unicode_is_recognised_with_or_without_a_mark() {
    for mark in ["", "\u{feff}"] {
        let text = format!("{mark}{}", inf("Gerät 表 🙂"));
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let forms: [(Vec<u8>, _, &[&str]); 3] = [
            (utf16(u16::to_le_bytes), "utf-16le", &[]),
            (utf16(u16::to_be_bytes), "utf-16be", &["unsupported-encoding"]),
            (text.clone().into_bytes(), "utf-8", &["unsupported-encoding"]),
        ];
        for (bytes, encoding, expected) in forms {
            let document = Document::parse(&bytes).unwrap();
            assert_eq!(document.encoding().to_string(), encoding);
            assert_eq!(document.has_bom(), !mark.is_empty());
            assert_eq!(name(&document), "Gerät 表 🙂");
            assert_eq!(codes(&document), expected);
            assert_eq!(document.to_bytes(), bytes);
        }
    }
}

#[test]
fn code_pages_are_taken_from_the_caller_or_guessed_aloud() {
    for (number, text) in [
        (1250, "Ovladač síťového adaptéru pro zařízení"),
        (1251, "Драйвер сетевого адаптера"),
        (1252, "Contrôleur réseau intégré"),
        (932, "ネットワークアダプタの表"),
        (936, "网络适配器驱动程序"),
        (949, "네트워크 어댑터 드라이버"),
        (950, "網路介面卡驅動程式安裝成功"),
    ] {
        let bytes = in_codepage(number, &inf(text));
        let options = Options::new().codepage(CodePage::new(number.into()).unwrap());
        let named = Document::parse_with(&bytes, &options).unwrap();
        assert_eq!((name(&named).as_str(), codes(&named)), (text, vec![]));

        let guessed = Document::parse(&bytes).unwrap();
        assert_eq!((name(&guessed).as_str(), codes(&guessed)), (text, vec!["guessed-codepage"]));
        let message = &guessed.diagnostics()[0].message;
        assert!(message.contains("--codepage") && message.contains(&number.to_string()));
        assert_eq!(guessed.to_bytes(), bytes);
    }
}

#[test]
fn a_trail_byte_that_looks_like_a_backslash_continues_nothing() {
    let bytes = in_codepage(932, &inf("表"));
    assert!(bytes.windows(2).any(|pair| pair == b"\\\r"));
    let document =
        Document::parse_with(bytes, &Options::new().codepage(CodePage::new(932).unwrap()));
    assert_eq!(document.unwrap().section("Strings").unwrap().entries().count(), 2);
}

#[test]
fn undecodable_bytes_are_diagnosed_and_kept() {
    let utf8 = [b"\xef\xbb\xbf", inf("a").as_bytes(), b"x=\xff"].concat();
    let mut utf16: Vec<u8> =
        inf("a").encode_utf16().chain([0xd800]).flat_map(u16::to_le_bytes).collect();
    utf16.push(b'x');
    for bytes in [utf8, utf16] {
        let document = Document::parse(&bytes).unwrap();
        assert!(codes(&document).contains(&"undecodable-bytes"));
        assert_eq!(document.to_bytes(), bytes);
    }
}

#[test]
fn one_stray_byte_does_not_turn_utf8_into_a_code_page() {
    let bytes = [inf("Geräte für Büros").as_bytes(), b"; \xe9\r\n"].concat();
    let document = Document::parse(&bytes).unwrap();
    assert_eq!(name(&document), "Geräte für Büros");
    assert!(codes(&document).contains(&"undecodable-bytes"));
}

#[test]
fn files_that_are_not_text_say_what_they_are() {
    let noise: Vec<u8> =
        (0..5000u32).map(|i| (i.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    for (bytes, code, words) in [
        (&b""[..], "empty-file", "empty"),
        (b"\xff\xfe", "empty-file", "empty"),
        (b"MSCF\0\0\0\0\x2c\x01", "binary-file", "cabinet"),
        (b"MZ\x90\0\x03\0", "binary-file", "executable"),
        (&noise, "binary-file", "binary"),
    ] {
        let document = Document::parse(bytes).unwrap();
        assert!(document.rejected().unwrap().message.contains(words), "{document:?}");
        assert_eq!(codes(&document), [code]);
        assert_eq!(document.to_bytes(), bytes);
    }
}

#[test]
fn only_limits_and_unknown_code_pages_are_errors() {
    let parse =
        |text: &str, limit| Document::parse_text(text, &Options::new().limit(limit, 2)).map(drop);
    assert_eq!(parse("abc", Limit::FileSize).unwrap_err().limit, Limit::FileSize);
    assert_eq!(
        parse(&inf("\"\n\"\n\""), Limit::Diagnostics).unwrap_err().limit,
        Limit::Diagnostics
    );
    assert!(parse(&inf("\"\n\""), Limit::Diagnostics).is_ok());
    assert!(CodePage::new(1200).is_err() && CodePage::new(70_000).is_err());
}
