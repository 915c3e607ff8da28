//! A catalog that has been read, with its signatures judged.

use inf_model::Location;

use super::signers;
use crate::base::read::read_at_most;
use crate::formats::catalog::{self, LARGEST_CATALOG, Listing};
use crate::pki::certificate::CertificateCache;
use crate::pki::chain::Policy;
use crate::results::Catalog;
use crate::signed::message::Message;
use crate::signed::signature::Signature;

pub(crate) struct CheckedCatalog {
    pub(crate) report: Catalog,
    /// `None` if the catalog is missing or cannot be read.
    pub(crate) listing: Option<Listing>,
    pub(crate) signatures: Vec<Signature>,
}

impl CheckedCatalog {
    pub(crate) fn missing(name: &str, policy: Policy<'_>) -> Self {
        let report = Catalog {
            name: name.to_owned(),
            trusted: policy.checks_chains().then_some(false),
            detail: Some("the package lacks this catalog".to_owned()),
            ..Catalog::default()
        };
        Self { report, listing: None, signatures: Vec::new() }
    }

    pub(crate) fn read(file: &Location, policy: Policy<'_>, cache: &CertificateCache) -> Self {
        let mut checked = Self::missing(&file.name(), policy);
        let mut fill = || -> Result<(), Box<dyn std::error::Error>> {
            let bytes = read_at_most(file, LARGEST_CATALOG)?;
            let message = Message::parse(&bytes)?;
            let listing = checked.listing.insert(Listing::read(&message)?);
            checked.signatures = catalog::signatures(&message, cache);
            checked.report = signers::describe(&checked.signatures, policy, "the catalog");
            checked.report.version = Some(listing.version);
            checked.report.windows_versions.clone_from(&listing.windows_versions);
            Ok(())
        };
        if let Err(why) = fill() {
            checked.report.detail = Some(format!("the catalog cannot be read: {why}"));
        }
        (checked.report.name, checked.report.path) = (file.name(), Some(file.to_string()));
        checked
    }
}
