//! Folders, driver stores and Windows images.

use std::path::Path;

use inf_model::{Arch, Inf, Options, Package, Resolver, Store, Target};

use crate::support::*;

const REPOSITORY: &str = "WINDOWS/system32/DriverSTORE/filerepository";

fn scan(path: &Path, arch: Arch) -> Vec<Package> {
    let store = Store::open([path], &Resolver::new(Target::new(arch)), &Options::new());
    store
        .packages()
        .map(|result| {
            result.unwrap_or_else(|error| Package::from_error(&error, &Target::default()))
        })
        .collect()
}

fn includer() -> String {
    format!(
        "{HEADER}[DefaultInstall]\n[DefaultInstall.Services]\nInclude=Inbox.inf\nNeeds=Inbox.Services"
    )
}

fn library(service: &str, date: &str) -> String {
    format!(
        "{HEADER}DriverVer={date}\n[Inbox.Services]\nAddService={service},2,S\n[S]\n{}",
        DRIVER.replace("%12%", "%13%")
    )
}

#[test]
fn an_image_gives_a_service_that_only_an_inbox_file_has() {
    let image = tempfile::tempdir().unwrap();
    let root = image.path();
    write(root, &format!("{REPOSITORY}/acme.inf_amd64_0123/acme.inf"), includer());
    write(root, "WINDOWS/Inf/OEM7.INF", includer());
    write(root, "WINDOWS/Inf/oem8.inf", includer().replace("Needs", "needs"));
    write(root, "WINDOWS/Inf/INBOX.INF", library("inbox", "01/01/2020"));
    write(
        root,
        &format!("{REPOSITORY}/inbox.inf_amd64_aaaa/inbox.inf"),
        library("inbox", "01/01/2020"),
    );
    write(
        root,
        &format!("{REPOSITORY}/inbox.inf_amd64_bbbb/inbox.inf"),
        library("newer", "01/01/2025"),
    );
    write(root, "WINDOWS/WinSxS/copy/inbox.inf", library("inbox", "01/01/2020"));

    let packages = scan(root, Arch::Amd64);
    let found: Vec<_> = packages
        .iter()
        .map(|it| (it.store_folder.as_deref(), it.published_names.concat()))
        .collect();
    assert_eq!(
        found,
        [
            (None, String::new()),
            (Some("acme.inf_amd64_0123"), "OEM7.INF".into()),
            (Some("inbox.inf_amd64_aaaa"), "INBOX.INF".into()),
            (Some("inbox.inf_amd64_bbbb"), String::new()),
        ]
    );
    let binary = r"C:\Windows\System32\DriverStore\FileRepository\inbox.inf_amd64_aaaa\a.sys";
    assert_eq!(packages[1].services().next().unwrap().binary_path.as_deref(), Some(binary));

    for inside in ["WINDOWS", REPOSITORY, &format!("{REPOSITORY}/acme.inf_amd64_0123/acme.inf")] {
        let packages = scan(&root.join(inside), Arch::Amd64);
        let acme = packages.iter().find(|package| package.path.ends_with("acme.inf")).unwrap();
        assert_eq!(
            (service_names(acme), acme.published_names.len()),
            (vec!["inbox"], 1),
            "{inside}"
        );
    }
}

#[test]
fn among_packages_an_include_is_the_newest_for_the_architecture() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "a/main.inf", includer());
    write(folder.path(), "inbox.inf_amd64_1/inbox.inf", library("old", "01/01/2020"));
    write(folder.path(), "inbox.inf_amd64_2/inbox.inf", library("new", "01/01/2021"));
    write(folder.path(), "inbox.inf_amd64_3/inbox.inf", library("tie", "01/01/2021"));
    write(folder.path(), "inbox.inf_arm64_4/inbox.inf", library("arm", "01/01/2025"));
    assert_eq!(service_names(&scan(folder.path(), Arch::Amd64)[0]), ["new"]);
    assert_eq!(service_names(&scan(folder.path(), Arch::Arm64)[0]), ["arm"]);
    assert_eq!(codes(&scan(folder.path(), Arch::Arm64)[0]), ["borrowed-include"]);
    assert_eq!(codes(&scan(folder.path(), Arch::X86)[0])[0], "missing-include");
}

