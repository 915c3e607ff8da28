//! The lines that have a schema, and the sections that lines name.

use std::borrow::Cow;

use inf_core::{Entry, Field, Section};

use crate::directives::syntax::{Contents, Slot, Syntax};
use crate::references::names::Site;

/// How the sections of a file fit together.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outline<'a> {
    /// The lines that have a schema. The entries of a section follow the directive that names it.
    pub statements: Vec<Statement<'a>>,
    /// Each way that leads to a section, and each name that leads to none in this file.
    pub sections: Vec<SectionUse<'a>>,
}

impl<'a> Outline<'a> {
    /// Each use of `section`. These give its roles, and the lines that name it.
    pub fn uses_of(&self, section: Section<'_>) -> impl Iterator<Item = &SectionUse<'a>> {
        let header = Some(section.span());
        self.sections.iter().filter(move |it| it.section.map(Section::span) == header)
    }
}

/// A directive, or an entry of a section that a directive names, together with its schema.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Statement<'a> {
    /// How the line should be written.
    pub syntax: &'static Syntax,
    /// The section that holds the line.
    pub section: Section<'a>,
    /// The line.
    pub entry: Entry<'a>,
    /// The line number of the directive that leads here. For a directive, that is its own.
    pub directive_line: u32,
}

impl<'a> Statement<'a> {
    /// The statement for a directive's line.
    pub fn new(syntax: &'static Syntax, section: Section<'a>, entry: Entry<'a>) -> Self {
        Self { syntax, section, entry, directive_line: entry.line() }
    }

    /// Whether it is an entry of a section that a directive names.
    pub fn is_nested(&self) -> bool {
        self.directive_line != self.entry.line()
    }

    /// Each field of the schema, with what the line has there.
    pub fn slots(self) -> impl Iterator<Item = (&'static Slot, Option<Field<'a>>)> {
        let (all, given) = (self.syntax.fields, self.entry.fields().len());
        let slots = all.iter().filter(move |slot| given >= all.len() || !slot.is_omissible);
        let repeated = all.last().filter(|_| self.syntax.is_list).into_iter().cycle();
        let slots = slots.chain(repeated.take(given.saturating_sub(all.len())));
        slots.enumerate().map(move |(index, slot)| (slot, self.entry.field(index)))
    }
}

/// One way that leads to a section. A name with several decorated forms has a use for each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SectionUse<'a> {
    /// What the section is used as.
    pub role: Role,
    /// The name that is looked for, before a platform such as `.NTamd64` is tried after it.
    pub name: Cow<'a, str>,
    /// The section, or `None` if this file lacks it. It may then be in an included file.
    pub section: Option<Section<'a>>,
    /// Where the name is written, or `None` if Windows works the name out for itself.
    pub site: Option<Site<'a>>,
    /// Whether some install comes to the section this way. It is false for a name that is written
    /// in an unused section or in `[DestinationDirs]`.
    pub is_live: bool,
}

/// What a section is used as.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Role {
    /// A table that Windows finds by its name, such as `[Version]` or `[Strings.0407]`.
    System,
    /// A section that Windows or a class installer starts from, such as `[DefaultInstall]`.
    EntryPoint,
    /// A list of models, which `[Manufacturer]` names.
    Models {
        /// Whether its decoration names an architecture. Without one it is for x86.
        has_architecture: bool,
    },
    /// An install section, which a model or `[InterfaceInstall32]` names.
    Install,
    /// A section whose name is that of another with this ending, such as `.HW` or `.security`.
    Companion(&'static str),
    /// A section that this directive or entry names, and what it must hold.
    Named(&'static Syntax, &'static Contents),
    /// A list of files, which `[DestinationDirs]` gives a folder.
    Destination,
    /// A line without a schema has the section's name in a field. A class installer or a vendor's
    /// setup program may read it, or the match may be chance.
    Mentioned,
}
