//! Keeps a scan from repeating a fault that many packages meet in one included file.

use std::hash::{BuildHasher, RandomState};

use crate::base::diagnostic::Diagnostic;

/// Remembers the diagnostics that a scan has given so far, so that a fault in a file that many
/// packages include is reported once. This needs the feature `store`.
#[derive(Debug, Default)]
pub struct SeenDiagnostics {
    /// Two keyed hashes stand in for each diagnostic, which keeps a long scan small.
    hashers: [RandomState; 2],
    seen: foldhash::HashSet<[u64; 2]>,
}

impl SeenDiagnostics {
    /// Drops the diagnostics that were seen before, and remembers the rest.
    pub fn retain_new(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| {
            // Two files can have one shown name.
            let identity = (diagnostic, diagnostic.location());
            self.seen.insert(self.hashers.each_ref().map(|hasher| hasher.hash_one(identity)))
        });
    }
}
