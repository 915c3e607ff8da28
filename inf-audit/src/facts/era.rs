//! Which versions of Windows a package and its installs are for.

use foldhash::HashMap;
use inf_model::{Install, InstallKind, List, Package, RegAction};

use crate::facts::file::FileFacts;
use crate::facts::package::PackageFacts;
use crate::facts::registry::RegistryLine;
use crate::facts::text::is;
use crate::profile::Profile;

/// The first build on which a profile can demand driver isolation.
pub(crate) const FIRST_ISOLATED_BUILD: u32 = 17763;
/// The first build whose rules for a signature are published.
const FIRST_SIGNING_BUILD: u32 = 26100;

/// Whether neither the signature nor the install's name says that it is for Windows NT.
pub(crate) fn may_be_for_9x(install: &Install, package: &Package) -> bool {
    !is(package.version.signature.as_deref(), "$Windows NT$")
        && !install.section.to_ascii_lowercase().contains(".nt")
}

/// Whether nothing in the package says that it is for Windows NT.
pub(crate) fn is_for_9x(package: &Package) -> bool {
    package.installs.iter().all(|it| it.services.is_empty() && may_be_for_9x(it, package))
}

/// The installs that can run together on one machine. That leaves out uninstalls, and the plain
/// `[DefaultInstall]` if there is also one for this version of Windows.
pub(crate) fn live_installs(package: &Package) -> impl Iterator<Item = &Install> {
    let mut defaults = 0;
    package.installs.iter().filter(move |install| {
        defaults += usize::from(install.kind == InstallKind::Default);
        match install.kind {
            InstallKind::Default => defaults == 1,
            kind => kind != InstallKind::Uninstall,
        }
    })
}

/// The installs that serve a Windows on which the profile demands driver isolation.
pub(crate) fn isolated_installs<'a>(file: &FileFacts<'a>) -> impl Iterator<Item = &'a Install> {
    let first =
        if file.profile() == Profile::Signing { FIRST_SIGNING_BUILD } else { FIRST_ISOLATED_BUILD };
    let machine = |it: &Package| (it.target.arch, it.target.product_type, it.target.suite_mask);
    let version =
        |it: &PackageFacts<'_>| (it.target.os.major, it.target.os.minor, it.oldest_build());
    let mut serving_first = HashMap::default();
    for package in file.packages().iter().filter(|it| it.oldest_build() <= first) {
        let newest = serving_first.entry(machine(package)).or_insert(version(package));
        *newest = version(package).max(*newest);
    }
    let is_current = move |it: &&PackageFacts<'_>| {
        serving_first.get(&machine(it)).is_none_or(|newest| version(it) >= *newest)
    };
    file.packages().iter().filter(is_current).flat_map(|package| live_installs(package))
}

/// The `AddReg` lines that the audited file gives its [`isolated_installs`].
pub(crate) fn isolated_registry<'a>(
    file: &FileFacts<'a>,
) -> impl Iterator<Item = RegistryLine<'a>> {
    let name = file.inf().name();
    let all = List::distinct(isolated_installs(file).flat_map(Install::registry_lists));
    all.filter(move |op| op.action == RegAction::Add && op.origin.file() == name)
        .map(RegistryLine::new)
}
