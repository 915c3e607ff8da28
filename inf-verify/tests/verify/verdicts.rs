//! The one verdict on a package, and drivers outside any package.

use std::io;
use std::path::Path;
use std::sync::Arc;

use inf_model::{
    FileInfo, FileSystem, FolderEntry, Inf, Location, MemoryFiles, Options, ReadSeek, Resolver,
    Store,
};
use inf_verify::PackageStatus::{self, *};
use inf_verify::{FileStatus, Flaw, Verification, Verifier};

use crate::support::catalog::*;
use crate::support::der::*;
use crate::support::package::*;
use crate::support::pki::*;
use crate::support::signing::*;

#[track_caller]
fn assert_verdict(verification: &Verification, expected: PackageStatus) {
    assert_eq!(
        (verification.status(), verification.is_ok()),
        (expected, expected == Ok),
        "{verification:#?}"
    );
    assert!(verification.files.iter().all(|file| file.package_status == expected));
}

fn md5_catalog() -> Bytes {
    let (list, acme) = (acme_list(), vendor().key(Key::rsa(false)).by(&root()));
    catalog(&list, &[&acme], &[&Signer::new(&acme, Hash::Md5, &microsoft("10.1"), content(&list))])
}

#[test]
fn the_worst_that_is_found_decides() {
    let with_lf = || acme().file("p/acme.inf", INF.replace("\r\n", "\n"));
    let changed = || with_lf().file("p/acme.sys", flip(DRIVER, 0x280));
    let text_driver =
        catalog_of(&[text_member("acme.inf", INF.as_bytes()), text_member("acme.sys", b"text")]);
    let cases = [
        (acme(), Ok),
        (with_lf(), LineEndsChanged),
        (changed(), Changed),
        (signed_with(&INF.replace("acme.sys", "absent.sys")), Incomplete),
        (changed().file("p/acme.cat", catalog(&acme_list(), &[], &[])), Unsigned),
        (signed_with(&INF.replace("CatalogFile", ";")), Unsigned),
        (signed_with(&INF.replace("acme.cat", "absent.cat")), Unsigned),
        (changed().file("p/acme.cat", flip(CATALOG, CATALOG.len() - 1)), Invalid),
        (acme().file("p/acme.cat", ""), Invalid),
        (signed_with(&INF.replace("$Windows NT$", "$Linux$")), Invalid),
        (signed_with(&INF.replace("NTamd64", "NTarm64")), Invalid),
        (acme().file("p/acme.cat", text_driver).file("p/acme.sys", "text"), Invalid),
        (acme().file("p/acme.cat", md5_catalog()), NotChecked),
        (with_lf().file("p/acme.cat", md5_catalog()), LineEndsChanged),
        (changed().file("p/acme.cat", md5_catalog()), Changed),
    ];
    for (files, expected) in cases {
        assert_verdict(&verify(files), expected);
    }
    assert_verdict(&verify_with(&trusting_fixture(), with_lf()), LineEndsChanged);
    assert_verdict(&verify_with(&trusting(&[&root()]), with_lf()), Untrusted);
    assert_verdict(&verify_with(&blocking(AUTHENTIHASH_SHA256), with_lf()), Blocked);
}

#[test]
fn md5_is_named_as_the_cause_and_can_be_allowed() {
    let (list, root) = (acme_list(), authority("Root").key(Key::rsa(false)).self_signed());
    let (clock, expired) =
        (clock().key(Key::rsa(true)).by(&root), vendor().valid(2005, 2008).by(&root));
    let signer = Signer::of_list(&expired, &list);
    let stamp = countersignature(&clock, Hash::Md5, 2006, &signer.signature());
    let cases = [
        (md5_catalog(), crate::support::pki::root(), NotChecked),
        (
            catalog(&list, &[&expired, &clock], &[&signer.with_unsigned(stamp)]),
            root.clone(),
            Untrusted,
        ),
        (signed(&list, &[&Request { hash: Hash::Md5, ..vendor() }.by(&root)]), root, Untrusted),
    ];
    for (catalog, anchor, refused) in cases {
        let (files, verifier) = (acme().file("p/acme.cat", catalog), trusting(&[&anchor]));
        let verification = verify_with(&verifier, files.clone());
        assert_verdict(&verification, refused);
        assert_says(&verification.files[0].catalog_detail, "fails only for MD5");
        assert_verdict(&verify_with(&verifier.allow_md5(true), files.clone()), Ok);
        assert!(!verify_with(&trusting_fixture(), files).catalogs[0].fails_only_for_md5);
    }
}

