use std::fmt;
use std::str::FromStr;

/// A bound on the work that one file may cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one input file.
    FileSize,
    /// Sections in one chain of `Needs`.
    NeedsDepth,
    /// Files that one package includes.
    IncludedFiles,
    /// Bytes that a package's values take after string substitution, with a fixed charge for each
    /// line and field. This bounds the memory of a result.
    ExpandedSize,
    /// Items that a package expands to, counting a shared section once for each use. This bounds
    /// the size of the output.
    Items,
    /// Diagnostics for one file.
    Diagnostics,
    /// Archives within one another.
    ArchiveDepth,
    /// Files and folders in one archive, with those of the archives in it.
    ArchiveMembers,
    /// Bytes that one archive expands to, with those of the archives in it.
    ArchiveSize,
    /// Items that differ between two versions of a package, or that a report lists for one.
    Changes,
}

const TABLE: [(Limit, &str, u64); 10] = [
    (Limit::FileSize, "file-size", 64 << 20),
    (Limit::NeedsDepth, "needs-depth", 32),
    (Limit::IncludedFiles, "included-files", 256),
    (Limit::ExpandedSize, "expanded-size", 256 << 20),
    (Limit::Items, "items", 20_000_000),
    (Limit::Diagnostics, "diagnostics", 20_000),
    (Limit::ArchiveDepth, "archive-depth", 8),
    (Limit::ArchiveMembers, "archive-members", 500_000),
    (Limit::ArchiveSize, "archive-size", 16 << 30),
    (Limit::Changes, "changes", 50_000),
];

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(TABLE[*self as usize].1)
    }
}

impl FromStr for Limit {
    type Err = UnknownLimit;

    /// Reads a name such as `file-size` or `file_size`.
    fn from_str(name: &str) -> Result<Self, UnknownLimit> {
        let kebab = name.replace('_', "-");
        let row = TABLE.iter().find(|row| row.1 == kebab);
        row.map(|row| row.0).ok_or_else(|| UnknownLimit(name.to_owned()))
    }
}

/// A name that is no [`Limit`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown limit `{0}`; the limits are {names}", names = TABLE.map(|row| row.1).join(", "))]
pub struct UnknownLimit(String);

/// A value for each [`Limit`]. Set them through [`Options::limit`](crate::Options::limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits([u64; TABLE.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(TABLE.map(|row| row.2))
    }
}

impl Limits {
    pub(crate) fn set(&mut self, limit: Limit, max: u64) {
        let ceiling = match limit {
            // Spans are 32 bits wide, and one byte can decode to three.
            Limit::FileSize => 1 << 30,
            // These are followed by recursion, which must fit a thread's stack.
            Limit::NeedsDepth => 256,
            Limit::ArchiveDepth => 32,
            _ => u64::MAX,
        };
        self.0[limit as usize] = max.min(ceiling);
    }

    /// The largest amount that `limit` allows.
    #[inline]
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Holds an amount against a limit.
    ///
    /// # Errors
    ///
    /// Fails if `amount` is more than `limit` allows.
    #[inline]
    pub fn check(&self, limit: Limit, amount: u64) -> Result<(), LimitError> {
        let max = self.get(limit);
        if amount > max { Err(LimitError { limit, max }) } else { Ok(()) }
    }
}

/// An input went past a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "exceeds the {limit} limit of {max}; if the file is trusted, raise it with --limit {limit}=N"
)]
#[non_exhaustive]
pub struct LimitError {
    /// The limit that was passed.
    pub limit: Limit,
    /// Its value at the time.
    pub max: u64,
}
