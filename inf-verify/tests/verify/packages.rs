//! Finding a package's catalogs and files.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use inf_model::{
    Arch, Device, FileInfo, FileSystem, FolderEntry, Inf, Location, MemoryFiles, Options, ReadSeek,
    Resolver, Target,
};
use inf_verify::FileStatus::{LineEndsChanged, Missing, NoCatalog, NotInCatalog, Ok};
use inf_verify::{MismatchCause, Verifier};

use crate::support::catalog::*;
use crate::support::der::flip;
use crate::support::package::*;
use crate::support::pki::vendor;
use crate::support::signing::signed;

#[test]
fn names_are_found_in_any_letter_case() {
    let files = MemoryFiles::new()
        .file("p/acme.inf", INF)
        .file("p/ACME.SYS", DRIVER)
        .file("p/Acme.Cat", CATALOG);
    assert!(verify(files).is_ok());
}

#[test]
fn what_is_absent_is_said() {
    let inf = || MemoryFiles::new().file("p/acme.inf", INF);
    let unnamed = acme().file("p/acme.inf", INF.replace("CatalogFile", ";"));
    let outside =
        acme().file("p/acme.inf", INF.replace("acme.cat", r"..\out.cat")).file("out.cat", CATALOG);
    let cases = [
        (inf().file("p/acme.cat", CATALOG), [Ok, Missing]),
        (inf().file("p/acme.sys", DRIVER), [NoCatalog; 2]),
        (unnamed, [NoCatalog; 2]),
        (outside, [NoCatalog; 2]),
    ];
    for (files, expected) in cases {
        let verification = verify_with(&trusting_fixture(), files);
        assert_eq!((statuses(&verification), verification.is_ok()), (expected.to_vec(), false));
        assert_eq!(verification.files[1].trusted, Some(false));
    }
}

#[test]
fn files_that_are_no_binaries_have_plain_hashes() {
    let inf = INF.replace("[Drivers]", "[Drivers]\r\na.ini\r\nb.ini\r\nc.ini")
        + "a.ini = 1\r\nb.ini = 1\r\nc.ini = 1,sub\r\n";
    let catalog = catalog_of(&[text_member("a.ini", b"a\r\n"), text_member("b.ini", b"b\r\n")]);
    let files = acme().file("p/acme.inf", inf).file("p/acme.cat", catalog);
    let verification =
        verify(files.file("p/a.ini", "a\r\n").file("p/b.ini", "b\n").file("p/sub/c.ini", "c"));
    assert_eq!(statuses(&verification)[1..4], [Ok, LineEndsChanged, NotInCatalog]);
    let last = &verification.files[3];
    assert_eq!(
        (&*last.name, &*last.source, last.cause),
        ("c.ini", r"sub\c.ini", Some(MismatchCause::Unlisted))
    );
    assert_eq!((&last.machine, &last.authentihash_sha1), (&None, &None));
}

#[test]
fn files_of_windows_and_of_included_infs_are_not_the_packages() {
    let inf = INF.replace(
        "CopyFiles = Drivers",
        "CopyFiles = Drivers, @usbser.sys\r\nInclude = base.inf\r\nNeeds = Base",
    );
    let base = "[Base]\nCopyFiles = @base.sys\n[SourceDisksFiles]\nbase.sys = 1";
    let verification = verify(signed_with(&inf).file("p/base.inf", base));
    assert_eq!(statuses(&verification), [Ok, Ok]);
    assert!(verification.notes[0].ends_with("not checked: usbser.sys"), "{:?}", verification.notes);
    assert_eq!(
        statuses(&verify(signed_with(&inf).file("p/usbser.sys", "added"))),
        [Ok, Ok, NotInCatalog]
    );
}

#[test]
fn a_listed_file_that_nothing_copies_is_checked_if_it_is_there() {
    let files = signed_with(&format!("{INF}tool.exe = 1,tools\r\n"));
    assert!(verify(files.clone()).is_ok());
    let verification = verify(files.file("p/tools/tool.exe", "added"));
    assert_eq!(statuses(&verification), [Ok, Ok, NotInCatalog]);
    assert_eq!(verification.files[2].architectures, [""; 0]);
}

#[test]
fn files_for_machines_that_are_not_declared_are_checked_if_they_are_there() {
    let for_arm64 = format!("{INF}[SourceDisksFiles.arm64]\r\nacme.sys = 1,other\r\n");
    let in_german = INF.replace("acme.sys = 1", "acme.sys = 1,%Folder%")
        + "[Strings]\r\nFolder = \"\"\r\n[Strings.0407]\r\nFolder = other\r\n";
    for inf in [for_arm64, in_german] {
        let with_other = |driver: &[u8]| verify(signed_with(&inf).file("p/other/acme.sys", driver));
        assert!(verify(signed_with(&inf)).is_ok() && with_other(DRIVER).is_ok());
        assert_eq!(statuses(&with_other(&flip(DRIVER, 0x280))), [Ok, Ok, NotInCatalog]);
    }
}

