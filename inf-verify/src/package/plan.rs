//! Which files a package ships, over all of its targets, and which catalog is for each.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use inf_model::{Arch, CopiedFile, Inf, Limit, Location, Package, Resolver, Target};

use super::targets::{layout_architectures, layout_locales, staged_architecture};
use crate::base::error::Error;

/// What reading one decoration costs, in bytes of the limit. Its default then allows 512 targets.
const DECORATION_SIZE: u64 = 1024;

#[derive(Default)]
pub(crate) struct Plan {
    /// The machine that the user asked about, and whether only its files are planned for.
    pub(crate) target: Target,
    pub(crate) is_for_one_target: bool,
    pub(crate) inf: Shipped,
    pub(crate) files: Vec<Shipped>,
    pub(crate) notes: Vec<String>,
    /// Files that Windows is expected to have, such as `usbser.sys`.
    foreign: BTreeSet<String>,
    /// The architectures for which the INF names no catalog.
    uncatalogued: BTreeSet<Arch>,
    /// What the targets have cost so far, since each is within the limits by itself.
    work: u64,
    /// Each file's place in `files`, by its path in lower case.
    places: HashMap<String, usize>,
}

#[derive(Default)]
pub(crate) struct Shipped {
    pub(crate) source: String,
    pub(crate) location: Option<Location>,
    pub(crate) line: Option<u32>,
    /// For each architecture, the newest Windows that installs it.
    pub(crate) machines: BTreeMap<Arch, Target>,
    /// `None` stands for a target that has no `CatalogFile`.
    pub(crate) catalogs: BTreeSet<Option<String>>,
    pub(crate) services: BTreeSet<String>,
    pub(crate) is_installed_as_sys: bool,
}

impl Shipped {
    pub(crate) fn name(&self) -> &str {
        self.source.rsplit(['\\', '/']).next().unwrap_or_default()
    }

    fn use_in(&mut self, package: &Package, machine: Target) {
        let newest = self.machines.entry(machine.arch).or_insert(machine);
        newest.os = newest.os.max(machine.os);
        self.catalogs.insert(package.version.catalog_file.clone());
    }
}

impl Plan {
    /// Plans for every target that `inf` declares, or for the resolver's if it declares none.
    pub(crate) fn of_all_targets(inf: &Inf, resolver: &Resolver) -> Result<Self, Error> {
        let mut targets = inf.targets();
        let own = *resolver.target();
        let mut plan = Self::new(inf, own);
        // Resolving for one target reads the decorations of all, so their number counts twice over.
        let rereading = (targets.len() as u64).saturating_pow(2).saturating_mul(DECORATION_SIZE);
        check_limit(inf, Limit::ExpandedSize, rereading)?;
        if let Some(arch) = staged_architecture(inf)
            && targets.iter().any(|target| target.arch == arch)
            && targets.iter().any(|target| target.arch != arch)
        {
            targets.retain(|target| target.arch == arch);
            plan.notes.push(format!("only its {arch} files must be there, as in a driver store"));
        }
        let is_declared = !targets.is_empty();
        if !is_declared {
            targets.push(own);
        }
        let for_target = |target: Target| {
            resolver.clone().with_target(own.locale.map_or(target, |locale| target.locale(locale)))
        };
        let mut catalogs = BTreeMap::new();
        for &target in &targets {
            let package = for_target(target).resolve(inf)?;
            plan.charge(inf, package.work())?;
            plan.add(inf, &package, machine_served_by(target, &targets, own));
            catalogs.insert(target.arch, package.version.catalog_file);
        }
        if !is_declared {
            // The resolver's architecture is then no statement of the package's.
            let all = plan.files.iter_mut().chain([&mut plan.inf]);
            all.for_each(|file| file.machines.clear());
        }
        // An install section without a decoration also runs on machines that no decoration names.
        let usual = plan.inf.catalogs.iter().flatten().next().cloned();
        for arch in layout_architectures(inf) {
            if let Entry::Vacant(catalog) = catalogs.entry(arch) {
                let package = for_target(Target::new(arch)).resolve(inf)?;
                catalog.insert(package.version.catalog_file.or(usual.clone()));
            }
        }
        let locales = layout_locales(inf);
        for (&arch, catalog) in &catalogs {
            let localized = locales.iter().map(|&locale| Target::new(arch).locale(locale));
            let others = localized.map(|target| resolver.clone().with_target(target));
            for resolver in [for_target(Target::new(arch))].into_iter().chain(others) {
                plan.add_uncopied(inf, &resolver, catalog)?;
            }
        }
        plan.add_uncopied(inf, resolver, &usual)?;
        Ok(plan.finish())
    }

    pub(crate) fn of_package(inf: &Inf, package: &Package) -> Self {
        let mut plan = Self { is_for_one_target: true, ..Self::new(inf, package.target) };
        plan.add(inf, package, package.target);
        plan.finish()
    }

    fn new(inf: &Inf, target: Target) -> Self {
        let name = inf.name().rsplit(['\\', '/']).next().unwrap_or_default();
        let own = Shipped {
            source: name.to_owned(),
            location: inf.location().cloned(),
            ..Shipped::default()
        };
        Self { target, inf: own, ..Self::default() }
    }

