//! What the signatures on a catalog or a binary come to, and who made them.

use std::sync::Arc;

use crate::base::error::Fault;
use crate::base::oid::{self, Oid};
use crate::pki::certificate::Certificate;
use crate::pki::chain::{Chain, Policy};
use crate::results::statuses::{SignatureStatus, SignerKind};
use crate::results::{Catalog, EmbeddedSignature};
use crate::signed::signature::Signature;

/// The status of a file's signatures, and the one that decides it. Any that is invalid does.
pub(crate) fn summarize<'s>(
    signatures: &'s [Signature],
    policy: Policy<'_>,
) -> (SignatureStatus, Option<&'s Signature>) {
    let invalid = signatures.iter().find(|it| matches!(it.fault, Some(Fault::Invalid(_))));
    let valid = signatures.iter().find(|it| it.fault_under(policy).is_none());
    match (invalid, valid, signatures.first()) {
        (Some(_), ..) => (SignatureStatus::Invalid, invalid),
        (_, Some(_), _) => (SignatureStatus::Valid, valid),
        (.., first @ Some(_)) => (SignatureStatus::Unsupported, first),
        _ => (SignatureStatus::Unsigned, None),
    }
}

/// Fills the fields of a [`Catalog`] that tell of its signatures. `owner` is what they are on.
pub(crate) fn describe(signatures: &[Signature], policy: Policy<'_>, owner: &str) -> Catalog {
    let (status, shown) = summarize(signatures, policy);
    let trusted = policy.checks_chains().then_some(false);
    let mut report = Catalog { signature: Some(status), trusted, ..Catalog::default() };
    let Some(mut shown) = shown else {
        return Catalog { detail: Some(format!("{owner} is not signed")), ..report };
    };
    let mut chain = Chain::new();
    report.detail = match shown.fault_under(policy) {
        Some(Fault::Invalid(why)) => Some(format!("{owner}'s signature is invalid: {why}")),
        Some(Fault::Unsupported(why)) => {
            Some(format!("{owner}'s signature cannot be judged: {why}"))
        }
        None if policy.checks_chains() => match first_trusted(signatures, policy) {
            // The names that are shown beside `trusted` must be those that were checked.
            Ok(found) => {
                (shown, chain) = found;
                report.trusted = Some(true);
                shown.stamped_at(policy).err().filter(|_| shown.timestamp.is_some())
            }
            Err(why) => Some(format!("{owner}'s signer is not trusted: {why}")),
        },
        None => match &shown.timestamp {
            Some(Err(fault)) => Some(format!("the timestamp cannot be checked: {fault}")),
            _ => None,
        },
    };
    report.digest_algorithm = shown.hash.map(|hash| hash.name().to_owned());
    if let Some(signer) = &shown.signer {
        report.signer = Some(signer.name().to_owned());
        report.issuer = Some(signer.issuer.short.clone());
        report.signer_key = signer.key.fingerprint();
        report.signer_kind = Some(kind_of(signer, &chain));
    }
    // Beside a trusted signer, a time from just anyone would look proven too.
    let is_unproven = !chain.is_empty() && report.detail.is_some();
    if let (Some(Ok(stamp)), false) = (&shown.timestamp, is_unproven) {
        report.signed_at = Some(stamp.at.to_string());
        report.timestamp_signer = Some(stamp.authority.name().to_owned());
    }
    report.chain = chain.iter().map(|certificate| certificate.name().to_owned()).collect();
    report.fails_only_for_md5 = !report.is_ok()
        && !policy.allows_md5
        && describe(signatures, policy.with_md5(), owner).is_ok();
    report
}

pub(crate) fn describe_embedded(signature: &Signature, policy: Policy<'_>) -> EmbeddedSignature {
    let report = describe(std::slice::from_ref(signature), policy, "the file");
    EmbeddedSignature {
        signature: report.signature.unwrap_or(SignatureStatus::Invalid),
        detail: detail_with_cause(&report),
        digest_algorithm: report.digest_algorithm,
        signer: report.signer,
        issuer: report.issuer,
        signer_kind: report.signer_kind,
        signed_at: report.signed_at,
        trusted: report.trusted,
    }
}

/// A chain that has expired is often reported first, although MD5 in its timestamp is the cause.
pub(crate) fn detail_with_cause(report: &Catalog) -> Option<String> {
    let cause = if report.fails_only_for_md5 {
        "; it fails only for MD5, which Windows accepts"
    } else {
        ""
    };
    Some(format!("{}{cause}", report.detail.as_ref()?))
}

fn first_trusted<'s>(
    signatures: &'s [Signature],
    policy: Policy<'_>,
) -> Result<(&'s Signature, Chain), String> {
    let mut reason = None;
    for signature in signatures.iter().filter(|it| it.fault_under(policy).is_none()) {
        match signature.trusted_chain(policy) {
            Ok(chain) => return Ok((signature, chain)),
            Err(why) => reason.get_or_insert(why),
        };
    }
    Err(reason.unwrap_or_default())
}

/// Microsoft's usages count only under Microsoft's authorities, as far as `chain` shows them.
pub(crate) fn kind_of(signer: &Certificate, chain: &[Arc<Certificate>]) -> SignerKind {
    const KINDS: [(Oid, SignerKind); 3] = [
        (oid::ATTESTATION, SignerKind::Attestation),
        (oid::WHQL, SignerKind::Whql),
        (oid::WINDOWS_COMPONENT, SignerKind::Inbox),
    ];
    let is_microsoft = signer.issuer.claims_microsoft()
        && chain.iter().skip(1).all(|authority| authority.subject.claims_microsoft());
    match KINDS.iter().find(|(usage, _)| signer.lists_usage(*usage)) {
        _ if signer.is_self_issued() => SignerKind::SelfSigned,
        Some((_, kind)) if is_microsoft => *kind,
        _ => SignerKind::Vendor,
    }
}
