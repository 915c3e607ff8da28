//! Which architectures and versions of Windows a package is looked at for.

use std::collections::BTreeSet;

use inf_model::{Arch, Error, Input, InstallKind, OsVersion, Package, Resolver, Target};

/// Which architectures to resolve a package for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Architectures {
    /// The resolver's. If the package has nothing for it, those that the package declares.
    #[default]
    Preferred,
    /// Only the resolver's.
    Target,
    /// All that the package declares.
    All,
}

impl Architectures {
    /// Resolves the package for each of these architectures. The list is never empty.
    ///
    /// # Errors
    ///
    /// Fails if resolving passes a limit, or if an MSI package cannot be read.
    pub fn resolve(self, input: &Input, resolver: &Resolver) -> Result<Vec<Package>, Error> {
        let own = (self != Self::All).then(|| input.resolve(resolver)).transpose()?;
        if own.as_ref().is_some_and(|own| self == Self::Target || installs_something(own)) {
            return Ok(own.into_iter().collect());
        }
        let mut packages = input.resolve_all(resolver)?;
        packages.retain(installs_something);
        if packages.is_empty() {
            packages.push(own.map_or_else(|| input.resolve(resolver), Ok)?);
        }
        Ok(packages)
    }
}

/// A class alone does not count, because it is only installed along with a device.
fn installs_something(package: &Package) -> bool {
    !package.models.is_empty() || package.installs.iter().any(|it| it.kind != InstallKind::Class)
}

/// The architectures of the packages that install something.
pub(crate) fn used_architectures(packages: &[Package]) -> Vec<Arch> {
    packages.iter().filter(|it| installs_something(it)).map(|it| it.target.arch).collect()
}

fn targets(input: &Input) -> Vec<Target> {
    match input {
        Input::Inf(inf) => inf.targets(),
        _ => Vec::new(),
    }
}

pub(crate) fn declared(input: &Input) -> BTreeSet<Arch> {
    targets(input).iter().map(|target| target.arch).collect()
}

/// The versions of Windows that either file has sections for, but for the newest.
pub(crate) fn older_windows(inputs: [&Input; 2], arch: Arch) -> Vec<String> {
    let targets = inputs.into_iter().flat_map(targets).filter(|target| target.arch == arch);
    let mut versions: BTreeSet<_> = targets.map(|target| target.os).collect();
    versions.pop_last();
    let name = |os: OsVersion| OsVersion::new(os.major, os.minor, os.build.filter(|it| *it > 0));
    versions.into_iter().map(|os| name(os).to_string()).collect()
}
