//! Short stand-ins for long values.

use std::hash::{Hash, Hasher};

use sha2::{Digest as _, Sha256};

/// Values with equal digests are taken to be equal. A digest is half of a SHA-256 hash, so that the
/// author of a package cannot hide a change by making two collide.
pub(crate) type Digest = u128;

pub(crate) fn digest(value: impl Hash) -> Digest {
    let mut hasher = Sha256Hasher(Sha256::new());
    value.hash(&mut hasher);
    hasher.digest()
}

struct Sha256Hasher(Sha256);

impl Sha256Hasher {
    fn digest(&self) -> Digest {
        self.0.clone().finalize()[..16].iter().fold(0, |all, &byte| all << 8 | Digest::from(byte))
    }
}

impl Hasher for Sha256Hasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.digest() as u64
    }
}
