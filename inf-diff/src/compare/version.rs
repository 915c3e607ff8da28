//! One version of a package, for one architecture, with all that is known about it.

use std::borrow::Cow;

use foldhash::HashMap;
use inf_audit::{Auditor, Finding};
use inf_model::{CopiedFile, Error, Inf, Input, Package, Resolver, Target};
use serde_json::Value;

use crate::facts::installs::Contents;
use crate::facts::recorded::Recorded;
use crate::sides::side::Opened;
use crate::sides::signing::{Signing, source_of};

pub(crate) struct PackageVersion<'s> {
    pub(crate) package: Cow<'s, Package>,
    pub(crate) recorded: Option<&'s Recorded>,
    /// `None` for a package that came resolved.
    source: Option<(&'s Input, Resolver)>,
    signing: Option<&'s Signing>,
    /// The SHA-256 of each shipped file that is at hand.
    hashes: HashMap<String, String>,
}

impl<'s> PackageVersion<'s> {
    /// A resolved entry must have the target's architecture.
    pub(crate) fn new(
        opened: &'s Opened<'_>,
        signing: Option<&'s Signing>,
        target: Target,
    ) -> Result<Self, Error> {
        let (input, resolver) = match opened {
            Opened::Source(input, resolver) => (input, (*resolver).clone().with_target(target)),
            Opened::Resolved(packages, recorded) => {
                let package = packages.iter().find(|package| package.target.arch == target.arch);
                let package = Cow::Borrowed(package.unwrap_or(&packages[0]));
                let hashes = HashMap::default();
                return Ok(Self {
                    package,
                    recorded: Some(recorded),
                    source: None,
                    signing,
                    hashes,
                });
            }
        };
        let package = input.resolve(&resolver)?;
        let mut hashes = HashMap::default();
        for file in package.files() {
            hashes.extend(Signing::sha256(signing, file)?.map(|hash| (source_of(file), hash)));
        }
        Ok(Self {
            package: Cow::Owned(package),
            recorded: None,
            source: Some((input, resolver)),
            signing,
            hashes,
        })
    }

    pub(crate) fn inf(&self) -> Option<&Inf> {
        match self.source {
            Some((Input::Inf(inf), _)) => Some(inf),
            _ => None,
        }
    }

    pub(crate) fn contents_of(&self, file: &CopiedFile) -> Option<Contents<'_>> {
        let file_version = self.signing.and_then(|it| it.row(file)?.file_version.as_deref());
        Some(Contents { sha256: self.hashes.get(&source_of(file))?, file_version })
    }

    /// Whether the file holds code, by its contents or by its name.
    pub(crate) fn is_binary(&self, file: &CopiedFile) -> bool {
        const EXTENSIONS: [&str; 7] = ["bin", "cpl", "dll", "drv", "exe", "sys", "vxd"];
        let extension = file.name.rsplit('.').next().unwrap_or_default();
        EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension))
            || self.signing.and_then(|it| it.row(file)).is_some_and(|row| row.machine.is_some())
    }

    /// `None` if it is unknown, and null if the package has no catalog.
    pub(crate) fn signer(&self) -> Option<Value> {
        self.signing?.signer(&self.package)
    }

    pub(crate) fn findings(&self, auditor: &Auditor) -> Option<Vec<Finding>> {
        self.source.as_ref().map(|(input, resolver)| auditor.findings(input, resolver))
    }
}
