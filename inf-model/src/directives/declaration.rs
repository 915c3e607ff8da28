//! How a directive is declared.

use crate::directives::syntax::{Slot, Syntax, entry};
use crate::read::block::Line;
use crate::read::part::Part;
use crate::read::reader::Reader;

/// What is known of a directive apart from how to read it.
#[derive(Clone, Copy)]
pub(crate) struct Schema {
    /// The kinds of section that it works in.
    pub(super) parts: &'static [Part],
    pub(super) syntax: Syntax,
    pub(super) is_universal: bool,
    pub(super) phase: Phase,
    /// Whether it works only in a device's install, and not in one such as DefaultInstall.
    pub(super) is_for_devices: bool,
    /// The name and GUID of the one setup class whose installer reads it.
    pub(super) class: Option<[&'static str; 2]>,
    /// Recognises the lines of a family whose names are not fixed.
    pub(super) pattern: Option<fn(&str, Line<'_, '_>) -> bool>,
}

/// When Windows applies a directive, among those of its section.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    First,
    AsWritten,
    Last,
}

/// Reads one line into a field of the install.
type Read<T> = for<'a> fn(&mut Reader<'_, 'a>, Line<'_, 'a>, &mut T);

/// A directive whose lines fill in a `T`.
pub(crate) struct Declaration<T> {
    pub(super) schema: Schema,
    pub(super) read: Read<T>,
}

/// A directive together with the field of the install `I` that it fills in.
pub(super) struct Route<I> {
    pub(super) schema: &'static Schema,
    pub(super) read: Box<ReadInto<I>>,
}

type ReadInto<I> = dyn for<'a> Fn(&mut Reader<'_, 'a>, Line<'_, 'a>, &mut I) + Send + Sync;

impl<T> Declaration<T> {
    pub(super) fn route<I: 'static>(&'static self, field: fn(&mut I) -> &mut T) -> Route<I> {
        Route {
            schema: &self.schema,
            read: Box::new(move |reader, line, install| (self.read)(reader, line, field(install))),
        }
    }
}

pub(super) const fn directive(name: &'static str, parts: &'static [Part]) -> Schema {
    Schema {
        parts,
        syntax: entry(name, &[]),
        is_universal: true,
        phase: Phase::AsWritten,
        pattern: None,
        is_for_devices: false,
        class: None,
    }
}

impl Schema {
    pub(super) const fn fields(self, fields: &'static [Slot]) -> Self {
        Self { syntax: Syntax { fields, ..self.syntax }, ..self }
    }

    /// Like [`fields`](Self::fields), where the last may be repeated.
    pub(super) const fn list_of(self, fields: &'static [Slot]) -> Self {
        Self { syntax: self.fields(fields).syntax.list(), ..self }
    }

    /// Two of its lines in one section must differ in their first field.
    pub(super) const fn unique(self) -> Self {
        Self { syntax: self.syntax.unique(), ..self }
    }

    /// The first build of Windows 10 or 11 that has it.
    pub(super) const fn since(self, build: u32) -> Self {
        Self { syntax: self.syntax.since(build), ..self }
    }

    /// Marks a directive that a Universal INF may not use.
    pub(super) const fn desktop_only(self) -> Self {
        Self { is_universal: false, ..self }
    }

    pub(super) const fn for_devices(self) -> Self {
        Self { is_for_devices: true, ..self }
    }

    pub(super) const fn of_class(self, name: &'static str, guid: &'static str) -> Self {
        Self { class: Some([name, guid]), ..self }
    }

    pub(super) const fn applied(self, phase: Phase) -> Self {
        Self { phase, ..self }
    }

    pub(super) const fn matching(self, pattern: fn(&str, Line<'_, '_>) -> bool) -> Self {
        Self { pattern: Some(pattern), ..self }
    }

    pub(super) const fn read_by<T>(self, read: Read<T>) -> Declaration<T> {
        Declaration { schema: self, read }
    }
}

/// Declares a struct of settings and its `DIRECTIVES`, each of which sets one field.
///
/// A row reads `field: Type = "Directive" in [its keywords] => value`, and `$schema` makes a
/// directive's schema from its name. The field `origin` gets the first of the lines.
macro_rules! settings {
    ($(#[$about:meta])* $type:ident from $schema:ident $(after $first:expr)?, |$reader:pat_param, $line:ident| {
        $($(#[$doc:meta])* $field:ident: $field_type:ty $(= $name:literal $(in $words:expr)? => $value:expr)?,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct $type {
            $($(#[$doc])* pub $field: $field_type,)*
        }

        pub(super) const DIRECTIVES: &[$crate::directives::declaration::Declaration<Option<$type>>] = &[$($first,)? $($(
            $schema($name)
            $(.fields(&[$crate::directives::syntax::value($crate::directives::syntax::Kind::Keyword(&$words))]))?
            .read_by(|$reader, $line, settings| {
                let first = || $type { origin: Some($line.origin()), ..Default::default() };
                settings.get_or_insert_with(first).$field = $value;
            }),
        )?)*];
    };
}

/// Declares a struct that is read from a section of entries. Each entry is named once, so that the
/// schema, `ENTRIES`, and the reader, `read`, cannot disagree.
///
/// A row reads `field: Type = its entry's schema => value`, where `$key` is the name of the last
/// entry so far. A field without an entry of its own has no schema. `read` takes `$entries` and the
/// parameters after `$key`.
macro_rules! section_table {
    ($(#[$about:meta])* $type:ident from |$entries:ident, $key:ident, $($parameter:ident: $parameter_type:ty),*| {
        $($(#[$doc:meta])* $field:ident: $field_type:ty $(= $syntax:expr)? => $value:expr,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub struct $type {
            $($(#[$doc])* pub $field: $field_type,)*
        }

        impl $type {
            pub(super) const ENTRIES: &[$crate::directives::syntax::Syntax] = &[$($($syntax,)?)*];

            fn read<'a>($entries: &mut $crate::read::settings::Settings<'_, 'a>, $($parameter: $parameter_type),*) -> Self {
                let mut $key;
                Self {$($field: {
                    $(const ENTRY: $crate::directives::syntax::Syntax = $syntax; $key = ENTRY.name;)?
                    $value
                },)*}
            }
        }
    };
}

pub(super) use {section_table, settings};
