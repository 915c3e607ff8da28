use inf_model::{Limit, Options};

use crate::support::*;

const UNSUPPORTED: &str = "unsupported-archive";
const DAMAGED: &str = "damaged-archive";
const MISSING: &str = "missing-cabinet";

fn message(name: &str, bytes: &[u8]) -> String {
    let store = store_with(&[(name, bytes)], name, &Options::new());
    store.packages().next().unwrap().unwrap_err().to_string()
}

#[test]
fn what_cannot_be_opened_is_named_with_a_way_forward() {
    for (name, bytes, path, advice) in [
        ("data1.cab", &b"ISc(\x0c\x60\0\x01"[..], "data1.cab", "unshield"),
        ("a.sy_", b"KWAJ\x88\xf0\x27\xd1\x03\0", "a.sy_", "expand.exe"),
        ("a.cab", &fixture("quantum.cab"), "a.cab!/acme.inf", "cabextract"),
        ("a.zip", &fixture("encrypted.zip"), "a.zip!/acme.inf", "password"),
        ("a.zip", &fixture("bzip2.zip"), "a.zip!/acme.inf", "7-Zip"),
        // With no INF to carry the error, the archive has it.
        ("a.cab", &replaced(&fixture("quantum.cab"), b".inf", b".txt"), "a.cab", "cabextract"),
    ] {
        assert_scan(&[(name, bytes)], &[(path, UNSUPPORTED)]);
        assert!(message(name, bytes).contains(advice), "{name}");
    }
}

#[test]
fn an_archive_of_another_kind_is_an_error_wherever_a_scan_meets_it() {
    let (tar, iso) = ([&[0; 257][..], b"ustar"].concat(), [&[0; 0x8001][..], b"CD001"].concat());
    for (name, bytes, kind) in [
        ("a.wim", &b"MSWIM\0\0\0"[..], "WIM"),
        ("a.7z.001", b"7z\xbc\xaf\x27\x1c\0\x04", "7z"),
        ("download", b"Rar!\x1a\x07\x01\0", "RAR"),
        ("cut.RAR", b"", "RAR"),
        ("a.tar.gz", b"\x1f\x8b\x08\0", "gzip"),
        ("a.tar.xz", b"\xfd7zXZ\0", "xz"),
        ("a.tbz2", b"BZh1", "bzip2"),
        ("a.tar", &tar, "tar"),
        ("a.iso", &iso, "ISO"),
    ] {
        assert_scan(&[(name, bytes)], &[(name, UNSUPPORTED)]);
        let nested = format!("a.zip!/{name}");
        assert_scan(&[("a.zip", &zip(&[(name, bytes)]))], &[(&nested, UNSUPPORTED)]);
        assert!(message(name, bytes).contains(kind), "{name}");
    }
}

#[test]
fn programs_and_compressed_firmware_are_errors_only_when_they_are_named() {
    for (name, bytes, kind) in [
        ("setup.exe", &b"MZ\x90\0"[..], "self-extracting"),
        ("firmware.bin", b"\x1f\x8b\x08\0", "gzip"),
    ] {
        assert_scan(&[(name, bytes)], &[]);
        assert!(message(name, bytes).contains(kind), "{name}");
    }
}

#[test]
fn a_missing_part_is_named_and_the_rest_is_read() {
    let (first, last) = (fixture("disk1.cab"), fixture("disk3.cab"));
    assert!(message("disk1.cab", &first).contains("`DISK2.CAB`"));
    assert_scan(
        &[("disk1.cab", &first), ("disk3.cab", &last)],
        &[("disk1.cab", MISSING), ("disk3.cab", MISSING), ("disk3.cab!/acme.inf", MISSING)],
    );
    let store = store_with(&[("disk3.cab", &last)], "", &Options::new());
    assert_eq!(store.files()[1].resolve().unwrap().services().count(), 1);
    // A cabinet that names itself as the next one is not followed for ever.
    assert_scan(&[("DISK2.CAB", &first)], &[("DISK2.CAB", MISSING)]);
}

