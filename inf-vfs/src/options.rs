use crate::fault::{Fault, Limit};

/// How archives and MSI databases are read.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The Windows code page of names and strings that do not say which they are in.
    pub codepage: Option<u32>,
    /// Picks a code page for an MSI database if neither it nor `codepage` names one.
    pub guess_codepage: fn(&[u8]) -> u32,
    /// The most that each [`Limit`] allows.
    pub(crate) limits: [u64; 4],
}

impl Default for Options {
    /// Allows 64 MiB of tables, a depth of 8, 500,000 members and 16 GiB, and guesses page 1252.
    fn default() -> Self {
        Self { codepage: None, guess_codepage: |_| 1252, limits: [64 << 20, 8, 500_000, 16 << 30] }
    }
}

impl Options {
    /// Changes one limit.
    #[must_use]
    pub fn limit(mut self, limit: Limit, max: u64) -> Self {
        self.limits[limit as usize] = max;
        self
    }

    pub(crate) fn check(&self, limit: Limit, amount: u64) -> Result<(), Fault> {
        let max = self.limits[limit as usize];
        if amount > max { Err(Fault::Limit(limit, max)) } else { Ok(()) }
    }
}
