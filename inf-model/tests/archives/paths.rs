use std::fs;
use std::sync::Arc;

use inf_model::{
    ArchiveFault, Error, Inf, Input, Limit, Location, MemoryFiles, Options, Resolver, Store,
};

use crate::support::*;

#[test]
fn a_path_leads_into_archives_in_any_letter_case() {
    let outer = zip(&[("in/lzx.cab", &fixture("lzx.cab")[..]), ("wow!/a.inf", INF)]);
    let files: Files<'_> = &[("up!/a.zip", &outer), ("b.inf", INF)];
    let driver = ("up!/a.zip!/in/lzx.cab!/acme.inf", DRIVER);
    for (path, expected) in [
        (driver.0, driver),
        ("up!/a.zip!/IN/LZX.CAB!/Acme.INF", driver),
        ("up!/a.zip!/in", driver),
        ("up!/a.zip!/in/lzx.cab", driver),
        ("up!/a.zip!/wow!/a.inf", ("up!/a.zip!/wow!/a.inf", NO_DRIVER)),
    ] {
        assert_outcomes(&store_with(files, path, &Options::new()), &[expected]);
    }
    for path in ["up!/a.zip!/none.inf", "up!/a.zip!/../b.inf", "b.inf!/a.inf", "no.zip!/a.inf"] {
        assert_outcomes(&store_with(files, path, &Options::new()), &[(path, "unreadable-file")]);
    }
}

#[test]
fn one_package_opens_by_its_path_or_by_its_archive() {
    let name = |input| match input {
        Ok(Input::Inf(inf)) => inf.name().to_owned(),
        other => panic!("{other:?}"),
    };
    for archive in ["lzx.cab", "plain.zip", "acme.in_"] {
        let path = name(Input::open(fixture_path(archive), &Options::new()));
        assert_eq!(path, fixture_path(&format!("{archive}!")).join("acme.inf").to_str().unwrap());
        let inf = Inf::open(&path).unwrap();
        assert_eq!(inf.document().to_bytes(), INF);
        assert_eq!(inf.location().unwrap().disk_path(), None);
    }
    assert!(matches!(
        Input::open(fixture_path("embedded.msi"), &Options::new()),
        Ok(Input::Msi(_))
    ));
}

#[test]
fn an_archive_of_several_is_not_one_package_and_one_that_changed_is_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.zip");
    fs::write(&path, zip(&[("a.inf", INF), ("b.inf", INF)])).unwrap();
    let outcome = Input::open(&path, &Options::new());
    assert!(matches!(outcome, Err(Error::Archive { kind: ArchiveFault::NotOnePackage, .. })));
    let store = Store::open([&path], &Resolver::default(), &Options::new());
    assert_eq!(store.named_files().len(), 2);
    fs::write(&path, zip(&[("only.cab", &fixture("lzx.cab")[..])])).unwrap();
    assert!(Input::open(&path, &Options::new()).is_ok());
}

#[test]
fn includes_and_source_lines_work_as_in_a_folder() {
    let main = b"[DefaultInstall]\nInclude = ACME.INF\nNeeds = Service\nAddReg = Absent";
    for (name, bytes, path) in [
        ("p/acme.inf", INF, "a.zip!/p/acme.inf"),
        ("p/acme.in_", &fixture("acme.inf_"), "a.zip!/p/acme.in_!/acme.inf"),
        ("other/acme.inf", INF, "a.zip!/other/acme.inf"),
    ] {
        let archive = zip(&[("p/main.inf", &main[..]), (name, bytes)]);
        let store = store_with(&[("a.zip", &archive)], "", &Options::new());
        let package = store.packages().last().unwrap().unwrap();
        let origin = &package.installs[0].raw[0].origin;
        assert_eq!(origin.file().replace('\\', "/"), path);
        assert_eq!(origin.location().unwrap().read(Options::new().limits()).unwrap(), INF);
        let is_borrowed = package.diagnostics.iter().any(|it| it.code == "borrowed-include");
        assert_eq!(is_borrowed, name.starts_with("other"));
    }
}

#[test]
fn an_image_in_an_archive_is_an_image() {
    let package = "Windows/System32/DriverStore/FileRepository/a.inf_amd64_1/a.inf";
    let archive = zip(&[("Windows/INF/oem1.inf", INF), (package, INF)]);
    let store = store_with(&[("a.zip", &archive)], "a.zip", &Options::new());
    let names = Vec::from_iter(store.packages().map(|it| it.unwrap().published_names));
    assert_eq!(names, [["oem1.inf"]]);
}

#[test]
fn a_mark_after_an_msi_leads_to_the_inf_that_it_carries() {
    let Ok(Input::Inf(inf)) = Input::open(fixture_path("embedded.msi!"), &Options::new()) else {
        panic!("no INF");
    };
    assert_eq!(inf.document().to_bytes(), INF);
}

#[test]
fn an_archive_that_stays_open_can_be_scanned_again_and_again() {
    let outer = zip(&[("i.zip", &zip(&[("a.inf", INF)])[..])]);
    let store =
        store_with(&[("o.zip", &outer)], "o.zip!", &Options::new().limit(Limit::ArchiveMembers, 9));
    for _ in 0..3 {
        assert_outcomes(&store.clone().archives(true), &[("o.zip!/i.zip!/a.inf", NO_DRIVER)]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn no_archive_is_open_once_its_store_is_dropped_though_results_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().canonicalize().unwrap().join("a.cab");
    fs::write(&path, fixture("lzx.cab")).unwrap();
    let is_open = || {
        let handles = fs::read_dir("/proc/self/fd").unwrap().flatten();
        handles.filter_map(|handle| fs::read_link(handle.path()).ok()).any(|file| file == path)
    };
    let store = Store::open([&path], &Resolver::default(), &Options::new());
    let package = store.files()[0].resolve().unwrap();
    drop(store);
    assert!(!is_open());
    assert_eq!(package.files().next().unwrap().sha256().unwrap().unwrap(), DRIVER);
    assert!(!is_open());
    let _control = fs::File::open(&path).unwrap();
    assert!(is_open());
}

#[test]
fn nothing_keeps_a_file_system_alive_after_its_store() {
    let outer = zip(&[("in.cab", &fixture("lzx.cab")[..])]);
    for path in ["", "a.zip!/in.cab!/acme.inf"] {
        let files = Arc::new(MemoryFiles::new().file("a.zip", &outer));
        let root = Location::new(files.clone(), path);
        let store = Store::at([root], &Resolver::default(), &Options::new()).threads(1);
        assert_outcomes(&store, &[("a.zip!/in.cab!/acme.inf", DRIVER)]);
        drop(store);
        assert_eq!(Arc::strong_count(&files), 1);
    }
}

#[test]
fn an_error_of_the_disk_is_the_source_of_ours() {
    let error = Inf::open(fixture_path("absent.inf")).unwrap_err();
    let source = std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>();
    assert_eq!(source.unwrap().kind(), std::io::ErrorKind::NotFound);
}

/// Windows may put off the change to a folder's time.
#[cfg(unix)]
#[test]
fn a_part_that_was_missing_is_found_once_it_is_there() {
    let folder = tempfile::tempdir().unwrap();
    let copy = |name| fs::write(folder.path().join(name), fixture(name)).unwrap();
    let open = || Input::open(folder.path().join("disk1.cab"), &Options::new());
    copy("disk1.cab");
    fs::File::open(&folder).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    assert!(matches!(open(), Err(Error::Archive { kind: ArchiveFault::MissingPart, .. })));
    ["disk2.cab", "disk3.cab"].into_iter().for_each(copy);
    assert!(open().is_ok());
}
