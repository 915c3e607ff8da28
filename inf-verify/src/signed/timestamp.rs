//! Timestamps: PKCS #9 countersignatures and RFC 3161 tokens.

use std::sync::Arc;

use der::asn1::{Any, AnyRef};
use der::{DateTime, Decode, Encode, Tagged};
use x509_cert::time::Time;

use super::message::Message;
use super::signer_info::{SignerInfo, known_hash};
use crate::base::asn1::{self, DigestInfo, SequenceOf};
use crate::base::digest::Algorithm;
use crate::base::error::{Fault, Malformed};
use crate::base::oid;
use crate::pki::certificate::{Certificate, CertificateCache};
use crate::pki::chain::{Policy, Purpose, Search};

/// An authority's statement that a signature existed at some time. It has been checked against that
/// signature and the authority's key, but says nothing yet about who the authority is.
#[derive(Debug)]
pub(crate) struct Timestamp {
    pub(crate) at: DateTime,
    pub(crate) authority: Arc<Certificate>,
    carried: Vec<Arc<Certificate>>,
    uses_md5: bool,
}

impl Timestamp {
    /// The first timestamp on `signer`. The time that a signer gives itself is none.
    pub(crate) fn of(
        signer: &SignerInfo,
        carried: &[Arc<Certificate>],
        cache: &CertificateCache,
    ) -> Option<Result<Self, Fault>> {
        signer.unsigned_attributes().find_map(|(kind, value)| match kind {
            oid::COUNTERSIGNATURE => Some(countersignature(value, signer.signature(), carried)),
            oid::MICROSOFT_TIMESTAMP_TOKEN | oid::TIMESTAMP_TOKEN => {
                Some(token(value, signer.signature(), carried, cache))
            }
            _ => None,
        })
    }

    /// Checks that the authority was a trusted one for timestamps when it made this.
    pub(crate) fn check_trust(&self, policy: Policy<'_>) -> Result<(), String> {
        if self.uses_md5 && !policy.allows_md5 {
            return Err("it uses MD5, which can be forged".to_owned());
        }
        let search =
            Search { policy, carried: &self.carried, purpose: Purpose::Timestamps, at: self.at };
        search.run(&self.authority).map(drop)
    }
}

fn authority_of(
    stamper: &SignerInfo,
    carried: &[Arc<Certificate>],
) -> Result<Arc<Certificate>, Fault> {
    let missing = || Fault::Unsupported("its authority's certificate is not included".to_owned());
    stamper.certificate(carried).cloned().ok_or_else(missing)
}

fn countersignature(
    value: &Any,
    stamped: &[u8],
    carried: &[Arc<Certificate>],
) -> Result<Timestamp, Fault> {
    let stamper = SignerInfo::read(value)?;
    let authority = authority_of(&stamper, carried)?;
    stamper.check(&authority, None, stamped)?;
    Ok(Timestamp {
        at: time(stamper.signed_attribute(oid::SIGNING_TIME)?)?,
        authority,
        carried: carried.to_vec(),
        uses_md5: stamper.hash()? == Algorithm::Md5,
    })
}

fn token(
    value: &Any,
    stamped: &[u8],
    outer: &[Arc<Certificate>],
    cache: &CertificateCache,
) -> Result<Timestamp, Fault> {
    const MALFORMED: Malformed = Malformed("the token");
    let message = Message::nested(value, None)?;
    if message.content_type != oid::TST_INFO {
        return Err(MALFORMED.into());
    }
    let carried = [&message.certificates(cache)?, outer].concat();
    let stamper = SignerInfo::read(message.signers.first().ok_or(MALFORMED)?)?;
    let authority = authority_of(&stamper, &carried)?;
    stamper.check(&authority, Some(oid::TST_INFO), message.signed_content())?;

    let fields = SequenceOf::<Any>::from_ber(&message.content)
        .and_then(|fields| fields.take(5).collect::<Result<Vec<_>, _>>());
    let Ok([_version, _policy, imprint, _serial, at]) = fields.as_deref() else {
        return Err(MALFORMED.into());
    };
    let imprint: DigestInfo = asn1::decode(imprint).or(Err(MALFORMED))?;
    let hash = known_hash(imprint.algorithm.oid)?;
    if *imprint.digest.as_bytes() != *hash.hash(stamped) {
        return Err(Fault::invalid("it was made for another signature"));
    }
    let uses_md5 = [hash, stamper.hash()?].contains(&Algorithm::Md5);
    Ok(Timestamp { at: time(at)?, authority, carried, uses_md5 })
}

/// Drops a fraction of a second, which a token may have and `Time` may not.
fn time(value: &Any) -> Result<DateTime, Malformed> {
    let whole = value.value().split(|byte| b".Z".contains(byte)).next().unwrap_or_default();
    let time = AnyRef::new(value.tag(), &[whole, b"Z"].concat())
        .and_then(|value| Time::from_der(&value.to_der()?));
    time.map(|time| time.to_date_time()).or(Err(Malformed("its time")))
}
