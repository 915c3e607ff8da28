//! Whether the kernel loads a driver. The answers are those of Microsoft's pages on signing.

use inf_model::{Arch, MemoryFiles, ProductType, Resolver, Target};
use inf_verify::Loads::{self, Depends, No, Yes};
use inf_verify::{SignerKind, Verification, Verifier};

use crate::support::catalog::*;
use crate::support::der::*;
use crate::support::package::*;
use crate::support::pki::*;
use crate::support::signing::*;

const WHQL: &str = "1.3.6.1.4.1.311.10.3.5";
const ATTESTATION: &str = "1.3.6.1.4.1.311.10.3.5.1";

fn microsoft_root() -> Identity {
    authority("Microsoft Root").self_signed()
}

fn publisher(usages: &[&str]) -> Identity {
    request("Microsoft Publisher").usages(usages).by(&microsoft_root())
}

/// A vendor's chain, with a cross-certificate for its root that expires in 2021.
fn cross_signed(issued: u16) -> Vec<Identity> {
    let cross_root = authority("Microsoft Code Verification Root").self_signed();
    vec![
        vendor().valid(issued, 2030).by(&root()),
        authority("Root").valid(2000, 2021).by(&cross_root),
    ]
}

/// A package for `arch` whose driver is signed only through its catalog.
fn package(arch: Arch, chain: &[Identity], stamped: Option<u16>) -> MemoryFiles {
    let machine = match arch {
        Arch::X86 => X86,
        Arch::Arm64 => ARM64,
        _ => AMD64,
    };
    let (inf, (driver, member)) =
        (INF.replace("NTamd64", &format!("NT{arch}")), driver_for(machine));
    let (list, clock) =
        (list(&[text_member("acme.inf", inf.as_bytes()), member]), clock().by(&root()));
    let signer = chain.first().map(|identity| {
        let signer = Signer::of_list(identity, &list);
        let stamp = stamped.map(|year| token(&clock, Hash::Sha256, year, &signer.signature()));
        stamp.into_iter().fold(signer, Signer::with_unsigned)
    });
    let catalog = catalog(&list, &Vec::from_iter(chain), &Vec::from_iter(&signer));
    acme().file("p/acme.inf", inf).file("p/acme.sys", driver).file("p/acme.cat", catalog)
}

fn verify_on(verifier: &Verifier, files: MemoryFiles, target: Target) -> Verification {
    let verifier = verifier.clone().single_target(true);
    verifier.verify(&read(files, "p/acme.inf"), &Resolver::new(target)).unwrap()
}

fn windows(arch: Arch, os: &str) -> Target {
    Target::new(arch).os(os.parse().unwrap())
}

#[test]
fn each_kind_of_signature_loads_where_microsoft_says() {
    let targets = [
        windows(Arch::Amd64, "5.2"),
        windows(Arch::X86, "6.1"),
        windows(Arch::Amd64, "6.1"),
        windows(Arch::Amd64, "10.0.14393"),
        windows(Arch::Amd64, "10.0.26100"),
        windows(Arch::Amd64, "10.0.20348").product_type(ProductType::Server),
        windows(Arch::X86, "10.0.19041"),
        windows(Arch::Arm64, "10.0.26100"),
    ];
    let cases: [(Vec<Identity>, Option<u16>, [Loads; 8]); 9] = [
        (vec![publisher(&[WHQL])], None, [Yes; 8]),
        (vec![publisher(&[WHQL, ATTESTATION])], None, [Yes, Yes, No, Yes, Yes, No, Yes, Yes]),
        (cross_signed(2015), Some(2016), [Yes, Yes, Yes, Yes, Depends, Yes, Depends, No]),
        (cross_signed(2016), Some(2020), [Yes, Yes, Yes, Depends, Depends, No, Depends, No]),
        (cross_signed(2015), None, [Yes, Yes, Depends, Depends, Depends, Depends, Depends, No]),
        (cross_signed(2016), Some(2022), [Yes, Yes, No, No, No, No, Depends, No]),
        (vec![vendor().by(&root())], Some(2020), [Yes, Yes, No, No, No, No, Depends, No]),
        (
            vec![vendor().self_signed()],
            None,
            [Yes, Yes, Depends, Depends, Depends, Depends, Depends, Depends],
        ),
        (vec![], None, [Yes, Yes, No, No, No, No, Depends, No]),
    ];
    for (row, (chain, stamped, expected)) in cases.into_iter().enumerate() {
        let found = targets.map(|target| {
            let verification =
                verify_on(&Verifier::new(), package(target.arch, &chain, stamped), target);
            assert_eq!(
                (verification.is_ok(), verification.files[0].loads),
                (!chain.is_empty(), None)
            );
            verification.files[1].loads.unwrap()
        });
        assert_eq!(found, expected, "row {row}");
    }
}