    /// Adds the files that are listed and are there, but that no declared target copies. An
    /// installer may still use them.
    fn add_uncopied(
        &mut self,
        inf: &Inf,
        resolver: &Resolver,
        catalog: &Option<String>,
    ) -> Result<(), Error> {
        let files = resolver.source_files(inf)?;
        self.charge(inf, files.len() as u64)?;
        for file in &files {
            let is_new = !self.places.contains_key(&source_of(file).to_lowercase());
            if is_new
                && file.location().is_some()
                && let Some(shipped) = self.place(file)
            {
                shipped.catalogs.insert(catalog.clone());
            }
        }
        Ok(())
    }

    /// Fails if earlier targets have used up the limit.
    fn charge(&mut self, inf: &Inf, work: u64) -> Result<(), Error> {
        check_limit(inf, Limit::Items, self.work)?;
        self.work += work;
        Ok(())
    }

    fn add(&mut self, inf: &Inf, package: &Package, machine: Target) {
        self.inf.use_in(package, machine);
        if package.version.catalog_file.is_none() {
            self.uncatalogued.insert(package.target.arch);
        }
        let services = services_by_binary(package);
        for file in own_files(inf, package) {
            let Some(shipped) = self.place(file) else { continue };
            shipped.use_in(package, machine);
            shipped.is_installed_as_sys |= file.name.to_lowercase().ends_with(".sys");
            let paths = [&file.source, &file.destination_path].into_iter().flatten();
            let loaders = paths.filter_map(|path| services.get(&path.to_lowercase())).flatten();
            shipped.services.extend(loaders.map(|&name| name.to_owned()));
        }
    }

    fn place(&mut self, file: &CopiedFile) -> Option<&mut Shipped> {
        let source = source_of(file);
        let key = source.to_lowercase();
        if !self.places.contains_key(&key) {
            if file.source.is_none() && self.foreign.contains(source) {
                return None;
            }
            let location = file.location();
            if file.source.is_none() && location.is_none() {
                self.foreign.insert(source.to_owned());
                return None;
            }
            self.places.insert(key.clone(), self.files.len());
            let (source, line) = (source.to_owned(), file.origin.line());
            self.files.push(Shipped { source, location, line, ..Shipped::default() });
        }
        self.files.get_mut(self.places[&key])
    }

    fn finish(mut self) -> Self {
        // An INF may copy itself.
        self.files.retain(|file| file.location.is_none() || file.location != self.inf.location);
        if !self.foreign.is_empty() {
            let names = Vec::from_iter(std::mem::take(&mut self.foreign)).join(", ");
            self.notes.push(format!("copied, but neither in [SourceDisksFiles] nor in the package, so not checked: {names}"));
        }
        if self.inf.catalogs.len() > 1 && !self.uncatalogued.is_empty() {
            let names: Vec<_> = self.uncatalogued.iter().map(|arch| arch.name()).collect();
            let names = names.join(", ");
            self.notes.push(format!("it names no catalog for {names}, and is unsigned there"));
        }
        self
    }
}

fn check_limit(inf: &Inf, limit: Limit, amount: u64) -> Result<(), Error> {
    let outcome = inf.document().options().limits().check(limit, amount);
    outcome.map_err(|cause| inf_model::Error::limit(inf.name(), cause).into())
}

/// The user's `own` Windows on the architecture of `declared`, unless that gets another target's files.
fn machine_served_by(declared: Target, all: &[Target], own: Target) -> Target {
    let is_newer = |it: &Target| it.arch == declared.arch && declared.os < it.os && it.os <= own.os;
    let mut machine = own;
    machine.arch = declared.arch;
    if declared.os > own.os || all.iter().any(is_newer) {
        machine.os = declared.os;
    }
    machine
}

fn source_of(file: &CopiedFile) -> &str {
    file.source.as_deref().unwrap_or(&file.source_name)
}

/// What an included INF copies is of that INF's package.
fn own_files<'p>(inf: &'p Inf, package: &'p Package) -> impl Iterator<Item = &'p CopiedFile> {
    package.files().filter(|file| file.origin.file() == inf.name())
}

/// The names of services, by their binary's path in the package and on the machine, in lower case.
fn services_by_binary(package: &Package) -> HashMap<String, BTreeSet<&str>> {
    let plain = package.services().map(|it| (&it.name, [&it.binary_source, &it.binary_path]));
    let wdf = package.installs.iter().flat_map(|install| &install.wdf_services);
    let wdf = wdf.map(|it| (&it.name, [&it.binary_source, &it.binary_path]));
    let mut names: HashMap<_, BTreeSet<_>> = HashMap::default();
    for (name, paths) in
        plain.chain(wdf).filter_map(|(name, paths)| Some((name.as_deref()?, paths)))
    {
        for path in paths.into_iter().flatten() {
            names.entry(path.to_lowercase()).or_default().insert(name);
        }
    }
    names
}
