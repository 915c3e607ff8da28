use std::io::{self, Read};

use sha2::{Digest, Sha256};

use crate::location::Location;

impl Location {
    /// The SHA-256 of a regular file, in lower-case hexadecimal. An archive remembers those of its
    /// members. This needs the feature `sha256`.
    ///
    /// # Errors
    /// The file cannot be read.
    pub fn sha256(&self) -> io::Result<String> {
        #[cfg(feature = "archive")]
        if let Some(stored) = self.stored_form()
            && let Some(archive) = stored.archive()
        {
            let hash = |file: &Self| {
                let compute = || file.compute_sha256().map_err(|cause| (&cause).into());
                archive.digests.get(file.path().to_owned(), compute)
            };
            // Going back in a large cabinet means decompressing it from its start. All members are
            // hashed together, so that no order of requests takes more than one pass.
            if archive.is_large() {
                archive.hashing_all.get((), || {
                    let files =
                        Self::files_in_stored_order([stored.with_path(archive.root.clone())]);
                    files.into_iter().for_each(|file| drop(hash(&file.expanded())));
                });
            }
            return Ok(hash(self)?);
        }
        self.compute_sha256()
    }

    fn compute_sha256(&self) -> io::Result<String> {
        let (mut file, mut hasher, mut buffer) = (self.open()?, Sha256::new(), vec![0; 1 << 16]);
        loop {
            match file.read(&mut buffer) {
                Ok(0) => break,
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                length => hasher.update(&buffer[..length?]),
            }
        }
        Ok(hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }
}
