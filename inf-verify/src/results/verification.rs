use super::catalog::Catalog;
use super::file::VerifiedFile;

/// What was found out about one package.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Verification {
    /// The package's INF, as it was given.
    pub path: String,
    /// The INF, then each file that it ships.
    pub files: Vec<VerifiedFile>,
    /// Its catalogs. There can be one for each architecture.
    pub catalogs: Vec<Catalog>,
    /// What was not checked, in words.
    pub notes: Vec<String>,
}

impl Verification {
    /// Whether all is well with every file and every catalog.
    pub fn is_ok(&self) -> bool {
        self.files.iter().all(VerifiedFile::is_ok) && self.catalogs.iter().all(Catalog::is_ok)
    }
}
