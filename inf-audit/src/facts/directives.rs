//! The part of a file's outline that the audited targets install.

use foldhash::{HashMap, HashSet};
use inf_core::{Field, Section};
use inf_model::references::{References, Role, SectionUse, Statement};
use inf_model::syntax::{Contents, Kind, Slot, Syntax};
use inf_model::{Install, InstallKind};

use super::package::PackageFacts;

/// The directives of the audited file that some install reads, and the sections that they name.
#[derive(Debug, Default)]
pub(crate) struct Directives<'a> {
    pub(crate) statements: Vec<Statement<'a>>,
    /// Each section once for each directive that names it.
    pub(crate) bodies: Vec<Body<'a>>,
    /// The names of sections that can only be in an included file.
    pub(crate) borrowed: Vec<Field<'a>>,
    /// The first install that reads the directive on each line. Devices on old Windows go first.
    pub(crate) readers: HashMap<u32, (&'a PackageFacts<'a>, &'a Install)>,
}

/// A section that a statement names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body<'a> {
    pub(crate) section: Section<'a>,
    pub(crate) contents: &'static Contents,
    pub(crate) directive: &'static str,
    /// The field that names it.
    pub(crate) reference: Field<'a>,
}

impl<'a> Directives<'a> {
    /// Finds either the directives that only name lists, or all the others.
    pub(super) fn find(
        references: &References<'a>,
        packages: &'a [PackageFacts<'a>],
        wants_lists: bool,
    ) -> Self {
        let accepted = packages.iter().filter(|package| package.rejected.is_none());
        let mut installs: Vec<_> =
            accepted.flat_map(|it| it.installs.iter().map(move |install| (it, install))).collect();
        installs.sort_by_cached_key(|(package, install)| {
            (install.kind != InstallKind::Device, package.oldest_possible_build())
        });
        let (mut found, mut statements) = (Self::default(), Vec::new());
        for (package, install) in installs {
            for directive in &install.directives {
                if let Some(syntax) = directive.syntax()
                    && is_checked(syntax)
                    && names_lists(syntax) == wants_lists
                    && let Some(line) = directive.origin.line()
                    && !found.readers.contains_key(&line)
                    && let Some(placed) = package.entry_at(&directive.origin)
                {
                    found.readers.insert(line, (package, install));
                    statements.push(Statement::new(syntax, placed.section, placed.entry));
                }
            }
        }
        let outline = references.outline_of(statements);
        let Some(outline) = packages.first().and_then(|it| it.context.unless_failed(outline))
        else {
            return found;
        };
        let mut seen = HashSet::default();
        for SectionUse { role, name, section, site, .. } in outline.sections {
            let (Role::Named(syntax, contents), Some(site)) = (role, site) else { continue };
            let (directive, reference) = (syntax.name, site.field);
            if let Some(section) = section {
                let is_new = seen.insert((section.span(), directive, contents.what));
                found.bodies.extend(is_new.then_some(Body {
                    section,
                    contents,
                    directive,
                    reference,
                }));
            } else if let Some((_, install)) = found.readers.get(&site.entry.line())
                && !install.includes.is_empty()
                && !contents.may_be_decorated
                && !name.contains(['@', '$'])
            {
                found.borrowed.push(reference);
            }
        }
        Self { statements: outline.statements, ..found }
    }
}

/// `Include` and `Needs` have rules of their own.
fn is_checked(syntax: &Syntax) -> bool {
    !syntax.fields.is_empty() && !matches!(syntax.name, "Include" | "Needs")
}

fn names_lists(syntax: &Syntax) -> bool {
    matches!(syntax.fields, [Slot { kind: Kind::Section(contents), .. }] if contents.entries.is_empty())
}
