use std::sync::Arc;

use der::asn1::Any;
use der::{Tag, Tagged};
use inf_model::Memo;

use super::certificate::Certificate;
use crate::base::digest::{Algorithm, Digest};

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
