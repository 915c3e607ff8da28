//! What is known about one file on one target.

use std::cell::OnceCell;
use std::ops::Deref;

use foldhash::HashSet;
use inf_core::Caseless;
use inf_model::{
    Arch, CopiedFile, Inf, Install, InstallKind, List, Origin, Package, RegAction, RelativeTo,
};

use super::classes;
use super::context::Context;
use super::descriptors::{self, Protection};
use super::lines::Placed;
use super::registry::RegistryLine;
use super::text::before;
use crate::profile::Profile;

/// The first build that runs drivers from the driver store, and that has Arm64 and extension INFs.
pub(crate) const FIRST_STORE_BUILD: u32 = 16299;

/// A file resolved for one target, as a [`Rule`](crate::Rule) sees it. It dereferences to its
/// [`Package`], whose target is the oldest Windows that the file's decoration admits.
#[derive(Debug)]
pub struct PackageFacts<'a> {
    pub(crate) context: &'a Context<'a>,
    package: &'a Package,
    registry: OnceCell<Vec<RegistryLine<'a>>>,
    files: OnceCell<Vec<&'a CopiedFile>>,
    protections: OnceCell<Vec<Protection<'a>>>,
    copied_names: OnceCell<Names<'a>>,
    skipped_sections: OnceCell<Names<'a>>,
    stray_sections: OnceCell<Names<'a>>,
}

type Names<'a> = HashSet<Caseless<&'a str>>;

impl<'a> PackageFacts<'a> {
    pub(crate) fn new(context: &'a Context<'a>, package: &'a Package) -> Self {
        Self {
            context,
            package,
            registry: OnceCell::new(),
            files: OnceCell::new(),
            protections: OnceCell::new(),
            copied_names: OnceCell::new(),
            skipped_sections: OnceCell::new(),
            stray_sections: OnceCell::new(),
        }
    }

    /// The file's text, unless it is an MSI package.
    pub fn inf(&self) -> Option<&'a Inf> {
        self.context.inf()
    }

    /// The profile that the package is checked against.
    pub fn profile(&self) -> Profile {
        self.context.profile
    }

    /// The oldest build of Windows 10 or 11 that the decoration admits, or 0 if it admits older.
    pub(crate) fn oldest_build(&self) -> u32 {
        if self.target.os.major < 10 { 0 } else { self.target.os.build.unwrap_or(u32::MAX) }
    }

    /// Like [`oldest_build`](Self::oldest_build), but not one that could never install the package.
    pub(crate) fn oldest_possible_build(&self) -> u32 {
        let is_new_kind = self.target.arch == Arch::Arm64 || self.version.is_extension;
        self.oldest_build().max(if is_new_kind { FIRST_STORE_BUILD } else { 0 })
    }

    /// Whether an item is written in the audited file, and not in one that it includes.
    pub(crate) fn is_own(&self, origin: &Origin) -> bool {
        origin.file() == self.path
    }

    /// The entry behind an item, if it is in the audited file.
    pub(crate) fn entry_at(&self, origin: &Origin) -> Option<Placed<'a>> {
        self.context.lines.as_ref().filter(|_| self.is_own(origin))?.entry(origin.line()?)
    }

    /// The file's text, if it is an INF that Windows would open.
    pub(crate) fn accepted_inf(&self) -> Option<&'a Inf> {
        self.inf().filter(|_| self.package.rejected.is_none())
    }

    /// The registry changes, with their keys worked out. A line can come more than once.
    pub(crate) fn registry_lines(&self) -> &[RegistryLine<'a>] {
        let lists = self.package.installs.iter().flat_map(Install::registry_lists);
        self.registry.get_or_init(|| List::distinct(lists).map(RegistryLine::new).collect())
    }

    /// The `AddReg` lines of the audited file.
    pub(crate) fn own_writes(&self) -> impl Iterator<Item = &RegistryLine<'a>> {
        let lines = self.registry_lines().iter();
        lines.filter(|line| line.op.action == RegAction::Add && self.is_own(&line.op.origin))
    }

    /// Whether the line is in a `[ClassInstall32]` that Windows skips.
    pub(crate) fn skips(&self, line: &RegistryLine<'_>) -> bool {
        line.op.relative_to == Some(RelativeTo::Class) && classes::skips_class_install(self)
    }

    /// Whether only a `[ClassInstall32]` that Windows skips reads the section.
    pub(crate) fn skips_section(&self, name: &str) -> bool {
        let find = || {
            let installs = |is_class| {
                let all = self.package.installs.iter();
                all.filter(move |install| (install.kind == InstallKind::Class) == is_class)
            };
            let mut names: Names<'a> = installs(true).flat_map(sections_read).collect();
            if !names.is_empty() {
                installs(false).flat_map(sections_read).for_each(|it| _ = names.remove(&it));
            }
            names
        };
        classes::skips_class_install(self)
            && self.skipped_sections.get_or_init(find).contains(&Caseless(name))
    }

    /// The names that the copied files get.
    pub(crate) fn copied_names(&self) -> &Names<'a> {
        let names = || self.copied_files().iter().map(|it| Caseless(it.name.as_str())).collect();
        self.copied_names.get_or_init(names)
    }

    /// The sections that copy a file other than a DLL without giving it a destination.
    pub(crate) fn sections_with_stray_files(&self) -> &Names<'a> {
        self.stray_sections.get_or_init(|| {
            let files = self.copied_files().iter().copied();
            let stray =
                files.filter(|it| it.destination.is_none() && before(&it.name, ".dll").is_none());
            stray.map(|file| Caseless(file.origin.section())).collect()
        })
    }

    /// The files that are copied. A file can come more than once.
    pub(crate) fn copied_files(&self) -> &[&'a CopiedFile] {
        let lists = self.package.installs.iter().map(|install| &install.files);
        self.files.get_or_init(|| List::distinct(lists).collect())
    }

    /// Every security descriptor.
    pub(crate) fn protections(&self) -> &[Protection<'a>] {
        let find = || descriptors::find(self.package, self.copied_files(), self.registry_lines());
        self.protections.get_or_init(find)
    }
}

/// The sections that hold an install's directives, registry lines and files.
fn sections_read(install: &Install) -> impl Iterator<Item = Caseless<&str>> {
    let keys = install.registry_lists().flat_map(List::parts).filter_map(<[_]>::first);
    let files = install.files.parts().filter_map(<[_]>::first);
    (install.directives.iter().map(|it| &it.origin))
        .chain(keys.map(|it| &it.origin))
        .chain(files.map(|it| &it.origin))
        .map(|origin| Caseless(origin.section()))
}

impl Deref for PackageFacts<'_> {
    type Target = Package;

    fn deref(&self) -> &Package {
        self.package
    }
}