#[test]
fn another_file_with_the_same_name_on_windows_is_a_change() {
    let inf = INF.replace("acme.sys = 1", "acme.sys = 1,x64");
    let package = signed_with(&inf).file("p/x64/acme.sys", DRIVER);
    let twins = [
        ("x64/ACME.SYS", 1),
        ("x64/acme.sys.", 1),
        ("x64/Acme.sys . ", 1),
        ("X64./acme.sys", 1),
        ("ACME.INF", 0),
        ("acme.cat.", 0),
    ];
    for (twin, row) in twins {
        let verification = verify(package.clone().file(format!("p/{twin}"), "other"));
        assert_verdict(&verification, Changed);
        assert_eq!(verification.files[row].flaw, Some(Flaw::NameCollision), "{twin}");
    }
    let harmless = package.file("p/X64/ACME.SYS", DRIVER).file("p/X64/other.sys", "other");
    assert_verdict(&verify(harmless.file("P/x64/acme.sys", "another package")), Ok);
}

/// Refuses to open the files with one extension.
struct Locked(MemoryFiles, &'static str);

impl FileSystem for Locked {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        self.0.info(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        match path.extension().is_some_and(|it| it == self.1) {
            true => Err(io::ErrorKind::PermissionDenied.into()),
            false => self.0.open(path),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        self.0.list(folder)
    }
}

#[test]
fn an_unreadable_file_is_no_pass() {
    for (extension, expected) in [("sys", Incomplete), ("cat", Invalid)] {
        let file = Location::new(Arc::new(Locked(acme(), extension)), "p/acme.inf");
        let inf = Inf::read(&file, &Options::new()).unwrap();
        let verification = Verifier::new().verify(&inf, &Resolver::default()).unwrap();
        assert_verdict(&verification, expected);
        let [error] = &verification.unreadable()[..] else { panic!("{verification:#?}") };
        assert!(error.message.starts_with(&format!("`acme.{extension}`: ")));
    }
    assert!(verify(MemoryFiles::new().file("p/acme.inf", INF)).unreadable().is_empty());
}

#[test]
fn thousands_of_decorations_name_a_limit() {
    let with_builds = |count| {
        let lines: String = (0..count)
            .map(|build| format!("Acme = Models, NTamd64.10.0...{}\r\n", 20000 + build))
            .collect();
        let inf = read(signed_with(&format!("{INF}[Manufacturer]\r\n{lines}")), "p/acme.inf");
        Verifier::new().verify(&inf, &Resolver::default())
    };
    assert!(with_builds(100).unwrap().is_ok());
    assert!(with_builds(3000).unwrap_err().to_string().contains("expanded-size"));
}

fn store(files: impl FileSystem + 'static, path: &str) -> Store {
    Store::at([Location::new(Arc::new(files), path)], &Resolver::default(), &Options::new())
}

#[test]
fn a_driver_by_itself_is_judged_by_its_own_signatures() {
    let cases = [
        (trusting_fixture(), DRIVER.to_vec(), Ok),
        (trusting(&[&root()]), DRIVER.to_vec(), Untrusted),
        (Verifier::new(), unsigned(), Unsigned),
        (Verifier::new(), flip(DRIVER, 0x280), Invalid),
        (blocking(AUTHENTIHASH_SHA256), DRIVER.to_vec(), Blocked),
    ];
    for (verifier, driver, expected) in cases {
        let store = store(MemoryFiles::new().file("a.sys", driver), "a.sys");
        let verification = verifier.verify_store(&store).next().unwrap().unwrap();
        assert_verdict(&verification, expected);
        assert_eq!(verification.files[0].status, FileStatus::Loose);
        assert!(verifier.blocked_loose_drivers(&store).is_empty());
    }
}

#[test]
fn a_blocked_driver_that_no_package_ships_is_found_under_any_name() {
    let files = acme()
        .file("p/deep/a.sys", DRIVER)
        .file("p/b.txt", unsigned())
        .file("p/harmless.sys", driver_for(X86).0);
    let verifier = blocking(AUTHENTIHASH_SHA256);
    let found = verifier.blocked_loose_drivers(&store(files.clone(), "p"));
    let names = Vec::from_iter(found.iter().map(|it| &*it.as_ref().unwrap().files[0].name));
    assert_eq!(names, ["b.txt", "a.sys"]);

    let locked = verifier.blocked_loose_drivers(&store(Locked(files, "sys"), "p"));
    assert_eq!(locked.iter().filter(|it| it.is_err()).count(), 2);
}
