//! Paths to a trusted certificate.

use inf_verify::{SignatureStatus, Trust, Verifier};

use crate::support::catalog::acme_list;
use crate::support::der::*;
use crate::support::package::*;
use crate::support::pki::*;
use crate::support::signing::{message, signed};

const ANY_USAGE: &str = "2.5.29.37.0";

/// An empty `why` means that the chain is trusted.
#[track_caller]
fn assert_chain(chain: &[&Identity], anchor: &Identity, why: &str) {
    let report = judge(&signed(&acme_list(), chain), &[anchor]);
    assert_eq!(report.signature, Some(SignatureStatus::Valid), "{report:?}");
    assert_eq!(
        (report.trusted, report.chain.is_empty()),
        (Some(why.is_empty()), !why.is_empty()),
        "{report:?}"
    );
    if !why.is_empty() {
        assert_says(&report.detail, why);
    }
}

#[test]
fn the_signer_must_be_fit_to_sign_code_now() {
    let cases = [
        (vendor(), ""),
        (request("No usages"), ""),
        (vendor().key_usage(0x80), ""),
        (vendor().extension("1.2.3.4", false, NULL), ""),
        (request("Web").usages(&[SERVER]), "`Web` is not for signing code"),
        (clock(), "`Clock` is not for signing code"),
        (request("Any").usages(&[ANY_USAGE]), "`Any` is not for signing code"),
        (request("Web").usages(&[SERVER]).usages(&[CODE_SIGNING]), "extension 2.5.29.37"),
        (request("Garbled").extension("2.5.29.37", false, NULL), "extension 2.5.29.37"),
        (vendor().key_usage(0x20), "not for signatures"),
        (vendor().extension("1.2.3.4", true, NULL), "extension 1.2.3.4"),
        (vendor().valid(2000, 2001), "to 2001-01-01T00:00:00Z, not at"),
        (vendor().valid(2190, 2200), "valid from 2190-01-01T00:00:00Z"),
    ];
    let root = root();
    for (signer, why) in cases {
        assert_chain(&[&signer.by(&root)], &root, why);
    }
}

#[test]
fn an_issuer_must_be_an_authority_for_the_purpose() {
    let cases = [
        (authority("CA"), ""),
        (authority("CA").usages(&[ANY_USAGE]), ""),
        (authority("CA").key_usage(0x04).usages(&[SERVER, CODE_SIGNING]), ""),
        (authority("CA").extension("2.5.29.32", true, &seq(&[&seq(&[&oid("1.2.3")])])), ""),
        (request("CA"), "`CA` is not a certificate authority"),
        (request("CA").usages(&[CODE_SIGNING]), "`CA` is not a certificate authority"),
        (request("CA").constraints(&[]), "`CA` is not a certificate authority"),
        (authority("CA").key_usage(0x80), "not for signing certificates"),
        (authority("CA").usages(&[SERVER]), "`CA` is not for signing code"),
        (authority("CA").valid(2000, 2001), "`CA` is valid from"),
        (authority("CA").extension("1.2.3.4", true, NULL), "extension 1.2.3.4"),
        (authority("CA").extension("2.5.29.30", false, &seq(&[])), "extension 2.5.29.30"),
    ];
    let root = root();
    for (issuer, why) in cases {
        let issuer = issuer.by(&root);
        assert_chain(&[&vendor().by(&issuer), &issuer], &root, why);
    }
}

#[test]
fn a_path_length_counts_the_authorities_below() {
    for (length, why) in [(1, ""), (0, "longer than `Upper` allows")] {
        let upper = request("Upper").constraints(&[&[1, 1, 0xff], &int(length)]).by(&root());
        let lower = request("Lower").constraints(&[&[1, 1, 0xff], &int(0)]).by(&upper);
        let chain = [&vendor().by(&lower), &upper, &lower];
        assert_chain(&chain, &root(), why);
        assert_chain(&chain, &upper, why);
    }
}

#[test]
fn an_anchor_is_held_to_its_own_limits() {
    let cases = [
        (request("Old root").self_signed(), ""),
        (request("Leaf").constraints(&[]).self_signed(), "not a certificate authority"),
        (request("Leaf").by(&root()), "not a certificate authority"),
        (authority("Expired").valid(2000, 2001).self_signed(), "`Expired` is valid from"),
    ];
    for (anchor, why) in cases {
        assert_chain(&[&vendor().by(&anchor)], &anchor, why);
    }
}

#[test]
fn only_what_was_given_is_an_anchor() {
    let (other, own) = (authority("Other").self_signed(), vendor().self_signed());
    assert_chain(&[&vendor().by(&other), &other], &root(), "`Other` is not among the trusted");
    assert_chain(&[&own, &root()], &root(), "`Acme` is not among the trusted");
    assert_chain(&[&own], &own, "");
    assert_chain(
        &[&vendor().key(Key::ec("thief")).self_signed()],
        &own,
        "was not signed by the key",
    );
}

#[test]
fn md5_breaks_a_chain_but_not_a_root() {
    let root = Request { hash: Hash::Md5, ..authority("Root").key(Key::rsa(false)) }.self_signed();
    for (hash, why) in
        [(Hash::Sha1, ""), (Hash::Md5, "signed with MD5"), (Hash::Unknown, "cannot be checked")]
    {
        assert_chain(&[&Request { hash, ..vendor() }.by(&root), &root], &root, why);
    }
}

#[test]
fn another_path_is_tried_when_one_fails() {
    let expired = authority("CA").valid(2000, 2001).by(&root());
    let elsewhere = authority("CA").by(&authority("Other").self_signed());
    let good = authority("CA").by(&root());
    assert_chain(&[&vendor().by(&good), &expired, &elsewhere, &good], &root(), "");
}

