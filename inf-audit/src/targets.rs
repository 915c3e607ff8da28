//! Which machines a file is resolved for.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashSet;
use inf_model::{Arch, InstallKind, Limit, Package, ProductType, Target};

use crate::facts::context::Context;

/// About what a model takes in memory, which [`Package::work`] does not count.
const MODEL_SIZE: u64 = 256;

/// Resolves the file for each target that it declares, and for the user's `own` target if that could
/// install something else.
pub(crate) fn resolve_each(
    context: &Context<'_>,
    declared: &[Target],
    own: Target,
) -> Vec<Package> {
    if declared.is_empty() {
        return context.resolve(own).into_iter().collect();
    }
    let twin = twin_of(own, declared);
    let (mut packages, mut seen, mut size) = (Vec::new(), HashSet::default(), 0);
    for &target in declared.iter().filter(|target| seen.insert(**target)) {
        let in_locale = |target: Target| own.locale.map_or(target, |it| target.locale(it));
        // All of the packages are in memory at once, so the limit applies to their sum.
        let is_allowed = context.allows(Limit::ExpandedSize, size);
        let machine = if Some(target) == twin { own } else { in_locale(target) };
        let Some(mut package) = is_allowed.then(|| context.resolve(machine)).flatten() else {
            break;
        };
        // Rules need the oldest Windows that the decoration admits, even where `own` was resolved.
        package.target = in_locale(target);
        size += package.work() * 1024 + package.models.len() as u64 * MODEL_SIZE;
        packages.push(package);
    }
    let may_add = declared.iter().any(|it| it.arch == own.arch) || needs_no_device(&packages);
    if twin.is_none() && may_add && context.failure().is_none() {
        packages.extend(context.resolve(own));
    }
    for package in &mut packages {
        // These two only make sense for a target that the user chose. Rules cover the declared ones.
        package
            .diagnostics
            .retain(|it| !["nothing-for-target", "dirid-too-new"].contains(&it.code));
    }
    packages
}

/// The declared target that chooses the same sections as `own`, so that one run serves for both.
fn twin_of(own: Target, declared: &[Target]) -> Option<Target> {
    let kind = |it: &Target| (it.arch, it.product_type, it.suite_mask);
    let version = |it: &Target| (it.os.major, it.os.minor, it.os.build.unwrap_or(u32::MAX));
    let fits = |it: &Target| kind(it) == kind(&own) && version(it) <= version(&own);
    declared.iter().copied().filter(fits).max_by_key(version)
}

/// Whether the file can install something on a machine that it has no models for.
fn needs_no_device(packages: &[Package]) -> bool {
    let mut installs = packages.iter().flat_map(|package| &package.installs);
    installs.any(|install| !matches!(install.kind, InstallKind::Device | InstallKind::Class))
}

/// Names the targets that a finding holds for. Those that the file installs nothing on do not count.
pub(crate) struct TargetNames<'p> {
    packages: &'p [Package],
    totals: BTreeMap<Arch, usize>,
}

impl<'p> TargetNames<'p> {
    pub(crate) fn new(packages: &'p [Package]) -> Self {
        let mut totals = BTreeMap::new();
        for package in packages.iter().filter(|it| !it.installs.is_empty()) {
            *totals.entry(package.target.arch).or_default() += 1;
        }
        Self { packages, totals }
    }

    /// The targets of the packages at these places. An architecture alone stands for all its targets.
    pub(crate) fn of(&self, places: &[usize]) -> Vec<String> {
        let mut by_arch = BTreeMap::<_, Vec<_>>::new();
        for &place in BTreeSet::from_iter(places) {
            let package = &self.packages[place];
            by_arch.entry(package.target.arch).or_default().push(package);
        }
        let is_whole = |arch: &Arch| {
            let found = by_arch.get(arch).into_iter().flatten();
            self.totals
                .get(arch)
                .is_none_or(|&all| found.filter(|it| !it.installs.is_empty()).count() == all)
        };
        if self.packages.len() == 1 || self.totals.keys().all(is_whole) {
            return Vec::new();
        }
        let names = by_arch.iter().flat_map(|(arch, found)| match is_whole(arch) {
            true => vec![arch.to_string()],
            false => found.iter().map(|it| full_name(&it.target)).collect(),
        });
        names.collect()
    }
}

/// Such as `amd64 6.1`, or `amd64 10.0.17763 server`.
fn full_name(target: &Target) -> String {
    let mut os = target.os;
    os.build.take_if(|build| *build == 0);
    let mut name = format!("{} {os}", target.arch);
    if target.product_type != ProductType::Workstation {
        name += &format!(" {}", target.product_type);
    }
    if target.suite_mask != 0 {
        name += &format!(" suite {:#x}", target.suite_mask);
    }
    name
}
