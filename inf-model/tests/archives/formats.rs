use inf_model::{CodePage, Options};

use crate::support::*;

#[test]
fn each_kind_gives_its_package_and_driver_whatever_it_is_called() {
    let cabinets = ["gcab.cab", "mszip.cab", "lzx.cab", "signed.cab"];
    for kind in cabinets.into_iter().chain(["plain.zip", "zip64.zip", "streamed.zip"]) {
        for name in [kind, "A.CAB", "A.Zip", "download", "a.bin"] {
            assert_scan(&[(name, &fixture(kind))], &[(&format!("{name}!/acme.inf"), DRIVER)]);
        }
    }
    assert_scan(&[("a.cab", &fixture("stored.cab"))], &[("a.cab!/acme.inf", NO_DRIVER)]);
}

#[test]
fn a_split_cabinet_is_read_once_and_from_any_part() {
    let parts = ["disk1.cab", "disk2.cab", "disk3.cab"].map(|name| (name, fixture(name)));
    let files = parts.each_ref().map(|(name, bytes)| (*name, &bytes[..]));
    assert_scan(&files, &[("disk1.cab!/acme.inf", DRIVER)]);
    assert_scan(&[("a.zip", &zip(&files))], &[("a.zip!/disk1.cab!/acme.inf", DRIVER)]);
    for (name, _) in files {
        let store = store_with(&files, name, &Options::new());
        assert_outcomes(&store, &[(&format!("{name}!/acme.inf"), DRIVER)]);
    }
}

#[test]
fn archives_nest_and_their_packages_come_in_the_order_of_paths() {
    let inner = zip(&[("deep/lzx.cab", &fixture("lzx.cab")[..]), ("b.inf", INF)]);
    let outer = cabinet(&[("z.inf", INF), ("in\\inner.zip", &inner)]);
    assert_scan(
        &[("a.inf", INF), ("m/outer.cab", &outer), ("n.inf", INF)],
        &[
            ("a.inf", NO_DRIVER),
            ("m/outer.cab!/in/inner.zip!/b.inf", NO_DRIVER),
            ("m/outer.cab!/in/inner.zip!/deep/lzx.cab!/acme.inf", DRIVER),
            ("m/outer.cab!/z.inf", NO_DRIVER),
            ("n.inf", NO_DRIVER),
        ],
    );
}

#[test]
fn without_archives_only_one_that_is_named_is_opened() {
    let outer = zip(&[("a.inf", INF), ("inner.cab", &fixture("lzx.cab"))]);
    let files: Files<'_> = &[("a.zip", &outer), ("b.msi", &fixture("embedded.msi"))];
    let closed = |root| store_with(files, root, &Options::new()).archives(false);
    assert_outcomes(&closed(""), &[("b.msi", NO_DRIVER)]);
    assert_outcomes(&closed("a.zip"), &[("a.zip!/a.inf", NO_DRIVER)]);
}

#[test]
fn a_compressed_inf_is_a_package_of_the_folder_that_it_is_in() {
    let (szdd, driver) = (fixture("acme.inf_"), fixture("acme.sy_"));
    for (name, bytes, path) in [
        ("acme.in_", &fixture("acme.in_")[..], "acme.in_!/acme.inf"),
        ("ACME.IN_", &szdd, "ACME.IN_!/ACME.INF"),
        ("acme.inf_", &szdd, "acme.inf_!/acme.inf"),
        ("acme.in_", INF, "acme.in_!/acme.inf"),
    ] {
        assert_scan(&[(name, bytes), ("x64/acme.sy_", &driver)], &[(path, DRIVER)]);
    }
    // The header's last letter, or else the text, tells an INI file from an INF.
    assert_scan(&[("setup.in_", &replaced(&szdd, b"A\0", b"Ai"))], &[]);
    assert_scan(&[("setup.in_", b"[Settings]\nColour = red")], &[]);
}

#[test]
fn names_are_read_in_their_code_page() {
    for (name, page, expected) in [
        ("Gerät.inf".as_bytes(), None, "Gerät.inf"),
        (b"Ger\x84t.inf", None, "Gerät.inf"),
        (b"\x84\xa0.inf", Some(1251), "Да.inf"),
        (b"\x95\x5c.inf", Some(932), "表.inf"),
    ] {
        let named = |page| Options::new().codepage(CodePage::new(page).unwrap());
        let options = page.map(named).unwrap_or_default();
        let store = store_with(&[("a.zip", &zip(&[(name, INF)]))], "", &options);
        assert_outcomes(&store, &[(&format!("a.zip!/{expected}"), NO_DRIVER)]);
    }
    let latin = replaced(&fixture("stored.cab"), b"acme.inf", b"\xe4cme.inf");
    assert_scan(&[("a.cab", &latin)], &[("a.cab!/äcme.inf", NO_DRIVER)]);
}

#[test]
fn folders_are_one_in_any_letter_case_and_with_either_slash() {
    let members = [("Pack\\acme.inf", INF), ("PACK/X64\\ACME.SYS", b"abc"), ("pack\\x64\\", b"")];
    assert_scan(&[("a.zip", &zip(&members))], &[("a.zip!/Pack/acme.inf", ABC)]);
}

#[test]
fn a_zip_may_have_a_program_before_it_and_attributes_from_macos() {
    let members = zip(&[("a.inf", INF), ("__MACOSX/._a.inf", b"\0\x05\x16\x07")]);
    assert_scan(&[("a.zip", &[b"MZ stub", &members[..]].concat())], &[("a.zip!/a.inf", NO_DRIVER)]);
}

#[test]
fn deflate64_is_read() {
    // A stored block is the same in Deflate and Deflate64.
    let length = INF.len() as u16;
    let block = [&[1][..], &length.to_le_bytes(), &(!length).to_le_bytes(), INF].concat();
    let mut bytes = zip(&[("a.inf", &block[..])]);
    let list = bytes.len() - 22 - 46 - "a.inf".len();
    bytes[list + 10] = 9;
    bytes[list + 16..][..4].copy_from_slice(&crc32fast::hash(INF).to_le_bytes());
    bytes[list + 24..][..2].copy_from_slice(&length.to_le_bytes());
    let store = store_with(&[("a.zip", &bytes)], "", &Options::new());
    assert_eq!(store.files()[0].location().read(Options::new().limits()).unwrap(), INF);
}

#[test]
fn more_archives_than_may_be_open_at_once_are_all_read() {
    let (bytes, names) = (fixture("gcab.cab"), Vec::from_iter((0..80).map(|n| n.to_string())));
    let files = Vec::from_iter(names.iter().map(|name| (&**name, &bytes[..])));
    let found = outcomes(&store_with(&files, "", &Options::new()));
    assert_eq!(found.iter().filter(|(_, hash)| hash == DRIVER).count(), 80);
}
