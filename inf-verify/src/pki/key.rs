//! Public keys, and the check of one signature.

use der::asn1::{Any, AnyRef, ContextSpecific, OctetString};
use der::{Decode, Encode, Sequence, TagNumber};
use p256::ecdsa::signature::hazmat::PrehashVerifier;
use rsa::traits::PublicKeyParts;
use rsa::{BoxedUint, Pkcs1v15Sign, Pss};
use sha2::digest::{Digest, FixedOutputReset};
use x509_cert::spki::{AlgorithmIdentifierOwned, SubjectPublicKeyInfoOwned};

use crate::base::asn1::DigestInfo;
use crate::base::digest::Algorithm;
use crate::base::error::{Fault, Malformed};
use crate::base::oid::{self, Oid};

const MALFORMED: Malformed = Malformed("a public key");

/// How a signature was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scheme {
    padding: Padding,
    pub(crate) hash: Algorithm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Padding {
    Pkcs1,
    Pss,
    Ecdsa,
}

impl Scheme {
    /// A CMS signer names its `hash` apart, and that one counts.
    pub(crate) fn read(
        algorithm: &AlgorithmIdentifierOwned,
        hash: Option<Algorithm>,
    ) -> Result<Self, Fault> {
        let id = algorithm.oid;
        let unknown = || Fault::Unsupported(format!("algorithm {id} is not known"));
        let own_hash = Algorithm::from_oid(id);
        let (padding, own_hash) = match id {
            oid::RSA_PSS => (Padding::Pss, algorithm.parameters.as_ref().and_then(pss_hash)),
            oid::EC_KEY
            | oid::SHA1_ECDSA
            | oid::SHA256_ECDSA
            | oid::SHA384_ECDSA
            | oid::SHA512_ECDSA => (Padding::Ecdsa, own_hash),
            _ if id == oid::RSA || own_hash.is_some() => (Padding::Pkcs1, own_hash),
            _ => return Err(unknown()),
        };
        Ok(Self { padding, hash: hash.or(own_hash).ok_or_else(unknown)? })
    }
}

fn pss_hash(parameters: &Any) -> Option<Algorithm> {
    let mut fields = der::SliceReader::new(parameters.value()).ok()?;
    let named: Option<ContextSpecific<AlgorithmIdentifierOwned>> =
        ContextSpecific::decode_explicit(&mut fields, TagNumber(0)).ok()?;
    Algorithm::from_oid(named.map_or(oid::SHA1, |named| named.value.oid))
}

/// Its numbers are decoded when it is used: most keys of a root bundle never are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PublicKey(pub(crate) SubjectPublicKeyInfoOwned);

impl PublicKey {
    /// The SHA-256 of its SubjectPublicKeyInfo.
    pub(crate) fn fingerprint(&self) -> Option<String> {
        Some(hex::encode(Algorithm::Sha256.hash(&self.0.to_der().ok()?)))
    }

    /// Checks that this key signed `message`.
    pub(crate) fn check(
        &self,
        scheme: Scheme,
        message: &[u8],
        signature: &[u8],
    ) -> Result<(), Fault> {
        let algorithm = &self.0.algorithm;
        let key = self.0.subject_public_key.as_bytes().ok_or(MALFORMED)?;
        let digest = scheme.hash.hash(message);
        let holds = match (algorithm.oid, scheme.padding) {
            (oid::RSA | oid::RSA_PSS, Padding::Pkcs1 | Padding::Pss) => {
                rsa_holds(&rsa_key(key)?, scheme, &digest, signature)
            }
            (oid::EC_KEY, Padding::Ecdsa) => {
                let curve = algorithm.parameters.as_ref().and_then(|it| it.decode_as().ok());
                ecdsa_holds(curve.ok_or(MALFORMED)?, key, &digest, signature)?
            }
            (oid::RSA | oid::RSA_PSS | oid::EC_KEY, _) => false,
            (other, _) => return Err(Fault::Unsupported(format!("key type {other} is not known"))),
        };
        holds
            .then_some(())
            .ok_or_else(|| Fault::invalid("the signature does not fit the signer's key"))
    }
}

