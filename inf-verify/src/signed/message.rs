//! The SignedData envelope.

use std::borrow::Cow;
use std::sync::Arc;

use cms::content_info::{CmsVersion, ContentInfo};
use der::asn1::{Any, OctetString};
use der::{Choice, Encode, Sequence};

use crate::base::asn1::{self, SequenceOf, SetOf};
use crate::base::error::{Fault, Malformed};
use crate::base::oid::{self, Oid};
use crate::pki::certificate::{Certificate, CertificateCache};

const MALFORMED: Malformed = Malformed("the PKCS #7 envelope");
const MOST_CERTIFICATES: usize = 64;
/// Real files have up to three.
pub(crate) const MOST_SIGNATURES: usize = 8;

/// That of `cms` refuses the attribute certificate in each of Microsoft's RFC 3161 timestamps.
#[derive(Sequence)]
struct SignedData<'a> {
    version: CmsVersion,
    digest_algorithms: SetOf<'a, Any>,
    encapsulated: Encapsulated<'a>,
    #[asn1(context_specific = "0", tag_mode = "IMPLICIT", optional = "true")]
    certificates: Option<SetOf<'a, Any>>,
    #[asn1(context_specific = "1", tag_mode = "IMPLICIT", optional = "true")]
    revocations: Option<SetOf<'a, Any>>,
    signers: SetOf<'a, Any>,
}

#[derive(Sequence)]
struct Encapsulated<'a> {
    content_type: Oid,
    #[asn1(context_specific = "0", optional = "true")]
    content: Option<Content<'a>>,
}

#[derive(Choice)]
enum Content<'a> {
    /// PKCS #7 wraps the content in a sequence, whose header is not signed.
    Bare(SequenceOf<'a, Any>),
    /// CMS wraps the content in an octet string, all of whose bytes are signed.
    Wrapped(OctetString),
}

pub(crate) struct Message<'a> {
    pub(crate) content_type: Oid,
    /// The content as it is encoded, with its header.
    pub(crate) content: Cow<'a, [u8]>,
    unsigned_header: usize,
    /// These two end one past their limit.
    certificates: Vec<Any>,
    pub(crate) signers: Vec<Any>,
}

impl<'a> Message<'a> {
    /// Reads the ContentInfo that `bytes` start with.
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self, Malformed> {
        asn1::first(bytes).ok().and_then(|(info, _)| Self::read(&info, None)).ok_or(MALFORMED)
    }

    /// Reads a message that is the value of an attribute. In a catalog, a nested signature leaves
    /// out the content, which is that of `outer`.
    pub(crate) fn nested(value: &Any, outer: Option<&'a Self>) -> Result<Self, Malformed> {
        asn1::decode(value).ok().and_then(|info| Self::read(&info, outer)).ok_or(MALFORMED)
    }

    fn read(info: &ContentInfo, outer: Option<&'a Self>) -> Option<Self> {
        if info.content_type != oid::SIGNED_DATA {
            return None;
        }
        let data: SignedData<'_> = asn1::decode(&info.content).ok()?;
        let (content, unsigned_header) = match data.encapsulated.content {
            Some(Content::Bare(fields)) => {
                let whole = fields.to_der().ok()?;
                let header = whole.len() - fields.bytes.len();
                (whole.into(), header)
            }
            Some(Content::Wrapped(octets)) => (octets.into_bytes().into_vec().into(), 0),
            None => (Cow::Borrowed(&*outer?.content), 0),
        };
        let certificates = data.certificates.into_iter().flatten();
        Some(Self {
            content_type: data.encapsulated.content_type,
            content,
            unsigned_header,
            certificates: certificates
                .take(MOST_CERTIFICATES + 1)
                .collect::<Result<_, _>>()
                .ok()?,
            signers: data.signers.take(MOST_SIGNATURES + 1).collect::<Result<_, _>>().ok()?,
        })
    }

    /// Exactly the bytes that the signers' digests cover.
    pub(crate) fn signed_content(&self) -> &[u8] {
        &self.content[self.unsigned_header..]
    }

    pub(crate) fn certificates(
        &self,
        cache: &CertificateCache,
    ) -> Result<Vec<Arc<Certificate>>, Fault> {
        if self.certificates.len() > MOST_CERTIFICATES {
            return Err(Fault::Invalid(format!(
                "there are more than {MOST_CERTIFICATES} certificates"
            )));
        }
        Ok(self.certificates.iter().filter_map(|encoded| cache.get(encoded)).collect())
    }
}

/// The certificates of a message that is only a bundle of them, as a `.p7b` file is. A signed
/// message is none: trusting what a catalog carries would let it vouch for itself.
pub(crate) fn bundled_certificates(value: &Any) -> Option<Vec<Any>> {
    let info: ContentInfo = asn1::decode(value).ok()?;
    let data: SignedData<'_> = asn1::decode(&info.content).ok()?;
    let is_bundle = info.content_type == oid::SIGNED_DATA && data.signers.bytes.is_empty();
    is_bundle.then(|| data.certificates.into_iter().flatten().collect::<Result<_, _>>().ok())?
}
