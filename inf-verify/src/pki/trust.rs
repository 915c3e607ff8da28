use std::path::Path;
use std::sync::Arc;

use der::asn1::Any;
use inf_core::Options;

use super::certificate::Certificate;
use crate::base::asn1;
use crate::base::error::Error;
use crate::base::read::read_list;

/// Certificates that chains may end in: roots, or a signer's own. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Trust(pub(crate) Arc<[Arc<Certificate>]>);

impl Trust {
    /// Reads a file as [`from_bytes`](Self::from_bytes) does.
    ///
    /// # Errors
    /// The file cannot be read, or `from_bytes` refuses it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_bytes(&path.to_string_lossy(), &read_list(path)?)
    }

    /// Reads one or more certificates in PEM or DER. Errors call the file `name`.
    ///
    /// # Errors
    /// The bytes hold no certificate, or a malformed one.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        // Every certificate is too long for a length of one byte, so text never starts like this.
        let blocks = match bytes {
            [0x30, 0x81..=0x83, ..] => vec![bytes.to_vec()],
            _ => pem_blocks(bytes).map_err(|cause| Error::unusable(name, cause))?,
        };
        let mut certificates = Vec::new();
        for mut rest in blocks.iter().map(Vec::as_slice) {
            while !rest.is_empty() {
                let number = certificates.len() + 1;
                let malformed =
                    |_| Error::unusable(name, format!("certificate {number} is malformed"));
                let encoded: Any;
                (encoded, rest) = asn1::first(rest).map_err(malformed)?;
                certificates.push(Arc::new(Certificate::read(&encoded).map_err(malformed)?));
            }
        }
        if certificates.is_empty() {
            return Err(Error::unusable(name, "there is no certificate in PEM or DER in it"));
        }
        Ok(Self(certificates.into()))
    }
}

fn pem_blocks(bytes: &[u8]) -> Result<Vec<Vec<u8>>, String> {
    // Windows' tools save text with a byte-order mark, or as UTF-16.
    let text = inf_core::decode(bytes, &Options::new()).text;
    let read = |((start, _), number): ((usize, _), usize)| match pem::parse(&text[start..]) {
        Ok(block) => Ok(block.into_contents()),
        Err(cause) => Err(format!("PEM block {number} is malformed: {cause}")),
    };
    text.match_indices("-----BEGIN CERTIFICATE-----").zip(1..).map(read).collect()
}
