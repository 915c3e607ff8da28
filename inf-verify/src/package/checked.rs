//! A catalog that has been read, with its signatures judged.

use std::sync::Arc;
use std::time::SystemTime;

use der::DateTime;
use inf_model::Location;

use crate::base::error::Fault;
use crate::base::oid::{self, Oid};
use crate::base::read::read_at_most;
use crate::formats::catalog::{self, LARGEST_CATALOG, Listing};
use crate::pki::certificate::{Certificate, CertificateCache};
use crate::pki::chain::Chain;
use crate::results::Catalog;
use crate::results::statuses::{SignatureStatus, SignerKind};
use crate::signed::message::Message;
use crate::signed::signature::Signature;

pub(crate) struct CheckedCatalog {
    pub(crate) report: Catalog,
    /// `None` if the catalog is missing or cannot be read.
    pub(crate) listing: Option<Listing>,
    pub(crate) signatures: Vec<Signature>,
}

/// The certificates to trust, if any were given.
pub(crate) type Anchors<'a> = Option<&'a [Arc<Certificate>]>;

impl CheckedCatalog {
    pub(crate) fn missing(name: &str, anchors: Anchors<'_>) -> Self {
        let report = Catalog {
            name: name.to_owned(),
            trusted: anchors.map(|_| false),
            detail: Some("the package lacks this catalog".to_owned()),
            ..Catalog::default()
        };
        Self { report, listing: None, signatures: Vec::new() }
    }

    pub(crate) fn read(file: &Location, anchors: Anchors<'_>, cache: &CertificateCache) -> Self {
        let mut checked = Self::missing(&file.name(), anchors);
        checked.report.path = Some(file.to_string());
        let mut fill = || -> Result<(), Box<dyn std::error::Error>> {
            let bytes = read_at_most(file, LARGEST_CATALOG)?;
            let message = Message::parse(&bytes)?;
            let listing = checked.listing.insert(Listing::read(&message)?);
            checked.report.version = Some(listing.version);
            checked.report.windows_versions.clone_from(&listing.windows_versions);
            checked.signatures = catalog::signatures(&message, cache);
            Ok(())
        };
        match fill() {
            Ok(()) => describe(&checked.signatures, anchors, &mut checked.report),
            Err(why) => checked.report.detail = Some(format!("the catalog cannot be read: {why}")),
        }
        checked
    }
}

/// The status of a file's signatures, and the one that decides it. Any that is invalid does.
pub(crate) fn summarize(signatures: &[Signature]) -> (SignatureStatus, Option<&Signature>) {
    let invalid = signatures.iter().find(|it| matches!(it.fault, Some(Fault::Invalid(_))));
    match (invalid, signatures.iter().find(|it| it.fault.is_none()), signatures.first()) {
        (Some(_), ..) => (SignatureStatus::Invalid, invalid),
        (_, valid @ Some(_), _) => (SignatureStatus::Valid, valid),
        (.., first @ Some(_)) => (SignatureStatus::Unsupported, first),
        _ => (SignatureStatus::Unsigned, None),
    }
}

fn describe(signatures: &[Signature], anchors: Anchors<'_>, report: &mut Catalog) {
    let (status, shown) = summarize(signatures);
    report.signature = Some(status);
    let Some(mut shown) = shown else {
        report.detail = Some("the catalog is not signed".to_owned());
        return;
    };
    let mut chain = Chain::new();
    report.detail = match (&shown.fault, anchors) {
        (Some(Fault::Invalid(why)), _) => {
            Some(format!("the catalog's signature is invalid: {why}"))
        }
        (Some(Fault::Unsupported(why)), _) => {
            Some(format!("the catalog's signature cannot be judged: {why}"))
        }
        (None, Some(anchors)) => match first_trusted(signatures, anchors) {
            // The names that are shown beside `trusted` must be those that were checked.
            Ok(found) => {
                (shown, chain) = found;
                report.trusted = Some(true);
                shown.stamped_at(anchors).err().filter(|_| shown.timestamp.is_some())
            }
            Err(why) => Some(format!("the catalog's signer is not trusted: {why}")),
        },
        (None, None) => match &shown.timestamp {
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
}

fn first_trusted<'s>(
    signatures: &'s [Signature],
    anchors: &[Arc<Certificate>],
) -> Result<(&'s Signature, Chain), String> {
    let now = DateTime::try_from(SystemTime::now()).or(Err("this machine's clock is not set"))?;
    let mut reason = None;
    for signature in signatures.iter().filter(|signature| signature.fault.is_none()) {
        match signature.trusted_chain(anchors, now) {
            Ok(chain) => return Ok((signature, chain)),
            Err(why) => reason.get_or_insert(why),
        };
    }
    Err(reason.unwrap_or_default())
}

/// Microsoft's usages count only under Microsoft's authorities, as far as `chain` shows them.
fn kind_of(signer: &Certificate, chain: &[Arc<Certificate>]) -> SignerKind {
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
