//! How often a cabinet is gone through, counted in the bytes that are read from its file.

mod counted;

use std::io::{Cursor, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use cab::{CabinetBuilder, CompressionType};
use counted::Counted;
use inf_audit::Auditor;
use inf_diff::{Differ, Side};
use inf_model::{Location, MemoryFiles, Options, Resolver, Store};
use inf_report::Reporter;
use inf_verify::{FileStatus, Verifier};

const INF: &[u8] = include_bytes!("../../inf-verify/tests/fixtures/acme/acme.inf");
const CATALOG: &[u8] = include_bytes!("../../inf-verify/tests/fixtures/acme/acme.cat");
const DRIVER: &[u8] = include_bytes!("../../inf-verify/tests/fixtures/acme/acme.sys");
/// Together they are more than the 56 MB that are cached.
const PACKAGES: usize = 9;
const DRIVER_SIZE: usize = 8 << 20;

type Members = Vec<(String, Vec<u8>)>;

/// Stored, which is gone through as any other is, and is quick without optimization.
fn cabinet(folders: &[Members]) -> Vec<u8> {
    let mut builder = CabinetBuilder::new();
    for members in folders {
        let folder = builder.add_folder(CompressionType::None);
        members.iter().for_each(|(name, _)| _ = folder.add_file(name));
    }
    let mut writer = builder.build(Cursor::new(Vec::new())).unwrap();
    for (_, data) in folders.iter().flatten() {
        writer.next_file().unwrap().unwrap().write_all(data).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// `firmware` has to be looked at, since it might be an archive.
fn package(number: usize, driver_size: usize) -> Members {
    let mut driver = vec![number as u8; driver_size];
    driver[..DRIVER.len()].copy_from_slice(DRIVER);
    let files = [
        ("acme.sys", driver),
        ("acme.inf", INF.into()),
        ("acme.cat", CATALOG.into()),
        ("firmware", vec![1]),
    ];
    files.map(|(name, bytes)| (format!("{number}\\{name}"), bytes)).into()
}

/// In the opposite order to a scan's.
fn packages(driver_size: usize) -> Vec<Members> {
    (0..PACKAGES).rev().map(|number| package(number, driver_size)).collect()
}

/// One large folder, in which each driver is a cabinet of itself under `name`.
fn with_compressed_drivers(name: &str) -> Vec<u8> {
    let mut all = packages(DRIVER_SIZE);
    for (path, driver) in all.iter_mut().map(|members| &mut members[0]) {
        *driver = cabinet(&[vec![("acme.sys".into(), std::mem::take(driver))]]);
        *path = path.replace("acme.sys", name);
    }
    cabinet(&[all.concat()])
}

/// `work` gives how many packages it got its result for.
#[track_caller]
fn assert_passes(files: &[(&str, &[u8])], passes: f64, packages: usize, work: fn(&Store) -> usize) {
    let memory = files.iter().fold(MemoryFiles::new(), |all, (name, bytes)| all.file(name, bytes));
    let count = Arc::new(AtomicUsize::new(0));
    let root = Location::new(Arc::new(Counted(memory, count.clone())), "");
    assert_eq!(
        work(&Store::at([root], &Resolver::default(), &Options::new()).threads(4)),
        packages
    );
    let size: usize = files.iter().map(|(_, bytes)| bytes.len()).sum();
    let times = count.load(Ordering::Relaxed) as f64 / size as f64;
    assert!((0.99..passes + 0.02).contains(&times), "read {times} times");
}

fn scan(store: &Store) -> usize {
    store.packages().flatten().filter(|package| package.services().count() == 1).count()
}

fn hash(store: &Store) -> usize {
    let first_hash =
        |it: &inf_model::StoreFile| it.resolve().ok()?.files().next()?.sha256().ok()?;
    let hashes = store.map(first_hash);
    hashes.flatten().collect::<std::collections::HashSet<_>>().len()
}

fn hash_ahead(store: &Store) -> usize {
    store.read_ahead(|file| drop(file.sha256()));
    hash(store)
}

/// Each driver has grown since it was signed.
fn verify(store: &Store) -> usize {
    let drivers = Verifier::new().verify_store(store).flatten().map(|it| it.files[1].clone());
    drivers.filter(|it| it.status == FileStatus::NotInCatalog && it.file_version.is_some()).count()
}

fn audit(store: &Store) -> usize {
    let findings = Auditor::new().verify(Verifier::new()).store_findings(store).flatten();
    // A caller that counts the files must not list them a second time.
    assert_eq!(store.files().len(), PACKAGES);
    findings.filter(|it| it.diagnostic.code == "changed-file").count()
}

fn diff(store: &Store) -> usize {
    let side = Side::from_store(store.clone());
    let diff = Differ::new().compare(&side, &side);
    assert!(diff.unknown.is_empty());
    diff.paired
}

fn report(store: &Store) -> usize {
    Reporter::new().against("nothing", Side::from_packages([])).render(store).packages
}

#[test]
fn a_folder_that_fits_in_the_cache_takes_one_pass_in_any_order() {
    assert_passes(&[("a.cab", &cabinet(&[packages(400_000).concat()]))], 1.0, PACKAGES, hash);
}

#[test]
fn a_larger_folder_takes_one_pass_for_its_infs_and_one_for_its_files() {
    let bytes = cabinet(&[packages(DRIVER_SIZE).concat()]);
    assert_passes(&[("a.cab", &bytes)], 1.0, PACKAGES, scan);
    for work in [hash_ahead, verify, audit, diff] {
        assert_passes(&[("a.cab", &bytes)], 2.0, PACKAGES, work);
    }
    // A report with a comparison reads the files once to verify them and once to compare them.
    assert_passes(&[("a.cab", &bytes)], 3.0, PACKAGES, report);
}

#[test]
fn compressed_files_in_a_larger_folder_are_expanded_in_the_second_pass() {
    for bytes in ["acme.sy_", "acme.sys"].map(with_compressed_drivers) {
        for work in [hash_ahead, verify] {
            assert_passes(&[("a.cab", &bytes)], 2.0, PACKAGES, work);
        }
        // Out of order, an expansion can push the rest of its own file out of the cache.
        assert_passes(&[("a.cab", &bytes)], 3.0, PACKAGES, hash);
    }
}

#[test]
fn a_compressed_file_under_a_plain_name_is_expanded_without_reading_ahead_too() {
    assert_passes(&[("a.cab", &with_compressed_drivers("acme.sys"))], 1.0, PACKAGES, |store| {
        let size = |it: &inf_model::Package| Some(it.files().next()?.location()?.info().ok()?.size);
        store.packages().flatten().filter(|it| size(it) == Some(DRIVER_SIZE as u64)).count()
    });
}

#[test]
fn hashing_without_reading_ahead_takes_one_more() {
    assert_passes(&[("a.cab", &cabinet(&[packages(DRIVER_SIZE).concat()]))], 2.0, PACKAGES, hash);
}

#[test]
fn a_store_that_was_scanned_takes_one_more() {
    let bytes = cabinet(&[packages(DRIVER_SIZE).concat()]);
    assert_passes(&[("a.cab", &bytes)], 2.0, PACKAGES, |store| scan(store).min(verify(store)));
}

#[test]
fn many_folders_and_cabinets_in_a_cabinet_take_two_passes() {
    let folders = packages(DRIVER_SIZE);
    let inner = |members: &Members| {
        (members[0].0.replace("\\acme.sys", ".cab"), cabinet(std::slice::from_ref(members)))
    };
    for bytes in [cabinet(&folders), cabinet(&[folders.iter().map(inner).collect()])] {
        assert_passes(&[("a.cab", &bytes)], 1.0, PACKAGES, scan);
        assert_passes(&[("a.cab", &bytes)], 2.0, PACKAGES, hash_ahead);
    }
}

#[test]
fn a_binary_that_is_larger_than_the_cache_is_read_once_to_verify_it() {
    const TABLE_ENTRY: usize = 0xe8;
    let size = PACKAGES * DRIVER_SIZE;
    let mut members = package(0, size);
    // The certificate table is at the end, as in any signed file.
    members[0].1[TABLE_ENTRY..][..8]
        .copy_from_slice([size as u32 - 8, 8].map(u32::to_le_bytes).as_flattened());
    assert_passes(&[("a.cab", &cabinet(&[members]))], 2.0, 1, verify);
}

#[test]
fn the_cabinet_that_an_inf_names_takes_two_passes() {
    let inf = String::from_utf8_lossy(INF).replace("1 = Disk", "1 = Disk, data.cab");
    let mut members = packages(DRIVER_SIZE).concat();
    members[0].0 = "acme.sys".into();
    let files = [
        ("a.inf", inf.as_bytes()),
        (
            "data.cab",
            &cabinet(&[members.into_iter().filter(|it| !it.0.ends_with(".inf")).collect()]),
        ),
    ];
    assert_passes(&files, 2.0, 1, hash_ahead);
}