#[test]
fn a_claim_that_is_not_proven_a_changed_file_or_a_block_list_is_no_yes() {
    let whql = package(Arch::Amd64, &[publisher(&[WHQL])], None);
    let cases = [
        (trusting(&[&microsoft_root()]), whql.clone(), Yes, "Microsoft signed it"),
        (Verifier::new(), whql.clone(), Yes, "the signer was not checked"),
        (trusting(&[&root()]), whql.clone(), Depends, "whether the signature is genuine"),
        (blocking(AUTHENTIHASH_SHA256), whql.clone(), Depends, "the block list"),
        (
            Verifier::new(),
            whql.file("p/acme.sys", flip(&unsigned(), 0x280)),
            No,
            "no valid signature",
        ),
    ];
    for (verifier, files, expected, why) in cases {
        let row = verify_with(&verifier, files).files.remove(1);
        assert_eq!(row.loads, Some(expected), "{why}");
        assert_says(&row.loads_detail, why);
    }
}

#[test]
fn a_cross_certificate_must_be_for_the_signers_own_chain() {
    let mut chain = cross_signed(2015);
    chain[0] = vendor().by(&authority("Other").self_signed());
    let verification = verify_on(
        &Verifier::new(),
        package(Arch::Amd64, &chain, Some(2016)),
        windows(Arch::Amd64, "6.1"),
    );
    assert_eq!(verification.files[1].loads, Some(No));
}

#[test]
fn every_embedded_signature_is_shown_and_microsofts_counts() {
    let hash = seq(&[&Hash::Sha256.id(), &octets(&hex::decode(AUTHENTIHASH_SHA256).unwrap())]);
    let (kind, data) = (microsoft("2.1.4"), seq(&[&seq(&[&microsoft(PE)]), &hash]));
    let signer = |identity| Signer::new(identity, Hash::Sha256, &kind, content(&data));
    let (own, whql) = (vendor().by(&root()), publisher(&[WHQL]));
    let nested =
        attribute(&microsoft("2.4.1"), &message(&kind, &data, &[&whql], &[&signer(&whql)]));
    let mut signatures = message(&kind, &data, &[&own], &[&signer(&own).with_unsigned(nested)]);
    signatures.resize(signatures.len().next_multiple_of(8), 0);
    let size = signatures.len() + 8;
    let driver =
        [&unsigned()[..], &(size as u32).to_le_bytes(), &[0, 2, 2, 0], &signatures].concat();

    let row = driver_row(&with_table_at(&driver, TABLE, size));
    let kinds = Vec::from_iter(row.embedded_signatures.iter().filter_map(|it| it.signer_kind));
    assert_eq!(kinds, [SignerKind::Vendor, SignerKind::Whql]);
    assert_eq!(
        (row.embedded_signer.as_deref(), row.loads),
        (Some("Microsoft Publisher"), Some(Yes))
    );
}

#[test]
fn a_driver_that_only_older_windows_gets_is_judged_for_that() {
    let inf = INF
        .replace("Models, NTamd64", "Models, NTamd64.6.1, NTamd64.10.0")
        .replace("[Models.NTamd64]", "[Models.NTamd64.10.0]\r\n[Models.NTamd64.6.1]");
    assert_says(&verify(signed_with(&inf)).files[1].loads_detail, "on amd64, Windows 6.1");
    assert_says(&verify(acme()).files[1].loads_detail, "on amd64, Windows 10.0,");
}

/// The fixture's catalog names Windows 10.
#[test]
fn a_catalog_for_other_versions_of_windows_is_noted() {
    let on = |os| verify_on(&Verifier::new(), acme(), windows(Arch::Amd64, os));
    assert_eq!(on("10.0.26100").notes, [""; 0]);
    let old = on("6.1");
    assert!(old.is_ok() && old.notes[0].starts_with("acme.cat names only other versions"));
    assert_says(&old.files[1].loads_detail, "only other versions");
}
