//! What the Authenticode hash covers, and embedded signatures.

use inf_verify::FileStatus::{NotInCatalog, Ok};
use inf_verify::SignatureStatus::{Invalid, Unsigned, Valid};

use crate::support::catalog::{FLAT, PE, member};
use crate::support::der::{Bytes, flip};
use crate::support::package::*;
use crate::support::pki::Hash;

fn is_listed(driver: &[u8], kind: &str, hashed: &[u8]) -> bool {
    let catalog = catalog_of(&[member("acme.sys", kind, &Hash::Sha256.of(hashed))]);
    verify(acme().file("p/acme.sys", driver).file("p/acme.cat", catalog)).files[1].status == Ok
}

#[test]
fn every_byte_of_the_image_counts_but_the_checksum() {
    for at in (0..0x200).chain((0x200..TABLE).step_by(16)).chain([TABLE - 1]) {
        let row = driver_row(&flip(DRIVER, at));
        let is_checksum = (CHECKSUM..CHECKSUM + 4).contains(&at);
        assert_eq!(row.is_ok(), is_checksum, "byte {at:#x}");
        assert_eq!(row.embedded_signer.is_some(), is_checksum, "byte {at:#x}");
    }
}

#[test]
fn the_embedded_signature_is_no_part_of_the_hash() {
    let damaged = flip(DRIVER, DRIVER.len() - 40);
    for (driver, signature) in
        [(DRIVER.to_vec(), Valid), (unsigned(), Unsigned), (damaged, Invalid)]
    {
        let row = driver_row(&driver);
        assert_eq!((row.status, row.embedded_signature), (Ok, Some(signature)));
        assert_eq!(row.embedded_signer.is_some(), signature == Valid);
    }
}

#[test]
fn bytes_cannot_hide_behind_the_certificate_table() {
    let appended = [DRIVER, &[0x90; 8]].concat();
    let in_the_code = [&DRIVER[..0x200], &[0x90; 0x200], &DRIVER[0x200..TABLE]].concat();
    assert_eq!(driver_row(&appended).embedded_signature, Some(Invalid));
    for driver in [appended, with_table_at(&in_the_code, 0x200, 0x200)] {
        assert_eq!(driver_row(&driver).status, NotInCatalog);
    }
    // A table that ends the file, but that the last section reaches into.
    let short = &unsigned()[..TABLE - 0x20];
    let overlapping = with_table_at(&[short, &[0x90; 0x20]].concat(), short.len(), 0x20);
    assert!(is_listed(short, PE, &hashed_bytes(short)));
    assert!(!is_listed(&overlapping, PE, &hashed_bytes(short)));
}

#[test]
fn the_hashed_bytes_of_a_binary_do_not_pass_for_it() {
    let hashed = hashed_bytes(&unsigned());
    assert_eq!(hex::encode(Hash::Sha256.of(&hashed)), AUTHENTIHASH_SHA256);
    assert_eq!(driver_row(&hashed).status, NotInCatalog);
    assert!(!is_listed(DRIVER, FLAT, &hashed));
    assert!(!is_listed(DRIVER, FLAT, DRIVER));
}

#[test]
fn a_long_binary_of_odd_length_fits_only_with_padding() {
    let driver: Bytes =
        unsigned().into_iter().chain((0..200_003_u32).map(|it| (it % 251) as u8)).collect();
    let hashed = hashed_bytes(&driver);
    for (zeros, fits) in [(0, false), (5, true), (13, false)] {
        assert_eq!(is_listed(&driver, PE, &[&hashed[..], &vec![0; zeros]].concat()), fits);
    }
    let padded = Hash::Sha256.of(&[&hashed[..], &[0; 5]].concat());
    assert_eq!(driver_row(&driver).authentihash_sha256, Some(hex::encode(padded)));

    // Block lists are made with other tools, so theirs may be the unpadded hash.
    let unpadded = hex::encode(Hash::Sha256.of(&hashed));
    let verifier = blocking(&unpadded);
    assert_eq!(verify_with(&verifier, acme().file("p/acme.sys", driver)).files[1].blocked.len(), 1);
}

#[test]
fn a_binary_that_is_cut_short_anywhere_is_not_in_the_catalog() {
    for length in (0..DRIVER.len()).step_by(37) {
        assert_eq!(driver_row(&DRIVER[..length]).status, NotInCatalog, "{length} bytes");
    }
}
