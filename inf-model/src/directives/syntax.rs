//! How each directive is written: its fields, and the entries of the sections that they name.
//!
//! [`Syntax::directives`] lists the schemas. The audit checks files against them, and
//! [`references`](crate::references) follows the fields that name sections.

/// The endings of an install section's companions, such as `.Services`.
pub const COMPANIONS: &[&str] = crate::read::part::COMPANIONS;

/// The endings of the companions that only the installer of one class reads.
pub const CLASS_COMPANIONS: &[&str] = &[
    ".Remove",
    ".Remove.Services",
    ".PosDup",
    ".NoResDup",
    ".Det",
    ".ExcludeId",
    ".SoftwareSettings",
    ".OpenGLSoftwareSettings",
    ".GeneralConfigData",
];

/// The tables that Windows looks for by name. Some take a decoration after a dot.
pub const SYSTEM_SECTIONS: &[&str] = &[
    "Version",
    "Strings",
    "Manufacturer",
    "SourceDisksNames",
    "SourceDisksFiles",
    "DestinationDirs",
    "ControlFlags",
    "DeviceInstall32",
    "OEM URLS",
];

/// The sections that Windows or a class installer starts from, without their decorations.
pub const ENTRY_POINTS: &[&str] = &[
    "DefaultInstall",
    "DefaultUninstall",
    "ClassInstall32",
    "ClassInstall",
    "InterfaceInstall32",
    "PrinterPackageInstallation",
    "SignatureAttributes",
];

/// The schema of a directive, or of an entry in a section that a directive names.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Syntax {
    /// The name, as Microsoft spells it.
    pub name: &'static str,
    /// The fields in order. The list is empty where nothing is known of them.
    pub fields: &'static [Slot],
    /// Whether the last field may be repeated.
    pub is_list: bool,
    /// Whether two of its lines must differ in their first field.
    pub is_unique: bool,
    /// Whether its section must have it.
    pub presence: Presence,
    /// The first build of Windows 10 or 11 that has it, or 0 if all do.
    pub since: u32,
}

/// Whether a section must have an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presence {
    /// It may be left out.
    Optional,
    /// It must be there.
    Required,
    /// It must be there if the entry of this name has this number.
    RequiredIf(&'static str, u32),
    /// The section has either this entry or the one named.
    InsteadOf(&'static str),
}

/// The schema of one field.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Slot {
    /// What a message calls the field.
    pub what: &'static str,
    /// What it may hold.
    pub kind: Kind,
    /// Whether it must not be empty.
    pub is_required: bool,
    /// Whether it may be left out together with its comma.
    pub is_omissible: bool,
}

/// What a field may hold.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// Any text.
    Text,
    /// Text of at most this length, with none of these characters.
    Name(usize, &'static str),
    /// One of these words, in any letter case.
    Keyword(&'static [&'static str]),
    /// Any number.
    Number,
    /// A number from the first to the second.
    Range(u32, u32),
    /// One of these numbers.
    OneOf(&'static [u32]),
    /// A number with no other bits than these.
    Flags(u32),
    /// A GUID in braces.
    Guid,
    /// A version, written `w.x.y.z`.
    Version,
    /// A path that starts with a `%dirid%`.
    Path,
    /// A path inside the driver package.
    PackagePath,
    /// Text that starts like this.
    StartsWith(&'static str),
    /// The name of a file with this ending.
    EndsWith(&'static str),
    /// The name of a section with these contents.
    Section(&'static Contents),
}

/// The schema of a section that a field names.
#[derive(Debug)]
#[non_exhaustive]
pub struct Contents {
    /// What a message calls the contents. Directives that say the same here can share a section.
    pub what: &'static str,
    /// The entries that it may have, apart from directives.
    pub entries: &'static [Syntax],
    /// The most fields that a line has, if the section is a list.
    pub width: Option<usize>,
    /// Whether its lines name files. `@name` then stands for a list of that one file.
    pub lists_files: bool,
    /// Whether Windows also looks for its name with a platform ending, such as `.NTamd64`.
    pub may_be_decorated: bool,
}

pub(super) const fn entry(name: &'static str, fields: &'static [Slot]) -> Syntax {
    Syntax {
        name,
        fields,
        is_list: false,
        is_unique: false,
        presence: Presence::Optional,
        since: 0,
    }
}

pub(super) const fn required(what: &'static str, kind: Kind) -> Slot {
    Slot { what, kind, is_required: true, is_omissible: false }
}

pub(super) const fn optional(what: &'static str, kind: Kind) -> Slot {
    Slot { is_required: false, ..required(what, kind) }
}

/// The one field of most entries.
pub(super) const fn value(kind: Kind) -> Slot {
    optional("value", kind)
}

pub(super) const fn section(contents: &'static Contents) -> Slot {
    optional("section", Kind::Section(contents))
}

pub(super) const fn entries(what: &'static str, entries: &'static [Syntax]) -> Contents {
    Contents { entries, ..lines(what, None) }
}

pub(super) const fn lines(what: &'static str, width: Option<usize>) -> Contents {
    Contents { what, entries: &[], width, lists_files: false, may_be_decorated: false }
}

pub(super) const TEXT: &[Slot] = &[value(Kind::Text)];
pub(super) const NUMBER: &[Slot] = &[value(Kind::Number)];
pub(super) const BOOLEAN: &[Slot] = &[value(Kind::Range(0, 1))];
pub(super) const PATH: &[Slot] = &[value(Kind::Path)];
pub(super) const NAME: Slot = required("name", Kind::Text);
pub(super) const RESERVED_FLAGS: Slot = optional("flags", Kind::Flags(0));
pub(super) const FILE_LIST: &[Slot] =
    &[section(&Contents { lists_files: true, ..lines("files", Some(4)) })];
pub(super) const INCLUDE: Syntax =
    entry("Include", &[optional("file", Kind::EndsWith(".inf"))]).list();
pub(super) const NEEDS: Syntax = entry("Needs", &[section(&lines("directives", None))]).list();

impl Contents {
    pub(super) const fn decorated(self) -> Self {
        Self { may_be_decorated: true, ..self }
    }
}

impl Syntax {
    pub(super) const fn needed(self) -> Self {
        Self { presence: Presence::Required, ..self }
    }

    pub(super) const fn needed_if(self, other: &'static str, number: u32) -> Self {
        Self { presence: Presence::RequiredIf(other, number), ..self }
    }

    pub(super) const fn instead_of(self, other: &'static str) -> Self {
        Self { presence: Presence::InsteadOf(other), ..self }
    }

    pub(super) const fn list(self) -> Self {
        Self { is_list: true, ..self }
    }

    pub(super) const fn unique(self) -> Self {
        Self { is_unique: true, ..self }
    }

    pub(super) const fn since(self, build: u32) -> Self {
        Self { since: build, ..self }
    }
}

impl Slot {
    pub(super) const fn omissible(self) -> Self {
        Self { is_omissible: true, ..self }
    }
}
