//! Folders of packages, and the files beside them.

use std::path::Path;
use std::sync::Arc;

use inf_diff::{Diff, Differ, Risk, Side, UnknownKind};
use inf_model::{Input, Limit, Location, MemoryFiles, Options, Resolver, Store};

use crate::support::{driver, installed, labels, open, write};

type Files<'f> = &'f [(&'f str, &'f str)];

fn compare(old: Files<'_>, new: Files<'_>) -> Diff {
    let root = tempfile::tempdir().unwrap();
    let side = |name: &str, files: Files<'_>| {
        files.iter().for_each(|(path, text)| write(root.path().join(name).join(path), text));
        open(root.path().join(name))
    };
    let (old, new) = (side("old", old), side("new", new));
    let [diff, mirrored] = [(&old, &new), (&new, &old)].map(|(a, b)| Differ::new().compare(a, b));
    assert_eq!((diff.paired, diff.changes.len()), (mirrored.paired, mirrored.changes.len()));
    diff
}

fn file_name(path: &str) -> &str {
    Path::new(path).file_name().unwrap().to_str().unwrap()
}

#[test]
fn packages_are_paired_whatever_their_folders_and_files_are_called() {
    let old = [
        ("FileRepository/a.inf_amd64_0123456789abcdef/a.inf", &*driver("a", "1.1")),
        ("INF/oem1.inf", &driver("b", "1.2")),
        ("INF/oem2.inf", &driver("c", "1.3")),
        ("vendor/d_win7.inf", &driver("d", "1.4")),
        ("vendor/gone.inf", &driver("gone", "1.0")),
    ];
    let new = [
        ("FileRepository/a.inf_amd64_fedcba9876543210/a.inf", &*driver("a", "2.1")),
        ("INF/oem1.inf", &driver("c", "2.3")),
        ("INF/oem2.inf", &driver("b", "2.2")),
        ("vendor/fresh.inf", &driver("fresh", "1.0")),
        ("vendor/v2/d_win10.inf", &driver("d", "2.4")),
    ];
    let diff = compare(&old, &new);
    let (versions, others): (Vec<_>, Vec<_>) =
        installed(&diff).into_iter().partition(|it| it.kind == "version");
    let versions: Vec<_> = versions.iter().map(|it| it.old_text() + " " + &it.new_text()).collect();
    assert_eq!(versions, ["1.1 2.1", "1.3 2.3", "1.2 2.2", "1.4 2.4"]);
    let others: Vec<_> = others.iter().map(|it| (file_name(&it.package), it.risk)).collect();
    assert_eq!(others, [("fresh.inf", Some(Risk::NewService)), ("gone.inf", None)]);
}

#[test]
fn a_version_that_joins_an_older_one_is_added() {
    let [first, second] = ["1.0", "2.0"].map(|version| driver("a", version));
    let diff = compare(&[("x/a.inf", &first)], &[("w/a.inf", &second), ("y/a.inf", &first)]);
    assert_eq!(labels(&diff), ["added package a.inf"]);
    assert_eq!(diff.changes[0].new["driver_version"], "2.0");
}

#[test]
fn the_lone_packages_of_two_folders_need_not_be_related() {
    let diff = compare(&[("a.inf", &driver("a", "1.0"))], &[("b.inf", &driver("b", "1.0"))]);
    assert_eq!(labels(&diff), ["removed package a.inf", "added package b.inf"]);
}

#[test]
fn files_are_compared_by_hash_where_both_sides_have_them() {
    // In dirid 13, a file's folder in the package would count.
    let inf = ("a.inf", &*driver("a", "1.0").replace("13", "12"));
    let diff = compare(&[inf, ("a.sys", "abc")], &[inf, ("A.SYS", "")]);
    assert_eq!(labels(&diff), ["changed file a.sys sha256"]);
    // The examples of FIPS 180.
    assert_eq!(
        diff.changes[0].old,
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    );
    assert_eq!(
        diff.changes[0].new,
        "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"
    );

    let moved = inf.1.replace("a.sys = 1", "a.sys = 1, x64");
    assert_eq!(
        compare(&[inf, ("a.sys", "abc")], &[("a.inf", &moved), ("x64/a.sys", "abc")]).changes,
        []
    );

    let inner = ("a.inf", &*moved);
    let diff = compare(&[inner, ("x64/a.sys", "abc")], &[inner, ("X64/a.sys", "")]);
    assert_eq!(labels(&diff), ["changed file a.sys sha256"]);

    for old in [&[inf, ("a.sys", "abc")][..], &[inf]] {
        let diff = compare(old, &[inf]);
        assert_eq!((diff.changes, diff.unknown[0].kind), (vec![], UnknownKind::Contents));
        assert!(diff.unknown[0].message.contains("a.sys"));
    }
}

#[test]
fn an_included_file_changes_the_packages_that_need_it() {
    let inf = ("a.inf", &*(driver("a", "1.0") + "[Install]\nInclude = base.inf\nNeeds = Base"));
    let base = |value| {
        format!("[Version]\nSignature = $Chicago$\n[Base]\nAddReg = K\n[K]\nHKR,,V,,{value}")
    };
    let diff = compare(&[inf, ("base.inf", &base(1))], &[inf, ("base.inf", &base(2))]);
    assert_eq!(labels(&diff), [r"changed registry HKR(software)\V value"]);
    assert_eq!(file_name(diff.changes[0].new_origin.as_ref().unwrap().file()), "base.inf");

    // Without the file, the value is unknown rather than removed.
    let diff = compare(&[inf, ("base.inf", &base(1))], &[inf]);
    assert_eq!(labels(&diff), ["removed package base.inf"]);
    assert!(diff.unknown[0].message.contains("Base, base.inf would bring"), "{:?}", diff.unknown);
}

