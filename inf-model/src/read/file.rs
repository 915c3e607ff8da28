//! One file as a target sees it: strings chosen and `$ARCH$` filled in.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use foldhash::HashMap;
use inf_core::{Caseless, Field, Section};

use crate::base::decoration::platform_suffixes;
use crate::base::target::Target;
use crate::read::layout::Layout;
use crate::read::reporter::Reporter;
use crate::read::strings::Strings;
use crate::source::inf::InfFile;
use crate::source::template::stamp;
use crate::source::windows_path::Folders;

pub(crate) struct File<'a> {
    pub(crate) inf: &'a InfFile<'a>,
    /// Its place among the package's files. The main file is 0.
    pub(crate) id: usize,
    pub(crate) report: &'a Reporter,
    pub(crate) target: Target,
    /// Whether it was taken from another package only for having the right name.
    pub(crate) is_borrowed: Cell<bool>,
    /// The main file, if this is an included one.
    pub(crate) includer: OnceCell<Rc<Self>>,
    has_arch_token: bool,
    /// The sections whose names hold `$ARCH$`, by their names with it filled in.
    stamped: HashMap<Caseless<String>, Section<'a>>,
    strings: OnceCell<Strings<'a>>,
    folders: OnceCell<Folders>,
    pub(crate) layout: OnceCell<Layout<'a>>,
}

/// A file's `id`, and the offset of a section in it.
pub(crate) type SectionId = (usize, usize);

/// A section that was found but is not being read yet.
#[derive(Clone)]
pub(crate) struct Found<'a> {
    pub(crate) file: Rc<File<'a>>,
    pub(crate) section: Section<'a>,
    /// A `$ARCH$` section that has the same name once it is filled in.
    pub(crate) twin: Option<Section<'a>>,
}

impl<'a> File<'a> {
    pub(crate) fn new(
        inf: &'a InfFile<'a>,
        id: usize,
        target: &Target,
        report: &'a Reporter,
    ) -> Rc<Self> {
        let has_arch_token = inf.has_arch_token();
        let mut stamped = HashMap::default();
        for section in inf.document().sections().take_while(|_| has_arch_token) {
            if let Cow::Owned(name) = stamp(section.name().into(), target.arch)
                && report.charge_bytes(128 + name.len())
            {
                stamped.insert(Caseless(name), section);
            }
        }
        Rc::new(Self {
            inf,
            is_borrowed: Cell::new(false),
            includer: OnceCell::new(),
            id,
            report,
            target: *target,
            has_arch_token,
            stamped,
            strings: OnceCell::new(),
            folders: OnceCell::new(),
            layout: OnceCell::new(),
        })
    }

    pub(crate) fn strings(&self) -> &Strings<'a> {
        self.strings
            .get_or_init(|| Strings::new(self.inf, self.target.locale, self.report, self.id == 0))
    }

    pub(crate) fn folders(&self) -> &Folders {
        self.folders.get_or_init(|| Folders::new(self.inf, self.target.arch))
    }

    #[inline]
    pub(crate) fn stamp<'t>(&self, text: Cow<'t, str>) -> Cow<'t, str> {
        if self.has_arch_token { stamp(text, self.target.arch) } else { text }
    }

    /// A field's value with strings substituted.
    pub(crate) fn substitute(&self, field: Field<'a>) -> Cow<'a, str> {
        if field.has_percent() { self.strings().expand(field) } else { field.value() }
    }

    /// A field's value with strings substituted and `$ARCH$` filled in.
    #[inline]
    pub(crate) fn value(&self, field: Field<'a>) -> Cow<'a, str> {
        self.stamp(self.substitute(field))
    }

    pub(crate) fn find(self: &Rc<Self>, name: &str) -> Option<Found<'a>> {
        let stamped = self.has_arch_token.then(|| self.stamped.get(&Caseless(name.to_owned())));
        let mut sections =
            self.inf.document().section(name).into_iter().chain(stamped.flatten().copied());
        Some(Found { section: sections.next()?, twin: sections.next(), file: self.clone() })
    }

    /// The section whose name is `parts`, joined.
    pub(crate) fn find_joined(self: &Rc<Self>, parts: &[&str]) -> Option<Found<'a>> {
        self.find(&parts.concat())
    }

    /// The section with the best of the platform endings, or with none.
    pub(crate) fn find_decorated(self: &Rc<Self>, name: &str) -> Option<Found<'a>> {
        let suffixes = platform_suffixes(self.target.arch);
        suffixes.into_iter().find_map(|suffix| self.find_joined(&[name, suffix]))
    }
}

impl<'a> Found<'a> {
    pub(crate) fn id(&self) -> SectionId {
        (self.file.id, self.section.span().start())
    }

    pub(crate) fn name(&self) -> Cow<'a, str> {
        self.file.stamp(self.section.name().into())
    }
}