/// Some issuers leave out the zero that keeps an INTEGER positive, so these are not read as such.
#[derive(Sequence)]
struct RsaNumbers<'a> {
    modulus: AnyRef<'a>,
    exponent: AnyRef<'a>,
}

fn rsa_key(key: &[u8]) -> Result<rsa::PublicKey, Fault> {
    let RsaNumbers { modulus, exponent } = RsaNumbers::from_der(key).or(Err(MALFORMED))?;
    let [modulus, exponent] = [modulus.value(), exponent.value()].map(without_leading_zeros);
    let bits = modulus.first().map_or(0, |top| modulus.len() * 8 - top.leading_zeros() as usize);
    if !(rsa::PublicKey::MIN_SIZE..=rsa::PublicKey::MAX_SIZE).contains(&bits) {
        return Err(Fault::Unsupported(format!("its RSA key has {bits} bits, not 1024 to 8192")));
    }
    if !(1..=8).contains(&exponent.len()) {
        return Err(MALFORMED.into());
    }
    let [modulus, exponent] = [modulus, exponent].map(BoxedUint::from_be_slice_vartime);
    rsa::PublicKey::new(modulus, exponent).or(Err(MALFORMED.into()))
}

fn without_leading_zeros(number: &[u8]) -> &[u8] {
    &number[number.iter().take_while(|&&byte| byte == 0).count()..]
}

fn rsa_holds(key: &rsa::PublicKey, scheme: Scheme, digest: &[u8], signature: &[u8]) -> bool {
    // Some signers write the signature as a number, which drops its leading zeros.
    let signature = without_leading_zeros(signature);
    let Some(zeros) = key.size().checked_sub(signature.len()) else { return false };
    let signature = &[&vec![0; zeros], signature].concat();
    match (scheme.padding, scheme.hash) {
        (Padding::Pss, Algorithm::Md5) => false,
        (Padding::Pss, Algorithm::Sha1) => pss_holds::<sha1::Sha1>(key, digest, signature),
        (Padding::Pss, Algorithm::Sha256) => pss_holds::<sha2::Sha256>(key, digest, signature),
        (Padding::Pss, Algorithm::Sha384) => pss_holds::<sha2::Sha384>(key, digest, signature),
        (Padding::Pss, Algorithm::Sha512) => pss_holds::<sha2::Sha512>(key, digest, signature),
        (_, hash) => padded_forms(hash, digest)
            .any(|form| key.verify(Pkcs1v15Sign::new_unprefixed(), &form, signature).is_ok()),
    }
}

fn pss_holds<D: Digest + FixedOutputReset>(
    key: &rsa::PublicKey,
    digest: &[u8],
    signature: &[u8],
) -> bool {
    key.verify(Pss::<D> { salt_len: None, ..Pss::new() }, digest, signature).is_ok()
}

/// What may follow the padding: a DigestInfo with or without its NULL, or the bare hash, as in
/// VeriSign's older timestamps. Each is compared whole, so none leaves bytes for a forger to choose.
fn padded_forms(hash: Algorithm, digest: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let info = |parameters| {
        let algorithm = AlgorithmIdentifierOwned { oid: hash.oid(), parameters };
        DigestInfo { algorithm, digest: OctetString::new(digest).ok()? }.to_der().ok()
    };
    [info(Some(Any::null())), Some(digest.to_vec()), info(None)].into_iter().flatten()
}

fn ecdsa_holds(curve: Oid, key: &[u8], digest: &[u8], signature: &[u8]) -> Result<bool, Fault> {
    let outcome = match curve {
        oid::P256 => p256::ecdsa::VerifyingKey::from_sec1_bytes(key).and_then(|key| {
            key.verify_prehash(digest, &p256::ecdsa::Signature::from_der(signature)?)
        }),
        oid::P384 => p384::ecdsa::VerifyingKey::from_sec1_bytes(key).and_then(|key| {
            key.verify_prehash(digest, &p384::ecdsa::Signature::from_der(signature)?)
        }),
        _ => return Err(Fault::Unsupported(format!("curve {curve} is not known"))),
    };
    Ok(outcome.is_ok())
}