#[test]
fn an_included_file_is_read_once() {
    let folder = tempfile::tempdir().unwrap();
    let main = Inf::open(write(folder.path(), "main.inf", includer())).unwrap();
    let resolver = Resolver::default();
    for service in ["first", "changed"] {
        write(folder.path(), "inbox.inf", library(service, "01/01/2020"));
        assert_eq!(service_names(&resolver.clone().resolve(&main).unwrap()), ["first"]);
    }
}

#[test]
fn results_keep_their_order_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<_> = (0..600)
        .map(|n| write(folder.path(), &format!("{n:03} é/a.INF"), HEADER.repeat(1 + n % 7 * 50)))
        .collect();
    for threads in [1, 4] {
        let store =
            Store::open([folder.path()], &Resolver::default(), &Options::new()).threads(threads);
        assert!(
            store
                .packages()
                .map(|package| package.unwrap().path)
                .eq(paths.iter().map(|path| path.display().to_string()))
        );
    }
}

#[test]
fn a_deep_tree_is_listed_in_the_order_of_its_paths() {
    let folder = tempfile::tempdir().unwrap();
    // A folder sorts by its name alone, so `a/` comes before `a b/` and `a.inf`.
    let names = ["a/a/a/a.inf", "a/a/b.inf", "a/a b/a.inf", "a/a.inf", "a b/a/a.inf", "a.inf"];
    let paths = names.map(|name| write(folder.path(), name, HEADER));
    for threads in [1, 4] {
        let store =
            Store::open([folder.path()], &Resolver::default(), &Options::new()).threads(threads);
        assert_eq!(store.files().iter().map(|file| file.path()).collect::<Vec<_>>(), paths);
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_never_included_from_elsewhere_in_the_store() {
    let (folder, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let outside = write(elsewhere.path(), "inbox.inf", library("outside", "01/01/2030"));
    write(folder.path(), "c/inbox.inf", library("inside", "01/01/2020"));
    write(folder.path(), "a/main.inf", includer());
    std::fs::create_dir(folder.path().join("b")).unwrap();
    std::os::unix::fs::symlink(outside, folder.path().join("b/inbox.inf")).unwrap();
    assert_eq!(service_names(&scan(folder.path(), Arch::Amd64)[0]), ["inside"]);
}

#[cfg(unix)]
#[test]
fn bad_files_loops_and_fifos_are_reported_and_the_scan_goes_on() {
    use std::os::unix::fs::symlink;
    let (folder, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let root = folder.path();
    write(root, "autorun.inf", "[autorun]\nopen=setup.exe");
    write(root, "broken.msi", "not a package");
    symlink("circle.inf", root.join("circle.inf")).unwrap();
    assert!(
        std::process::Command::new("mkfifo").arg(root.join("fifo.inf")).status().unwrap().success()
    );
    write(root, "good.inf", format!("{HEADER}[DefaultInstall]\nInclude=fifo.inf"));
    symlink(root, root.join("loop")).unwrap();
    symlink(elsewhere.path(), root.join("outside")).unwrap();
    let outcomes: Vec<_> = scan(root, Arch::Amd64)
        .iter()
        .map(|package| package.rejected.as_ref().map(|why| why.code))
        .collect();
    let unreadable = Some("unreadable-file");
    assert_eq!(
        outcomes,
        [Some("other-format"), Some("bad-msi"), unreadable, unreadable, None, unreadable]
    );
}

#[test]
fn shipped_files_are_hashed_in_any_letter_case_but_only_inside_the_package() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "package/X64/A.SYS", "abc");
    write(folder.path(), "outside.sys", "abc");
    let body = "[DefaultInstall]\nCopyFiles=@a.sys,@outside.sys,@absent.sys\n[SourceDisksFiles]\na.sys=1,x64\noutside.sys=1,..";
    write(folder.path(), "package/a.inf", format!("{HEADER}{body}"));
    let hashes: Vec<_> =
        scan(folder.path(), Arch::Amd64)[0].files().map(|file| file.sha256().unwrap()).collect();
    // The test vector of FIPS 180-4.
    assert_eq!(
        hashes,
        [
            Some("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad".into()),
            None,
            None
        ]
    );
}
