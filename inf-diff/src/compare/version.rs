//! One version of a package, for one architecture, with all that is known about it.

use std::borrow::Cow;

use foldhash::HashMap;
use inf_audit::{Auditor, Finding};
use inf_model::{CopiedFile, Error, Inf, Input, Package, Resolver, Target};
use serde_json::Value;

use crate::facts::package::signer;
use crate::facts::recorded::Recorded;
use crate::facts::spelling::fold;
use crate::sides::side::Opened;

pub(crate) struct PackageVersion<'s> {
    pub(crate) package: Cow<'s, Package>,
    pub(crate) recorded: Option<&'s Recorded>,
    /// `None` for a package that came resolved.
    source: Option<(&'s Input, Resolver)>,
    /// The SHA-256 of each shipped file that is at hand.
    hashes: HashMap<String, String>,
}

impl<'s> PackageVersion<'s> {
    /// A resolved entry must have the target's architecture.
    pub(crate) fn new(opened: &'s Opened<'_>, target: Target) -> Result<Self, Error> {
        let (input, resolver) = match opened {
            Opened::Source(input, resolver) => (input, (*resolver).clone().with_target(target)),
            Opened::Resolved(packages, recorded) => {
                let package = packages.iter().find(|package| package.target.arch == target.arch);
                let package = Cow::Borrowed(package.unwrap_or(&packages[0]));
                let hashes = HashMap::default();
                return Ok(Self { package, recorded: Some(recorded), source: None, hashes });
            }
        };
        let package = input.resolve(&resolver)?;
        let mut hashes = HashMap::default();
        for file in package.files() {
            hashes.extend(file.sha256()?.map(|hash| (source_of(file), hash)));
        }
        Ok(Self {
            package: Cow::Owned(package),
            recorded: None,
            source: Some((input, resolver)),
            hashes,
        })
    }

    pub(crate) fn inf(&self) -> Option<&Inf> {
        match self.source {
            Some((Input::Inf(inf), _)) => Some(inf),
            _ => None,
        }
    }

    pub(crate) fn hash_of(&self, file: &CopiedFile) -> Option<&str> {
        self.hashes.get(&source_of(file)).map(String::as_str)
    }

    /// `None` if it is unknown, and null if the package is plainly unsigned: its files are there
    /// and its catalog is not.
    pub(crate) fn signer(&self) -> Option<Value> {
        self.inf()?;
        let is_unsigned = self.package.version.catalog_file.is_none() || !self.hashes.is_empty();
        signer(&self.package).or(is_unsigned.then_some(Value::Null))
    }

    pub(crate) fn findings(&self, auditor: &Auditor) -> Option<Vec<Finding>> {
        self.source.as_ref().map(|(input, resolver)| auditor.findings(input, resolver))
    }
}

fn source_of(file: &CopiedFile) -> String {
    fold(file.source.as_ref().unwrap_or(&file.source_name))
}
