//! A timestamp keeps an expired signer trusted, so each of its bindings matters.

use inf_verify::Catalog;
use inf_verify::SignatureStatus::{Invalid, Valid};

use crate::support::catalog::acme_list;
use crate::support::der::*;
use crate::support::package::{assert_says, judge};
use crate::support::pki::*;
use crate::support::signing::*;

type Stamp = fn(&Identity, Hash, u16, &[u8]) -> Bytes;

const BOTH_KINDS: [Stamp; 2] = [countersignature, token];

fn expired() -> Request {
    vendor().valid(2010, 2012)
}

/// `stamp` makes an attribute from the signature.
fn stamped(signer: Request, clock: &Identity, stamp: impl Fn(&[u8]) -> Bytes) -> Catalog {
    let (list, root) = (acme_list(), root());
    let acme = signer.by(&root);
    let signer = Signer::of_list(&acme, &list);
    let attribute = stamp(&signer.signature());
    judge(&catalog(&list, &[&acme, clock], &[&signer.with_unsigned(attribute)]), &[&root])
}

#[test]
fn the_chain_must_hold_at_the_stamped_time() {
    let clock = clock().valid(2005, 2015).by(&root());
    for stamp in BOTH_KINDS {
        for (year, is_trusted) in [(2009, false), (2011, true), (2013, false)] {
            let report = stamped(expired(), &clock, |it| stamp(&clock, Hash::Sha256, year, it));
            assert_eq!(report.trusted, Some(is_trusted), "{report:?}");
            assert_eq!(report.signed_at, Some(format!("{year}-01-01T00:00:00Z")));
        }
    }
}

#[test]
fn a_timestamp_for_another_signature_or_with_another_time_is_invalid() {
    let clock = clock().by(&root());
    for stamp in BOTH_KINDS {
        let moved = stamped(expired(), &clock, |_| stamp(&clock, Hash::Sha256, 2011, b"another"));
        let dated_back = stamped(expired(), &clock, |signature| {
            let mut bytes = stamp(&clock, Hash::Sha256, 2013, signature);
            let year = position(&bytes, b"130101000000");
            bytes[year + 1] = b'1';
            bytes
        });
        for report in [moved, dated_back] {
            assert_eq!(
                (report.signature, report.trusted, report.signed_at),
                (Some(Invalid), Some(false), None)
            );
        }
    }
}

#[test]
fn only_a_trusted_clock_for_timestamps_counts() {
    let root = root();
    let cases = [
        (clock().self_signed(), "`Clock` is not among the trusted"),
        (request("Anyone").by(&root), "`Anyone` is not for timestamps"),
        (request("Anyone").usages(&["2.5.29.37.0"]).by(&root), "`Anyone` is not for timestamps"),
        (request("Coder").usages(&[CODE_SIGNING]).by(&root), "`Coder` is not for timestamps"),
        (clock().valid(2020, 2200).by(&root), "not at 2011-01-01T00:00:00Z"),
    ];
    for (clock, why) in cases {
        for stamp in BOTH_KINDS {
            let stamp = |signature: &[u8]| stamp(&clock, Hash::Sha256, 2011, signature);
            let report = stamped(expired(), &clock, stamp);
            assert_eq!((report.signature, report.trusted), (Some(Valid), Some(false)));
            assert_says(&report.detail, why);

            // A signer that is still valid needs no timestamp, and lends this one no credit.
            let report = stamped(vendor(), &clock, stamp);
            assert_eq!((report.trusted, report.signed_at), (Some(true), None));
            assert_says(&report.detail, why);
        }
    }
}

#[test]
fn the_time_that_a_signer_gives_itself_is_none() {
    let (list, acme) = (acme_list(), expired().by(&root()));
    let mut signer = Signer::of_list(&acme, &list).with_unsigned(signing_time(2011));
    signer.signed.push(signing_time(2011));
    let report = judge(&catalog(&list, &[&acme], &[&signer]), &[&root()]);
    assert_eq!((report.trusted, &report.signed_at), (Some(false), &None));
    assert_says(&report.detail, "there is no timestamp");
}

#[test]
fn lifetime_signing_ends_with_the_certificate() {
    let clock = clock().by(&root());
    let signer =
        request("Acme").usages(&[CODE_SIGNING, "1.3.6.1.4.1.311.10.3.13"]).valid(2010, 2012);
    let report = stamped(signer, &clock, |it| token(&clock, Hash::Sha256, 2011, it));
    assert_eq!(report.trusted, Some(false));
    assert_says(&report.detail, "expire with its certificate");
}

#[test]
fn old_timestamps_are_read_but_md5_proves_no_time() {
    let clock = clock().key(Key::rsa(true)).by(&root());
    for stamp in BOTH_KINDS {
        for (hash, is_trusted) in [(Hash::Sha1, true), (Hash::Md5, false)] {
            let report = stamped(expired(), &clock, |it| stamp(&clock, hash, 2011, it));
            assert_eq!((report.signature, report.trusted), (Some(Valid), Some(is_trusted)));
            assert_eq!(report.signed_at.as_deref(), Some("2011-01-01T00:00:00Z"));
        }
    }
}

#[test]
fn a_timestamp_in_the_future_is_not_trusted() {
    let clock = clock().by(&root());
    for stamp in BOTH_KINDS {
        let report =
            stamped(vendor().valid(2180, 2200), &clock, |it| stamp(&clock, Hash::Sha256, 2190, it));
        assert_eq!(report.trusted, Some(false));
        assert_says(&report.detail, "is in the future");
    }
}
