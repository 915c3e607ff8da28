//! What the page keeps of each package.

use std::collections::BTreeSet;

use inf_audit::Auditor;
use inf_diff::{Architectures, Differ};
use inf_model::{
    Arch, Diagnostic, Input, Package, Service, ServiceVia, Severity, StartType, StoreFile, Version,
};
use inf_verify::Verifier;

use crate::details::{self, Contents};
use crate::signing::Signing;

pub(crate) struct Gathered {
    pub(crate) path: String,
    pub(crate) version: Version,
    /// The architectures on which the package installs something.
    pub(crate) architectures: Vec<Arch>,
    pub(crate) signing: Signing,
    pub(crate) devices: usize,
    pub(crate) services: Vec<ServiceRow>,
    pub(crate) findings: Vec<Diagnostic>,
    /// The package's errors are counted here, because `findings` later loses those that an earlier
    /// package has too.
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
    /// Whether it needs something that was not found.
    pub(crate) is_partial: bool,
    /// Why Windows would refuse it, and what of it could not be read or listed.
    pub(crate) failures: Vec<Diagnostic>,
    /// Everything else about it, [packed](details::pack).
    pub(crate) details: String,
}

#[derive(PartialEq, Eq, Hash, Clone)]
pub(crate) struct ServiceRow {
    pub(crate) name: String,
    pub(crate) service_type: String,
    pub(crate) start_type: Option<StartType>,
    pub(crate) binary: String,
    pub(crate) account: String,
    pub(crate) via: ServiceVia,
}

impl Gathered {
    pub(crate) fn new(
        file: &StoreFile,
        architectures: Architectures,
        auditor: &Auditor,
        verifier: &Verifier,
        differ: &Differ,
    ) -> Self {
        let resolver = file.resolver();
        let read = file.open().and_then(|it| Ok((architectures.resolve(&it, resolver)?, it)));
        let (packages, findings, input) = match read {
            Ok((packages, input)) => (packages, auditor.audit(&input, resolver), Some(input)),
            Err(error) => {
                let package = Package::from_error(&error, resolver.target());
                (vec![package], vec![error.to_diagnostic()], None)
            }
        };
        let first = &packages[0];
        let installs = || packages.iter().flat_map(|package| &package.installs);
        let models = packages.iter().flat_map(|package| &package.models);
        let ids = models.map(|it| it.hardware_id.as_ref().or(it.compatible_ids.first()));
        let mut seen = foldhash::HashSet::default();
        let services = packages.iter().flat_map(Package::services).filter_map(ServiceRow::new);
        let count = |severity| findings.iter().filter(|it| it.severity == severity).count();
        let inf = match &input {
            Some(Input::Inf(inf)) => Some(inf),
            _ => None,
        };
        let signing = Signing::new(first, inf, resolver, verifier);
        let mut failures = Vec::from_iter(first.rejected.iter().chain(&signing.failures).cloned());
        let contents = Contents::new(&packages, differ, &mut failures);
        Self {
            path: first.path.clone(),
            version: first.version.clone(),
            architectures: Vec::from_iter(
                packages.iter().filter(|it| !it.installs.is_empty()).map(|it| it.target.arch),
            ),
            devices: ids.map(|id| id.map(|id| id.to_uppercase())).collect::<BTreeSet<_>>().len(),
            services: services.filter(|row| seen.insert(row.clone())).collect(),
            errors: count(Severity::Error),
            warnings: count(Severity::Warning),
            is_partial: installs().any(|install| !install.unresolved.is_empty()),
            failures,
            details: details::pack(&packages, contents, &signing, &findings, inf),
            signing,
            findings,
        }
    }
}

impl ServiceRow {
    /// Returns `None` for the null driver, which is not a service.
    fn new(service: &Service) -> Option<Self> {
        let types = service.service_type.map(|it| it.names().join(", ").replace('_', " "));
        let is_program = types.as_ref().is_some_and(|types| types.contains("win32"));
        // A driver does not run as an account. Its StartName is the name of its driver object.
        let account = is_program.then(|| service.start_name.as_deref().unwrap_or("LocalSystem"));
        Some(Self {
            name: service.name.clone()?,
            service_type: types.unwrap_or_default(),
            start_type: service.start_type,
            binary: service.binary_path.clone().or(service.binary.clone()).unwrap_or_default(),
            account: account.unwrap_or_default().to_owned(),
            via: service.via,
        })
    }
}