#[test]
fn a_package_that_cannot_be_read_is_a_failure_and_not_removed() {
    let [a, b] = ["a", "b"].map(|name| driver(name, "1.0"));
    let diff = compare(&[("a.inf", &a), ("b.inf", &b)], &[("a.inf", ""), ("b.inf", &b)]);
    assert_eq!((diff.changes, diff.failures[0].code), (vec![], "empty-file"));
    assert_eq!(diff.unknown[0].kind, UnknownKind::Package);

    let diff = compare(&[], &[("a.inf", &a)]);
    assert_eq!((diff.changes, diff.failures[0].code), (vec![], "unreadable-file"));
}

#[test]
fn progress_reaches_its_total_and_can_stop_the_work() {
    let root = tempfile::tempdir().unwrap();
    (0..9).for_each(|n| write(root.path().join(format!("{n}.inf")), driver("a", "1.0")));
    let (side, differ) = (open(&root), Differ::new().threads(1));
    let mut calls = Vec::new();
    let outcome = differ.try_compare(&side, &side, |done, total| {
        calls.push((done, total));
        Ok::<_, ()>(())
    });
    assert_eq!(outcome.unwrap().paired, 9);
    assert!(calls.is_sorted() && calls.last().is_some_and(|(done, total)| done == total));
    assert_eq!(
        differ.try_compare(&side, &side, |done, _| if done == 3 { Err(done) } else { Ok(()) }),
        Err(3)
    );
}

#[test]
fn another_signer_or_none_is_a_risk() {
    let signed = Path::new(env!("CARGO_MANIFEST_DIR")).join("../inf-verify/tests/fixtures/acme");
    let read = |name| std::fs::read(signed.join(name)).unwrap();
    let against = |files: &[(&str, Vec<u8>)]| {
        let new = tempfile::tempdir().unwrap();
        write(new.path().join("acme.inf"), read("acme.inf"));
        files.iter().for_each(|(name, bytes)| write(new.path().join(name), bytes));
        Differ::new().compare(&open(&signed), &open(&new))
    };
    let binary = ("acme.sys", read("acme.sys"));
    let mut renamed = read("acme.cat");
    let name = renamed.windows(12).position(|text| text == b"Acme Devices").unwrap();
    renamed[name..name + 4].copy_from_slice(b"Evil");

    let status = "changed package package_status";
    let diff = against(&[binary.clone(), ("acme.cat", renamed)]);
    assert_eq!(labels(&diff), [status, "changed signer signer", "changed signer signature"]);
    assert_eq!(
        (&*diff.changes[1].new_text(), diff.changes[1].risk),
        ("Evil Devices", Some(Risk::OtherSigner))
    );

    let diff = against(&[binary]);
    assert_eq!(labels(&diff), [status, "removed signer"]);
    let risks = Vec::from_iter(diff.changes.iter().filter_map(|change| change.risk));
    assert_eq!(risks, [Risk::NotAsSigned, Risk::OtherSigner]);

    // An INF file on its own says nothing of its catalog.
    let diff = against(&[]);
    assert!(
        diff.changes.is_empty() && diff.unknown.iter().any(|it| it.kind == UnknownKind::Signer)
    );
}

#[test]
fn an_added_package_names_the_rules_that_it_breaks() {
    let kept = ("a.inf", &*driver("a", "1.0"));
    let open_to_all = driver("b", "1.0") + "Security = \"D:(A;;GA;;;WD)\"";
    let diff = compare(&[kept], &[kept, ("b.inf", &open_to_all)]);
    assert_eq!(labels(&diff), ["added package b.inf"]);
    assert!(diff.changes[0].new_text().contains("weak-service-acl"));
}

#[test]
fn lone_packages_in_folders_are_not_paired_for_being_alone_in_any_file_system() {
    let side = |name: &str, root: &str| {
        let files = MemoryFiles::new().file(format!("drivers/{name}.inf"), driver(name, "1.0"));
        let root = Location::new(Arc::new(files), root);
        Side::from_store(Store::at([root], &Resolver::default(), &Options::new()))
    };
    let paired = |root| Differ::new().compare(&side("a", root), &side("b", "drivers")).paired;
    assert_eq!(["drivers", "drivers/a.inf"].map(paired), [0, 1]);
}

#[test]
fn raw_sections_that_are_past_a_limit_are_unknown() {
    let side = |program: &str| {
        let text = format!(
            "[Version]\nSignature = $Chicago$\n[DefaultInstall]\nRunPostSetupCommands = Run\n\
             [Run]\n{program}\n[Other]\n{}",
            "a, b, c\n".repeat(2000)
        );
        let options = Options::new().limit(Limit::ExpandedSize, 100_000);
        Side::from_input(Input::from_bytes("a.inf", text, &options).unwrap(), &Resolver::default())
    };
    let diff = Differ::new().compare(&side("old.exe"), &side("new.exe"));
    assert!(diff.failures.is_empty());
    assert!(diff.unknown.iter().any(|it| it.kind == UnknownKind::Package));
}
