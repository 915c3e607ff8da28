//! The fixture package, in memory.

use std::sync::Arc;

use inf_model::{Inf, Location, MemoryFiles, Options, Resolver};
use inf_verify::{Blocklist, Catalog, FileStatus, Trust, Verification, VerifiedFile, Verifier};

use super::catalog::{PE, driver_member, list, member, text_member};
use super::der::Bytes;
use super::pki::{Hash, Identity, root, vendor};
use super::signing::signed;

pub(crate) const INF: &str = include_str!("../../fixtures/acme/acme.inf");
pub(crate) const DRIVER: &[u8] = include_bytes!("../../fixtures/acme/acme.sys");
pub(crate) const CATALOG: &[u8] = include_bytes!("../../fixtures/acme/acme.cat");
pub(crate) const ROOT: &str = include_str!("../../fixtures/root.pem");

/// From `sha256sum`.
pub(crate) const DRIVER_SHA256: &str =
    "33e90634245f25de0a7bea431bb6beeb4252526c9b25324ff53e382ee87a680c";
/// From `osslsigncode extract-data`.
pub(crate) const AUTHENTIHASH_SHA256: &str =
    "19e661a83d0569ee34522dde5d36affaaa5941b1a2e077399acf5f005b496031";
pub(crate) const AUTHENTIHASH_SHA1: &str = "83a2222c1cfa262d8b118eb1599afd3e1be3c77f";

pub(crate) fn acme() -> MemoryFiles {
    MemoryFiles::new()
        .file("p/acme.inf", INF)
        .file("p/acme.sys", DRIVER)
        .file("p/acme.cat", CATALOG)
}

/// A catalog of `members` with a good signature.
pub(crate) fn catalog_of(members: &[Bytes]) -> Bytes {
    signed(&list(members), &[&vendor().by(&root())])
}

pub(crate) fn read(files: MemoryFiles, path: &str) -> Inf {
    Inf::read(&Location::new(Arc::new(files), path), &Options::new()).unwrap()
}

pub(crate) fn verify_with(verifier: &Verifier, files: MemoryFiles) -> Verification {
    verifier.verify(&read(files, "p/acme.inf"), &Resolver::default()).unwrap()
}

pub(crate) fn verify(files: MemoryFiles) -> Verification {
    verify_with(&Verifier::new(), files)
}

pub(crate) fn statuses(verification: &Verification) -> Vec<FileStatus> {
    verification.files.iter().map(|file| file.status).collect()
}

pub(crate) fn driver_row(driver: &[u8]) -> VerifiedFile {
    verify(acme().file("p/acme.sys", driver)).files.remove(1)
}

pub(crate) fn trusting_fixture() -> Verifier {
    Verifier::new().trust(&Trust::from_bytes("root.pem", ROOT.as_bytes()).unwrap())
}

pub(crate) fn trusting(anchors: &[&Identity]) -> Verifier {
    let read = |anchor: &Identity| Trust::from_bytes("anchor.cer", &anchor.certificate).unwrap();
    anchors.iter().fold(Verifier::new(), |verifier, anchor| verifier.trust(&read(anchor)))
}

/// What is said about `catalog` as the fixture's. The package is ok only if the catalog is.
pub(crate) fn judge(catalog: &[u8], anchors: &[&Identity]) -> Catalog {
    let mut verification = verify_with(&trusting(anchors), acme().file("p/acme.cat", catalog));
    assert_eq!(verification.is_ok(), verification.catalogs[0].is_ok());
    verification.catalogs.remove(0)
}

#[track_caller]
pub(crate) fn assert_says(detail: &Option<String>, words: &str) {
    assert!(detail.as_ref().is_some_and(|it| it.contains(words)), "{detail:?} lacks {words:?}");
}

pub(crate) const TABLE_ENTRY: usize = 0xe8;
pub(crate) const TABLE: usize = 0x600;

pub(crate) fn with_table_at(bytes: &[u8], offset: usize, size: usize) -> Bytes {
    let mut bytes = bytes.to_vec();
    let entry = [offset, size].map(|number| (number as u32).to_le_bytes());
    bytes[TABLE_ENTRY..TABLE_ENTRY + 8].copy_from_slice(entry.as_flattened());
    bytes
}

pub(crate) fn unsigned() -> Bytes {
    with_table_at(&DRIVER[..TABLE], 0, 0)
}

pub(crate) fn blocking(authentihash: &str) -> Verifier {
    let json =
        format!(r#"[{{"KnownVulnerableSamples": [{{"AuthentihashSHA256": "{authentihash}"}}]}}]"#);
    Verifier::new().blocklist(&Blocklist::from_bytes("list", json.as_bytes()).unwrap())
}

pub(crate) fn catalog_for(inf: &str) -> Bytes {
    catalog_of(&[text_member("acme.inf", inf.as_bytes()), driver_member()])
}

/// The fixture with another INF, signed again.
pub(crate) fn signed_with(inf: &str) -> MemoryFiles {
    acme().file("p/acme.inf", inf).file("p/acme.cat", catalog_for(inf))
}

pub(crate) fn also_for_x86(inf: &str) -> String {
    inf.replace("Models, NTamd64", "Models, NTamd64, NTx86")
        + "[Models.NTx86]\r\nWidget = Install, ID\r\n"
}

pub(crate) const CHECKSUM: usize = 0x98;

/// What the specification has hashed of a file without a certificate table.
pub(crate) fn hashed_bytes(bytes: &[u8]) -> Bytes {
    [&bytes[..CHECKSUM], &bytes[CHECKSUM + 4..TABLE_ENTRY], &bytes[TABLE_ENTRY + 8..]].concat()
}

pub(crate) const X86: u16 = 0x14c;
pub(crate) const AMD64: u16 = 0x8664;
pub(crate) const ARM64: u16 = 0xaa64;

/// An unsigned driver for a machine, and its member of a catalog.
pub(crate) fn driver_for(machine: u16) -> (Bytes, Bytes) {
    let mut driver = unsigned();
    driver[0x44..0x46].copy_from_slice(&machine.to_le_bytes());
    let member = member("acme.sys", PE, &Hash::Sha256.of(&hashed_bytes(&driver)));
    (driver, member)
}
