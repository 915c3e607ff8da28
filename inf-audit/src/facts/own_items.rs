//! The items that the audited file itself gives.

use inf_model::{Origin, Package, RegAction};

use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;

/// Whether an item is written in the audited file, and not in one that it includes.
pub(crate) fn is_own(origin: &Origin, package: &Package) -> bool {
    origin.file() == package.path
}

/// The `AddReg` lines of the audited file.
pub(crate) fn own_writes<'p, 'a>(
    package: &'p PackageFacts<'a>,
) -> impl Iterator<Item = &'p RegistryLine<'a>> {
    let lines = package.registry_lines().iter();
    lines.filter(|line| line.op.action == RegAction::Add && is_own(&line.op.origin, package))
}
