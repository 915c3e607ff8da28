//! One signer of a message, and the bindings from its key to the content (RFC 5652, 5.3 to 5.6).

use std::sync::Arc;

use cms::signed_data::SignerIdentifier;
use der::asn1::{Any, AnyRef, OctetString};
use der::{Encode, Tag, TagNumber, Tagged};
use x509_cert::attr::Attributes;

use crate::base::asn1;
use crate::base::digest::Algorithm;
use crate::base::error::{Fault, Malformed};
use crate::base::oid::{self, Oid};
use crate::pki::certificate::Certificate;
use crate::pki::key::Scheme;
use crate::pki::name::Name;

const BAD_ATTRIBUTES: Malformed = Malformed("the set of signed attributes");

pub(crate) struct SignerInfo(cms::signed_data::SignerInfo);

impl SignerInfo {
    pub(crate) fn read(encoded: &Any) -> Result<Self, Malformed> {
        /// It holds the nested signatures, and so their hashes of each page of a binary.
        const LARGEST: usize = 4 << 20;
        let info = (encoded.value().len() <= LARGEST).then(|| asn1::decode(encoded).ok());
        info.flatten().map(Self).ok_or(Malformed("the signer's record"))
    }

    /// The certificate that it names. Both the key and the name are then taken from this one.
    pub(crate) fn certificate<'c>(
        &self,
        carried: &'c [Arc<Certificate>],
    ) -> Option<&'c Arc<Certificate>> {
        let mut carried = carried.iter();
        match &self.0.sid {
            SignerIdentifier::IssuerAndSerialNumber(id) => {
                let (issuer, serial) = (Name::new(&id.issuer), id.serial_number.as_bytes());
                carried.find(|it| *it.serial == *serial && it.issuer == issuer)
            }
            SignerIdentifier::SubjectKeyIdentifier(id) => {
                carried.find(|it| it.extensions.key_id.as_deref() == Some(id.0.as_bytes()))
            }
        }
    }

    pub(crate) fn hash(&self) -> Result<Algorithm, Fault> {
        known_hash(self.0.digest_alg.oid)
    }

    pub(crate) fn signature(&self) -> &[u8] {
        self.0.signature.as_bytes()
    }

    /// Anyone can change these, so each must prove itself.
    pub(crate) fn unsigned_attributes(&self) -> impl Iterator<Item = (Oid, &Any)> {
        values(self.0.unsigned_attrs.as_ref())
    }

    /// A signed attribute that must have exactly one value.
    pub(crate) fn signed_attribute(&self, kind: Oid) -> Result<&Any, Malformed> {
        let mut values = values(self.0.signed_attrs.as_ref()).filter(|(own, _)| *own == kind);
        match (values.next(), values.next()) {
            (Some((_, value)), None) => Ok(value),
            _ => Err(BAD_ATTRIBUTES),
        }
    }

    /// Checks that the key of `certificate` signed `content` as being of `content_type`. What a
    /// countersignature signs has no type.
    pub(crate) fn check(
        &self,
        certificate: &Certificate,
        content_type: Option<Oid>,
        content: &[u8],
    ) -> Result<(), Fault> {
        let hash = self.hash()?;
        let scheme = Scheme::read(&self.0.signature_algorithm, Some(hash))?;
        let Some(signed) = &self.0.signed_attrs else {
            // Nothing would bind the type, so any other signature by the key could pass for this one.
            return Err(Fault::Unsupported("the signature has no signed attributes".to_owned()));
        };
        let digest = self.signed_attribute(oid::MESSAGE_DIGEST)?.decode_as::<OctetString>();
        if *digest.or(Err(BAD_ATTRIBUTES))?.as_bytes() != *hash.hash(content) {
            return Err(Fault::invalid("the content was changed after it was signed"));
        }
        if let Some(expected) = content_type
            && self.signed_attribute(oid::CONTENT_TYPE)?.decode_as() != Ok(expected)
        {
            return Err(Fault::invalid("the content was signed as another type"));
        }
        certificate.key.check(scheme, &signed.to_der().or(Err(BAD_ATTRIBUTES))?, self.signature())
    }

    /// The program's name. In Microsoft's signatures it is the vendor that submitted the driver.
    pub(crate) fn program_name(&self) -> Option<String> {
        let tag = |constructed| Tag::ContextSpecific { constructed, number: TagNumber(0) };
        let info = self.signed_attribute(oid::OPUS_INFO).ok()?;
        let (field, _) = asn1::first::<AnyRef<'_>>(info.value()).ok()?;
        let name = AnyRef::try_from(field.value()).ok().filter(|_| field.tag() == tag(true))?;
        Some(match name.tag() == tag(false) {
            true => asn1::utf16(name.value(), u16::from_be_bytes),
            false => asn1::text(name),
        })
    }
}

fn values(attributes: Option<&Attributes>) -> impl Iterator<Item = (Oid, &Any)> {
    let attributes = attributes.into_iter().flat_map(|set| set.iter());
    attributes.flat_map(|attribute| attribute.values.iter().map(|value| (attribute.oid, value)))
}

pub(crate) fn known_hash(id: Oid) -> Result<Algorithm, Fault> {
    Algorithm::from_oid(id).ok_or_else(|| Fault::Unsupported(format!("hash {id} is not known")))
}