#[test]
fn the_name_of_a_folder_hides_no_file() {
    let inf = also_for_x86(INF) + "[SourceDisksFiles.x86]\r\nacme.sys = 1,i386\r\n";
    let files = [
        ("acme.inf", inf.as_bytes()),
        ("acme.cat", &catalog_for(&inf)),
        ("acme.sys", DRIVER),
        ("i386/acme.sys", b"added"),
    ]
    .into_iter()
    .fold(MemoryFiles::new(), |all, (name, bytes)| {
        all.file(format!("a.inf_amd64_0/{name}"), bytes)
    });
    let inf = read(files, "a.inf_amd64_0/acme.inf");
    let verification = Verifier::new().verify(&inf, &Resolver::default()).unwrap();
    assert_eq!(statuses(&verification), [Ok, Ok, NotInCatalog]);
}

#[test]
fn an_architecture_without_a_catalog_is_named() {
    let inf = also_for_x86(INF).replace("CatalogFile", "CatalogFile.NTamd64");
    assert_eq!(
        verify(signed_with(&inf)).notes,
        ["it names no catalog for x86, and is unsigned there"]
    );
}

#[test]
fn an_inf_that_declares_no_architecture_has_no_wrong_one() {
    let inf = INF.replace("[Manufacturer]", "[Unused]").replace("[Install.NT", "[DefaultInstall");
    let (inf, arm64) =
        (read(signed_with(&inf), "p/acme.inf"), Resolver::new(Target::new(Arch::Arm64)));
    let verification = Verifier::new().verify(&inf, &arm64).unwrap();
    assert_eq!(
        (verification.is_ok(), &verification.files[1].services[..]),
        (true, &["widget".to_owned()][..])
    );
    assert!(!Verifier::new().single_target(true).verify(&inf, &arm64).unwrap().is_ok());
}

#[test]
fn a_cabinet_is_not_said_to_be_changed() {
    let inf = format!("{INF}data.cab = 1\r\n");
    let files = acme().file("p/acme.inf", inf).file("p/data.cab", "MSCF");
    let verification =
        verify(files.file("p/acme.cat", catalog_of(&[text_member("data.cab", b"")])));
    let row = &verification.files[2];
    assert_eq!((row.status, row.cause), (NotInCatalog, None));
    assert_says(&row.detail, "cannot be checked");
}

#[test]
fn each_architecture_has_its_own_files_and_catalog() {
    let inf = also_for_x86(INF)
        .replace("PnpLockdown", "CatalogFile.NTx86 = x86.cat\r\nPnpLockdown")
        + "[SourceDisksFiles.x86]\r\nacme.sys = 1,i386\r\n";
    let (x86, x86_member) = driver_for(X86);
    let x86_catalog = catalog_of(&[text_member("acme.inf", inf.as_bytes()), x86_member]);
    let files = signed_with(&inf).file("p/i386/acme.sys", x86);
    let verification = verify(files.clone().file("p/x86.cat", x86_catalog));
    let rows =
        verification.files[1..].iter().map(|it| (&*it.source, it.catalog.as_deref().unwrap()));
    assert_eq!(rows.collect::<Vec<_>>(), [(r"i386\acme.sys", "x86.cat"), ("acme.sys", "acme.cat")]);
    assert!(verification.is_ok());

    assert_eq!(
        statuses(&verify(files.clone().file("p/x86.cat", CATALOG))),
        [NotInCatalog, NotInCatalog, Ok]
    );
    assert_eq!(statuses(&verify(files.clone())), [Ok, NoCatalog, Ok]);
    assert!(verify_with(&Verifier::new().single_target(true), files).is_ok());
}

#[test]
fn a_driver_for_another_architecture_is_noticed() {
    let verification = verify(signed_with(&INF.replace("NTamd64", "NTarm64")));
    assert_eq!((statuses(&verification), verification.is_ok()), (vec![Ok, Ok], false));
    assert_says(&verification.files[1].detail, "built for amd64, but installed on arm64");

    let verification = verify(signed_with(&also_for_x86(INF)));
    assert_eq!(
        (&verification.files[1].wrong_architectures[..], verification.is_ok()),
        (&["x86".to_owned()][..], true)
    );
}

