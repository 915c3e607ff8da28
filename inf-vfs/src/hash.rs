use std::io::{self, Write};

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
            // hashed on that occasion, so that no order of requests takes more than one more pass.
            if !archive.digests.contains(&self.path().to_owned())
                && archive.is_far_back(stored.path())
            {
                archive.hash_all.call_once(|| {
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
        let mut hasher = Hasher(Sha256::new());
        io::copy(&mut io::BufReader::with_capacity(1 << 16, self.open()?), &mut hasher)?;
        Ok(hasher.0.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }
}

struct Hasher(Sha256);

impl Write for Hasher {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
