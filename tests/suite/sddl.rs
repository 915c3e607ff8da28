//! Security descriptors.

use inf_audit::sddl::{AceKind, Descriptor};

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