#[test]
fn an_image_has_its_catalogs_in_catroot() {
    let inf = also_for_x86(INF).replace("CatalogFile", ";")
        + "[SourceDisksFiles.x86]\r\nacme.sys = 1,i386\r\n";
    let folder = "c/Windows/System32/DriverStore/FileRepository/acme.inf_amd64_0123456789abcdef";
    let root = "c/Windows/System32/catroot/{f750e6c3-38ee-11d1-85e5-00c04fc295ee}";
    let image = MemoryFiles::new()
        .file(format!("{folder}/acme.inf"), &inf)
        .file(format!("{folder}/acme.sys"), DRIVER)
        .file(
            format!("{root}/a-unsigned.cat"),
            crate::support::signing::catalog(&acme_list(), &[], &[]),
        )
        .file(format!("{root}/broken.cat"), "")
        .file(format!("{root}/drivers.cat"), CATALOG)
        .file(format!("{root}/infs.cat"), catalog_of(&[text_member("", inf.as_bytes())]))
        .file("c/Windows/INF/oem1.inf", INF)
        .file("c/Downloads/acme.inf", &inf);
    let verify = |files, path: &str| {
        Verifier::new().verify(&read(files, path), &Resolver::default()).unwrap()
    };

    let staged = verify(image.clone(), &format!("{folder}/acme.inf"));
    let catalogs: Vec<_> =
        staged.files.iter().map(|file| file.catalog.as_deref().unwrap()).collect();
    assert_eq!((catalogs, staged.is_ok()), (vec!["infs.cat", "drivers.cat"], true));
    assert!(staged.notes[1].ends_with("cannot be read: 1"));
    assert_eq!(verify(image.clone(), "c/Windows/INF/oem1.inf").files[0].status, Ok);
    assert_eq!(verify(image.clone(), "c/Downloads/acme.inf").files[0].status, NoCatalog);
    let changed = image.file(format!("{folder}/acme.sys"), flip(DRIVER, 0x280));
    assert_eq!(statuses(&verify(changed, &format!("{folder}/acme.inf"))), [Ok, NotInCatalog]);
}

/// Notes each file that is read to its end.
struct Watched(MemoryFiles, Arc<Mutex<Vec<PathBuf>>>);

struct WatchedFile(Box<dyn ReadSeek>, PathBuf, Arc<Mutex<Vec<PathBuf>>>);

impl Read for WatchedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.0.read(buffer)?;
        self.2.lock().unwrap().extend((size == 0).then(|| self.1.clone()));
        io::Result::Ok(size)
    }
}

impl Seek for WatchedFile {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.0.seek(place)
    }
}

impl FileSystem for Watched {
    fn info(&self, path: &Path) -> io::Result<FileInfo> {
        self.0.info(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn ReadSeek>> {
        io::Result::Ok(Box::new(WatchedFile(self.0.open(path)?, path.to_owned(), self.1.clone())))
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        self.0.list(folder)
    }
}

#[test]
fn a_shared_file_is_read_once_only_when_that_is_asked_for() {
    for (verifier, reads) in
        [(Verifier::new(), 2), (Verifier::new().remember_files().threads(4), 1)]
    {
        let files = Arc::new(Watched(acme().file("p/twin.inf", INF), Arc::default()));
        for name in ["p/acme.inf", "p/twin.inf"] {
            let inf = Inf::read(&Location::new(files.clone(), name), &Options::new()).unwrap();
            assert!(verifier.verify(&inf, &Resolver::default()).unwrap().is_ok());
        }
        for name in ["p/acme.sys", "p/acme.cat"] {
            assert_eq!(
                files.1.lock().unwrap().iter().filter(|it| it.ends_with(name)).count(),
                reads
            );
        }
    }
}

#[test]
fn the_signature_score_comes_before_the_rest_of_the_rank() {
    let rank = |verifier: &Verifier, files| {
        let inf = read(files, "p/acme.inf");
        let package = Resolver::new(Target::new(Arch::Amd64)).resolve(&inf).unwrap();
        verifier.matches(&Device::new([r"PCI\VEN_ACE0&DEV_0001"]), &inf, &package)[0].rank
    };
    let (plain, own) = (Verifier::new(), vendor().self_signed());
    let self_signed = acme().file("p/acme.cat", signed(&acme_list(), &[&own]));
    assert_eq!(rank(&plain, acme()), 0x00ff_0000);
    assert_eq!(rank(&plain, acme().file("p/acme.sys", flip(DRIVER, 0x280))), 0x80ff_0000);
    assert_eq!(
        rank(&plain, acme().file("p/acme.inf", INF.replace("Install.NT", "Install"))),
        0xc0ff_0000
    );
    let (x86, member) = driver_for(X86);
    let catalog = catalog_of(&[text_member("acme.inf", INF.as_bytes()), member]);
    assert_eq!(
        rank(&plain, acme().file("p/acme.sys", x86).file("p/acme.cat", catalog)),
        0x80ff_0000
    );
    assert_eq!(rank(&plain, self_signed.clone()), 0x80ff_0000);
    assert_eq!(rank(&trusting(&[&own]), self_signed), 0x00ff_0000);
    assert_eq!(rank(&trusting(&[&own]), acme()), 0x80ff_0000);
}

#[test]
fn a_catalog_can_be_asked_for_alone() {
    let catalog = |files| {
        Verifier::new().catalog(&Resolver::default().resolve(&read(files, "p/acme.inf")).unwrap())
    };
    assert_eq!(catalog(acme()).unwrap().signer.as_deref(), Some("Acme Devices"));
    assert_eq!(catalog(MemoryFiles::new().file("p/acme.inf", INF)).unwrap().path, None);
    assert_eq!(catalog(acme().file("p/acme.inf", INF.replace("CatalogFile", ";"))), None);
}

#[test]
fn a_verifier_can_be_shared_and_kept_across_a_panic() {
    fn is_shareable<T: Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe>(_: &T) {}
    let verifier = Verifier::new().remember_files();
    is_shareable(&verifier);
    assert!(std::thread::spawn(move || verify_with(&verifier, acme())).join().unwrap().is_ok());
}