#[test]
fn certificates_that_all_issue_each_other_end_the_search() {
    let ring: Vec<_> =
        (0..30).map(|year| authority("Ring").valid(1990 + year, 2200).self_signed()).collect();
    let signer = vendor().by(&ring[0]);
    let chain: Vec<_> = [&signer].into_iter().chain(&ring).collect();
    assert_chain(&chain, &root(), "too many or too long");
}

#[test]
fn a_link_that_held_for_one_key_does_not_hold_for_another() {
    let impostor = authority("Root").key(Key::ec("false")).self_signed();
    assert_chain(&[&vendor().by(&impostor), &impostor], &root(), "was not signed by the key");
}

#[test]
fn a_changed_certificate_shows_without_any_anchor() {
    let (root, own) = (root(), vendor().self_signed());
    let issuer = authority("CA").by(&root);
    let later = |identity: &Identity| {
        let mut changed = identity.clone();
        changed.certificate =
            flip(&identity.certificate, position(&identity.certificate, b"22000101") + 3);
        changed
    };
    let signer = vendor().by(&issuer);
    for chain in
        [&[&later(&own)][..], &[&later(&signer), &issuer], &[&signer, &later(&issuer), &root]]
    {
        let report = judge(&signed(&acme_list(), chain), &[]);
        assert_eq!(report.signature, Some(SignatureStatus::Invalid));
    }
}

#[test]
fn certificates_to_trust_come_in_any_usual_form() {
    let bundle = format!("# A comment with é\r\n{}\r\n", ROOT.replace('\n', "\r\n"));
    let der = pem::parse(ROOT).unwrap().into_contents();
    let carried = [&root(), &Identity { certificate: der.clone(), ..root() }];
    let p7b = message(&oid("1.2.840.113549.1.7.1"), &[], &carried, &[]);
    let forms = [
        [&der[..], b"\r\n"].concat(),
        [&p7b[..], b"\n"].concat(),
        pem::encode(&pem::Pem::new("PKCS7", &*p7b)).into_bytes(),
        pem::encode(&pem::Pem::new("CERTIFICATE", p7b)).into_bytes(),
        bundle.clone().into_bytes(),
        format!("\u{feff}{ROOT}").into_bytes(),
        wide(&format!("\u{feff}{bundle}")),
    ];
    for form in forms {
        let verifier = Verifier::new().trust(&Trust::from_bytes("roots", &form).unwrap());
        assert_eq!(verify_with(&verifier, acme()).catalogs[0].trusted, Some(true));
    }
    let error = |bytes: &[u8]| Trust::from_bytes("roots", bytes).unwrap_err().to_string();
    assert_eq!(error(b""), "roots: there is no certificate in PEM or DER in it");
    assert_eq!(error(CATALOG), "roots: certificate 1 is malformed");
    assert!(error(&ROOT.as_bytes()[..200]).starts_with("roots: PEM block 1 is malformed"));
}

/// The fixture was stamped on 1 June 2020.
#[test]
fn the_limits_that_a_bundle_puts_on_a_root_are_obeyed() {
    let cases = [
        ("Extended key usages: ['code_signing', 'time_stamping']", ""),
        ("Extended key usages: ['server_auth', 'time_stamping']", "as not for signing code"),
        ("Extended key usages: ['code_signing']", "as not for timestamps"),
        ("Disallowed extended key usages: ['server_auth']", ""),
        ("Disallowed extended key usages: ['code_signing']", "as not for signing code"),
        ("Disallowed Filetime: 2020-06-02 00:00:00+00:00", ""),
        ("Disallowed Filetime: 2020-06-01 00:00:00+00:00", "disallows `Throw-away Root` from 2020"),
        ("Disallowed Filetime: soon", "as not for"),
    ];
    let other = pem::encode(&pem::Pem::new("CERTIFICATE", root().certificate));
    for (comment, why) in cases {
        let judge = |bundle: String| {
            let trust = Trust::from_bytes("roots", bundle.as_bytes()).unwrap();
            verify_with(&Verifier::new().trust(&trust), acme()).catalogs.remove(0)
        };
        assert_eq!(judge(format!("# {comment}\n{other}{ROOT}")).trusted, Some(true));
        let report = judge(format!("{other}# {comment}\r\n{ROOT}"));
        assert_eq!(report.trusted, Some(why.is_empty()), "{comment}");
        if !why.is_empty() {
            assert_says(&report.detail, why);
        }
    }
}

#[test]
fn carrying_a_copy_of_a_disallowed_root_does_not_help() {
    let root = root();
    let pem = pem::encode(&pem::Pem::new("CERTIFICATE", &*root.certificate));
    let bundle = format!("# Disallowed Filetime: 2020-01-01\n{pem}");
    let verifier = Verifier::new().trust(&Trust::from_bytes("roots", bundle.as_bytes()).unwrap());
    let catalog = signed(&acme_list(), &[&vendor().by(&root), &root]);
    assert!(!verify_with(&verifier, acme().file("p/acme.cat", catalog)).is_ok());
}

#[test]
fn an_authority_from_before_basic_constraints_counts_only_with_md5() {
    for (year, allows_md5, is_ok) in [(1997, true, true), (1997, false, false), (2001, true, false)]
    {
        let issuer = request("CA").valid(year, 2200).by(&root());
        let files =
            acme().file("p/acme.cat", signed(&acme_list(), &[&vendor().by(&issuer), &issuer]));
        assert_eq!(verify_with(&trusting(&[&root()]).allow_md5(allows_md5), files).is_ok(), is_ok);
    }
}