#[test]
fn a_damaged_member_costs_only_that_member() {
    let other = replaced(INF, b"= acme", b"= mark");
    let archive = zip(&[("a.inf", INF), ("b.inf", &other), ("c.inf", INF)]);
    assert_scan(
        &[("a.zip", &replaced(&archive, b"mark", b"mask"))],
        &[("a.zip!/a.inf", NO_DRIVER), ("a.zip!/b.inf", DAMAGED), ("a.zip!/c.inf", NO_DRIVER)],
    );
}

#[test]
fn what_follows_a_damaged_block_is_read_unless_it_depends_on_that_block() {
    let filler = noise(1, 100_000);
    let mut bytes = cabinet(&[("filler.dll", &filler), ("a.inf", INF)]);
    bytes[1000] ^= 1;
    assert_scan(&[("a.cab", &bytes)], &[("a.cab!/a.inf", NO_DRIVER)]);
    for name in ["mszip.cab", "lzx.cab"] {
        let mut bytes = fixture(name);
        bytes[1000] ^= 1;
        assert_scan(&[("a.cab", &bytes)], &[("a.cab!/acme.inf", DAMAGED)]);
    }
}

#[test]
fn no_cut_or_changed_byte_gives_a_wrong_driver_or_a_panic() {
    for name in ["lzx.cab", "signed.cab", "plain.zip", "embedded.msi"] {
        let whole = fixture(name);
        for at in (0..whole.len()).step_by(97) {
            let mut changed = whole.clone();
            changed[at] ^= 0x55;
            for bytes in [&changed, &whole[..at]] {
                let found = outcomes(&store_with(&[(name, bytes)], "", &Options::new()));
                let is_wrong = |hash: &String| hash.len() == DRIVER.len() && hash != DRIVER;
                assert!(!found.iter().any(|(_, hash)| is_wrong(hash)), "{name} at {at}");
            }
            let cut = outcomes(&store_with(&[(name, &whole[..at])], "", &Options::new()));
            assert!(!cut.is_empty(), "{name} cut at {at} gave no word");
        }
    }
}

#[test]
fn names_lead_nowhere() {
    let escaping = replaced(INF, b"1, x64", b"1, ..");
    let names = ["../../up.inf", "/root.inf", "C:\\drive.inf"].map(|name| (name, INF));
    let archive = zip(&[&names[..], &[("out.inf", &escaping)]].concat());
    assert_scan(
        &[("acme.sys", b"abc"), ("a.zip", &archive)],
        &["C_/drive.inf", "__/__/up.inf", "out.inf", "root.inf"]
            .map(|name| format!("a.zip!/{name}"))
            .each_ref()
            .map(|path| (&**path, NO_DRIVER)),
    );
}

#[test]
fn a_link_is_not_followed() {
    let mut bytes = zip(&[("a.inf", &b"../real.inf"[..])]);
    let list = bytes.len() - 22 - 46 - "a.inf".len();
    (bytes[list + 5], bytes[list + 41]) = (3, 0xa1);
    assert!(message("a.zip", &bytes).ends_with("a link in an archive is not followed"));
}

#[test]
fn a_duplicate_name_is_reported_and_the_last_is_read() {
    let members = [("a.inf", INF), ("x64/acme.sys", b"first"), ("X64/ACME.SYS", b"abc")];
    assert_scan(
        &[("a.zip", &zip(&members))],
        &[("a.zip!/a.inf", ABC), ("a.zip!/x64/acme.sys", "duplicate-member")],
    );
}

#[test]
fn limits_count_an_archive_with_all_that_is_in_it() {
    let inner = zip(&[("a.inf", INF), ("b.inf", INF)]);
    let files: Files<'_> = &[("o.zip", &zip(&[("i.zip", &inner[..])])), ("p.zip", &inner)];
    let size = (inner.len() + 2 * INF.len()) as u64;
    for (limit, enough) in
        [(Limit::ArchiveDepth, 2), (Limit::ArchiveMembers, 10), (Limit::ArchiveSize, size)]
    {
        let store = |max| store_with(files, "", &Options::new().limit(limit, max));
        assert_eq!(store(enough).packages().filter(Result::is_ok).count(), 4);
        let others = [("p.zip!/a.inf", NO_DRIVER), ("p.zip!/b.inf", NO_DRIVER)];
        assert_outcomes(
            &store(enough - 1),
            &[("o.zip!/i.zip", "limit-exceeded"), others[0], others[1]],
        );
    }
}
