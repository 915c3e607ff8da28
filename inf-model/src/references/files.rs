//! Where files are named.

use foldhash::HashSet;

use crate::base::text::{file_name, stem};
use crate::directives::syntax::{Kind, Syntax};
use crate::references::names::{References, Site};
use crate::references::outline::{Outline, Role};
use crate::references::walk::sites;
use crate::source::windows_path::executable;

/// A place that names a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileUse<'a> {
    /// The file's name, without its folder and with strings substituted.
    pub name: String,
    /// The directive or entry that names it, such as `CopyFiles`, `ServiceBinary` or `Include`.
    /// It is `SourceDisksFiles` where the package lists the file, which is the file's definition.
    pub named_by: &'static str,
    /// Where it is written.
    pub site: Site<'a>,
}

impl<'a> References<'a> {
    /// The files that the lines of `outline` name. [`Resolver::find_included`] opens an included one.
    ///
    /// [`Resolver::find_included`]: crate::Resolver::find_included
    pub fn files(&self, outline: &Outline<'a>) -> Vec<FileUse<'a>> {
        let (mut found, mut seen) = (Vec::new(), HashSet::default());
        let mut add = |named_by, site: Site<'a>| {
            let path = self.name(site.field).unwrap_or_default();
            let name = file_name(executable(path.trim_start_matches('@'))).to_owned();
            found.extend((!name.is_empty()).then_some(FileUse { name, named_by, site }));
        };
        for statement in &outline.statements {
            for (slot, field) in statement.slots() {
                let Some(field) = field else { continue };
                let names_file = match slot.kind {
                    Kind::Section(list) => list.lists_files && field.value().starts_with('@'),
                    kind => matches!(kind, Kind::Path | Kind::PackagePath | Kind::EndsWith(_)),
                };
                if names_file {
                    let (section, entry) = (statement.section, statement.entry);
                    add(statement.syntax.name, Site { section, entry, field });
                }
            }
        }
        for used in &outline.sections {
            let Some(section) = used.section else { continue };
            let is = |text: &str, wanted| stem(text).eq_ignore_ascii_case(wanted);
            match used.role {
                Role::Named(Syntax { name, .. }, list)
                    if list.lists_files && seen.insert((section.span(), name)) =>
                {
                    // A line gives a file's new name, and then its old one if that differs.
                    let both = sites(used.section, Some(0)).chain(sites(used.section, Some(1)));
                    both.for_each(|site| add(name, site));
                }
                Role::System if is(&used.name, "SourceDisksFiles") => {
                    sites(used.section, None).for_each(|site| add("SourceDisksFiles", site));
                }
                Role::System if is(&used.name, "Version") => sites(used.section, Some(0))
                    .filter(|it| it.entry.key().is_some_and(|key| is(&key.value(), "CatalogFile")))
                    .for_each(|site| add("CatalogFile", site)),
                _ => {}
            }
        }
        found
    }
}
