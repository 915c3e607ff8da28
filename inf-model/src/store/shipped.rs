//! Finds and hashes the files that a package ships.

use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::image::child;
use crate::include::check_stays_in;
use crate::inf::open_file;
use crate::macros::Hex;
use crate::{CopiedFile, Error};

impl CopiedFile {
    /// The shipped file on this machine, looked for in any letter case under the folder of the
    /// INF that lists it. A file outside that folder, or only in a cabinet, is not found.
    pub fn locate(&self) -> Option<PathBuf> {
        let folder = Path::new(self.origin.file()).parent()?;
        let find = |relative: &str| {
            let path = relative
                .split(['\\', '/'])
                .try_fold(folder.to_owned(), |path, name| child(&path, name))?;
            (path.is_file() && check_stays_in(&folder.join("."), &path).is_ok()).then_some(path)
        };
        find(self.source.as_deref().unwrap_or(&self.source_name))
    }

    /// The SHA-256 of the [located](Self::locate) file, in lower-case hexadecimal.
    pub fn sha256(&self) -> Result<Option<String>, Error> {
        self.locate().map(|path| sha256(&path)).transpose()
    }
}

pub(super) fn sha256(path: &Path) -> Result<String, Error> {
    let mut reader = BufReader::with_capacity(1 << 16, open_file(path)?.0);
    let mut hasher = Sha256::new();
    loop {
        let block = match reader.fill_buf() {
            Ok([]) => return Ok(Hex(&hasher.finalize()).to_string()),
            Ok(block) => block,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            Err(cause) => return Err(Error::io(path, cause)),
        };
        hasher.update(block);
        let length = block.len();
        reader.consume(length);
    }
}
