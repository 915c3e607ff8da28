//! Applies the repairs that findings offer.

use inf_core::{Edit, EditError};
use inf_model::{Inf, Input, Resolver};

use crate::engine::Auditor;
use crate::finding::Finding;

/// Each edit parses the file again, so one call makes at most this many.
const MOST_EDITS: usize = 200;

/// A file after [`Auditor::fix`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The edited file. Nothing was written to disk.
    pub inf: Inf,
    /// The findings that were mended.
    pub findings: Vec<Finding>,
}

impl Auditor {
    /// Mends the findings whose repair cannot change what was meant, and keeps every other byte.
    ///
    /// Any edit breaks the signature in the package's catalog. A file that Windows would reject is
    /// left alone, and one call makes at most 200 edits.
    ///
    /// # Errors
    ///
    /// Fails if an edit cannot be written in the file's encoding, or would pass a limit.
    pub fn fix(&self, inf: &Inf, resolver: &Resolver) -> Result<Fixed, EditError> {
        let mut fixed = Fixed { inf: inf.clone(), findings: Vec::new() };
        let mut made: Vec<Edit> = Vec::new();
        // A repair can bring out the next: an undefined string is reported only at its first use.
        while inf.rejected().is_none() && made.len() < MOST_EDITS {
            let findings = self.findings(&Input::Inf(fixed.inf.clone()), resolver);
            let before = made.len();
            // From the end, so that an entry's removal does not move those still to be edited.
            for finding in findings.into_iter().rev() {
                let Some(edit) = finding.repair.clone().filter(|_| made.len() < MOST_EDITS) else {
                    continue;
                };
                if !made[before..].contains(&edit) {
                    let edited = fixed.inf.edit(&edit)?;
                    if edited.document().text() == fixed.inf.document().text() {
                        continue;
                    }
                    fixed.inf = edited;
                    made.push(edit);
                }
                fixed.findings.push(finding);
            }
            if made.len() == before {
                break;
            }
        }
        fixed.findings.sort_by(|a, b| a.diagnostic.cmp(&b.diagnostic));
        Ok(fixed)
    }
}
