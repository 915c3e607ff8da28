//! What the checks need of an X.509 certificate.

use std::sync::{Arc, OnceLock};

use der::asn1::Any;
use der::oid::AssociatedOid;
use der::{DateTime, Decode, Encode, Tag, Tagged};
use inf_model::Memo;
use x509_cert::TbsCertificate;
use x509_cert::ext::Extension;
use x509_cert::ext::pkix::{
    AuthorityKeyIdentifier, BasicConstraints, ExtendedKeyUsage, KeyUsage, SubjectKeyIdentifier,
};

use super::key::{PublicKey, Scheme};
use super::name::Name;
use crate::base::asn1;
use crate::base::digest::{Algorithm, Digest};
use crate::base::error::{Fault, Malformed};
use crate::base::oid::{self, Oid};

#[derive(Debug)]
pub(crate) struct Certificate {
    /// The part that its issuer signed.
    pub(crate) signed_part: Box<[u8]>,
    pub(crate) serial: Box<[u8]>,
    pub(crate) subject: Name,
    pub(crate) issuer: Name,
    pub(crate) not_before: DateTime,
    pub(crate) not_after: DateTime,
    pub(crate) key: PublicKey,
    pub(crate) extensions: Extensions,
    scheme: Result<Scheme, Fault>,
    signature: Box<[u8]>,
    /// The key that the signature has been found to fit.
    issuer_key: OnceLock<PublicKey>,
}

/// A field is `None` where the certificate lacks the extension.
#[derive(Debug, Default)]
pub(crate) struct Extensions {
    pub(crate) is_ca: Option<bool>,
    pub(crate) path_length: Option<u32>,
    pub(crate) may_sign_data: Option<bool>,
    pub(crate) may_sign_certificates: Option<bool>,
    pub(crate) usages: Option<Vec<Oid>>,
    pub(crate) key_id: Option<Box<[u8]>>,
    issuer_key_id: Option<Box<[u8]>>,
    /// An extension that restricts the certificate in a way that is not checked.
    pub(crate) not_understood: Option<Oid>,
}

impl Certificate {
    pub(crate) fn read(encoded: &Any) -> der::Result<Self> {
        /// Decoded, it takes many times its size.
        const LARGEST: usize = 1 << 16;
        if encoded.value().len() > LARGEST {
            return Err(Tag::Sequence.length_error().into());
        }
        let parsed: x509_cert::Certificate = asn1::decode(encoded)?;
        let own = parsed.tbs_certificate();
        // Encoding `own` again would not give the signed bytes, even for some of Microsoft's roots.
        let (signed_part, _) = asn1::first::<Any>(encoded.value())?;
        Ok(Self {
            signed_part: signed_part.to_der()?.into(),
            serial: own.serial_number().as_bytes().into(),
            subject: Name::new(own.subject()),
            issuer: Name::new(own.issuer()),
            not_before: own.validity().not_before.to_date_time(),
            not_after: own.validity().not_after.to_date_time(),
            key: PublicKey(own.subject_public_key_info().clone()),
            extensions: Extensions::read(own),
            scheme: scheme_of(&parsed),
            signature: parsed.signature().raw_bytes().into(),
            issuer_key: OnceLock::new(),
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.subject.short
    }

    pub(crate) fn is_self_issued(&self) -> bool {
        self.subject == self.issuer
    }

    /// Whether it names `parent` as its issuer. Authorities keep their name when they change keys.
    pub(crate) fn points_to(&self, parent: &Self) -> bool {
        let key_ids = self.extensions.issuer_key_id.as_ref().zip(parent.extensions.key_id.as_ref());
        self.issuer == parent.subject && key_ids.is_none_or(|(wanted, own)| wanted == own)
    }

    /// Checks that the key of `parent` signed it, and gives the hash that was used.
    pub(crate) fn check_issued_by(&self, parent: &Self) -> Result<Algorithm, Fault> {
        let scheme = self.scheme.clone()?;
        if self.issuer_key.get() != Some(&parent.key) {
            parent.key.check(scheme, &self.signed_part, &self.signature)?;
            self.issuer_key.get_or_init(|| parent.key.clone());
        }
        Ok(scheme.hash)
    }

    /// Whether its extended key usage names `usage` itself.
    pub(crate) fn lists_usage(&self, usage: Oid) -> bool {
        self.extensions.usages.iter().flatten().any(|own| *own == usage)
    }
}

/// The algorithm is written twice, and only the first is signed.
fn scheme_of(certificate: &x509_cert::Certificate) -> Result<Scheme, Fault> {
    let scheme = Scheme::read(certificate.tbs_certificate().signature(), None);
    let is_repeated = Scheme::read(certificate.signature_algorithm(), None) == scheme;
    match is_repeated && !certificate.signature().has_unused_bits() {
        true => scheme,
        false => Err(Malformed("a certificate").into()),
    }
}

impl Extensions {
    fn read(certificate: &TbsCertificate) -> Self {
        let mut own = Self::default();
        for extension in certificate.extensions().into_iter().flatten() {
            if own.add(extension).is_none() {
                own.not_understood = Some(extension.extn_id);
            }
        }
        own
    }

    /// `None` if the extension matters, and is unknown, unreadable or repeated.
    fn add(&mut self, extension: &Extension) -> Option<()> {
        let once = |was_set: bool| (!was_set).then_some(());
        let value = extension.extn_value.as_bytes();
        match extension.extn_id {
            BasicConstraints::OID => {
                let constraints = BasicConstraints::from_ber(value).ok()?;
                self.path_length = constraints.path_len_constraint.map(u32::from);
                once(self.is_ca.replace(constraints.ca).is_some())
            }
            KeyUsage::OID => {
                let usage = KeyUsage::from_ber(value).ok()?;
                self.may_sign_data = Some(usage.digital_signature() || usage.non_repudiation());
                once(self.may_sign_certificates.replace(usage.key_cert_sign()).is_some())
            }
            ExtendedKeyUsage::OID => {
                once(self.usages.replace(ExtendedKeyUsage::from_ber(value).ok()?.0).is_some())
            }
            SubjectKeyIdentifier::OID => {
                let id = SubjectKeyIdentifier::from_ber(value).ok();
                self.key_id = id.map(|id| id.0.into_bytes());
                Some(())
            }
            AuthorityKeyIdentifier::OID => {
                let id = AuthorityKeyIdentifier::from_ber(value).ok();
                self.issuer_key_id = id.and_then(|id| Some(id.key_identifier?.into_bytes()));
                Some(())
            }
            oid::NAME_CONSTRAINTS => None,
            // These restrict nothing here: any policy will do, and revocation is not checked.
            oid::SUBJECT_ALT_NAME
            | oid::CERTIFICATE_POLICIES
            | oid::CRL_DISTRIBUTION_POINTS
            | oid::AGENCY_INFO
            | oid::FINANCIAL_CRITERIA => Some(()),
            _ => (!extension.critical).then_some(()),
        }
    }
}

/// The certificates that signatures have carried. Most files carry the same few, so each is parsed,
/// kept and checked against its issuer once.
#[derive(Default)]
pub(crate) struct CertificateCache(Memo<Digest, Option<Arc<Certificate>>>);

impl CertificateCache {
    /// `None` for an attribute certificate, or one that cannot be read: they vouch for nothing.
    pub(crate) fn get(&self, encoded: &Any) -> Option<Arc<Certificate>> {
        if encoded.tag() != Tag::Sequence {
            return None;
        }
        let hash = Algorithm::Sha256.hash(encoded.value());
        self.0.get(hash, || Certificate::read(encoded).ok().map(Arc::new))
    }
}
