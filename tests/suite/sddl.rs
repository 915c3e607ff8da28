//! Security descriptors.

use inf_audit::sddl::{AceKind, Descriptor};
use inf_model::sddl::{EncodingError, to_binary};

#[test]
fn entries_are_typed() {
    let text = r#"O:BAG:DUD:PAI(A;CIIO;GRWD;;;BU)(d;;0x1F01FF;;;S-1-05-0x12)(XA;;FR;;;WD;(@User.Name==")"))S:(ML;;NW;;;LW)"#;
    let descriptor: Descriptor = text.parse().unwrap();
    assert_eq!(
        (descriptor.owner.as_deref(), descriptor.group.as_deref()),
        (Some("S-1-5-32-544"), Some("DU"))
    );
    let dacl = descriptor.dacl.unwrap();
    let entries = dacl.entries.unwrap();
    let summary: Vec<_> = entries
        .iter()
        .map(|it| (it.kind, it.is_inherit_only, it.mask, it.trustee.as_str()))
        .collect();
    assert_eq!(
        summary,
        [
            (AceKind::Allow, true, 0x8004_0000, "S-1-5-32-545"),
            (AceKind::Deny, false, 0x1f_01ff, "S-1-5-18"),
            (AceKind::Allow, false, 0x12_0089, "S-1-1-0"),
        ]
    );
    assert!(dacl.is_protected && entries[2].condition.is_some());
    assert_eq!(descriptor.sacl.unwrap().entries.unwrap()[0].kind, AceKind::Other);
}

#[test]
fn a_null_list_is_not_an_empty_one() {
    let entries = |text: &str| text.parse::<Descriptor>().unwrap().dacl.unwrap().entries;
    assert_eq!((entries("D:NO_ACCESS_CONTROL"), entries("D:P")), (None, Some(Vec::new())));
}

#[test]
fn an_error_says_where() {
    for (text, place) in [
        ("D:(A;;ZZ;;;SY)", "at `ZZ;"),
        ("D:(A;;GA;;;QQ)", "at `QQ)"),
        ("D:P(A", "too early"),
        ("hello", "at `hello"),
    ] {
        let error = text.parse::<Descriptor>().unwrap_err().to_string();
        assert!(error.contains(place), "{error}");
    }
}

fn in_hex(text: &str) -> String {
    to_binary(text).unwrap().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The bytes are worked out from sections 2.4.2 to 2.4.6 of MS-DTYP.
#[test]
fn a_descriptor_has_the_bytes_of_the_specification() {
    let everyone = "0101 000000000001 00000000";
    for (text, expected) in [
        (
            "O:BAG:SYD:PAI(D;CIOI;GR;;;WD)S:AR(ML;;NW;;;LW)",
            format!(
                "0100 1496 4c000000 5c000000 14000000 30000000 \
                 0200 1c00 0100 0000 1100 1400 01000000 0101 000000000010 00100000 \
                 0200 1c00 0100 0000 0103 1400 00000080 {everyone} \
                 0102 000000000005 20000000 20020000 0101 000000000005 12000000"
            ),
        ),
        (
            "D:(OD;;CC;;01020304-0506-0708-090a-0b0c0d0e0f10;WD)",
            format!(
                "0100 0480 00000000 00000000 00000000 14000000 0400 3000 0100 0000 \
                 0600 2800 01000000 02000000 04030201 0605 0807 090a0b0c0d0e0f10 {everyone}"
            ),
        ),
        ("D:P", "0100 0490 00000000 00000000 00000000 14000000 0200 0800 0000 0000".into()),
        ("D:NO_ACCESS_CONTROL", "0100 0480 00000000 00000000 00000000 00000000".into()),
    ] {
        assert_eq!(in_hex(text), expected.replace(' ', ""), "{text}");
    }
    assert_eq!(in_hex("D:(OA;;GA;;;WD)"), in_hex("D:(A;;GA;;;WD)"));
}

#[test]
fn what_has_no_bytes_is_an_error() {
    let account = |name: &str| EncodingError::UnknownAccount(name.into());
    for (text, error) in [
        ("D:(A;;GA;;;DU)", account("DU")),
        ("O:<Acme>", account("<ACME>")),
        ("O:S-1-5-4294967296", account("S-1-5-4294967296")),
        ("D:(XA;;GA;;;WD;(Member_of{SID(BA)}))", EncodingError::Condition),
        ("D:(OD;;GA;12-34;;WD)", EncodingError::BadGuid("12-34".into())),
        (&format!("D:{}", "(A;;GA;;;WD)".repeat(3277)), EncodingError::TooLong),
    ] {
        assert_eq!(to_binary(text), Err(error));
    }
    assert!(matches!(to_binary("hello"), Err(EncodingError::Invalid(_))));
}
